import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages}/*/src/**/*.test.{ts,tsx}', 'scripts/**/*.test.js'],
    globalSetup: 'scripts/build/test-setup.js',
    setupFiles: 'scripts/build/test-isolation.js',
    isolate: false,
    maxWorkers: '100%',
    slowTestThreshold: 10_000,
    // Only a hang should reach these limits, however busy the machine is.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
  },
});
