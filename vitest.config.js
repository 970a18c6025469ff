import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/system/**', '**/node_modules/**'],
    // Many tests build a bundle, and CI machines are small.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
