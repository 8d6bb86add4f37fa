import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { aptInstall, SetupError } from '../wiki/provision.js';

const BY_HAND = 'Install Chromium or Chrome, and set CHROMIUM to its path.';

const findChromium = () =>
  process.env.CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** The system's own Chromium, headless; Debian's is installed when there is none. */
export function launchBrowser(): Promise<Browser> {
  if (!findChromium()) aptInstall(['chromium', 'fonts-liberation'], BY_HAND);
  const executablePath = findChromium();
  if (!executablePath) throw new SetupError(BY_HAND);
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
