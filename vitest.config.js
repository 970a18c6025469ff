import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/system/**', '**/node_modules/**'],
    // A worker that has built once builds several times faster, so it goes on to the next file.
    isolate: false,
    setupFiles: ['test/helpers/fresh-modules.js'],
    maxWorkers: '100%',
    // Many tests build a bundle, and CI machines are small.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
