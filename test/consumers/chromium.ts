import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// These keep the browser from making connections of its own.
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** How a project starts the browser, in the form that Playwright takes. `CHROME_BIN` beats the PATH. */
export function launchOptions() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path =
    process.env.CHROME_BIN ??
    ['chromium', 'chromium-browser', 'google-chrome']
      .flatMap((name) => folders.map((folder) => join(folder, name)))
      .find(existsSync);
  if (!path) throw new Error('These tests need Chromium. Install it, or set CHROME_BIN to it.');
  // Chromium does not start as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? [...FLAGS, '--no-sandbox'] : FLAGS;
  return { executablePath: path, args: flags };
}
