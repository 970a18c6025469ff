import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/system/**/*.test.js'],
    // These tests install packages and compile programs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
