import { playwright } from '@vitest/browser-playwright';
import mockwire from 'mockwire/vite';
import { defineConfig } from 'vitest/config';
import launchOptions from './chromium.json' with { type: 'json' };

export default defineConfig({
  plugins: [mockwire()],
  test: {
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions }),
      instances: [{ browser: 'chromium' }],
    },
  },
});
