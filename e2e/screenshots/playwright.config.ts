import { defineConfig } from '@playwright/test';
import browserTests from '../playwright.config.ts';

export default defineConfig(browserTests, {
  // The name has no `.spec`, so that the browser tests pass it by and leave the pictures alone.
  testMatch: 'pictures.ts',
  outputDir: '../../test-results',
  use: { timezoneId: 'UTC' },
});
