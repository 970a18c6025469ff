import { defineConfig } from 'vitest/config';

// These tests install packages and compile programs.
const timeouts = { testTimeout: 600_000, hookTimeout: 600_000 };
const PACKAGE = 'test/system/package';

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      { test: { ...timeouts, name: 'system', include: ['test/system/**/*.test.js'], exclude: [`${PACKAGE}/**`] } },
      // A project's setup runs only when one of its tests does.
      { test: { ...timeouts, name: 'package', include: [`${PACKAGE}/*.test.js`], globalSetup: `${PACKAGE}/setup.js` } },
    ],
  },
});
