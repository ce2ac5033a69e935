import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../test-results',
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  // Only a hang should reach these limits, however busy the machine is.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.DRIVERBENCH_CHROMIUM || undefined,
      // A test's page closes before the optimising compilers have paid for their work.
      args: ['--js-flags=--no-maglev --no-turbofan'],
    },
  },
});
