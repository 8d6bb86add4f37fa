import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The installed package, with the extension in `hooks` and the systemd unit in `config`. */
export const PACKAGE_FOLDER = resolve(fileURLToPath(new URL('../', import.meta.url)));

export const packageFile = (path: string): string => readFileSync(resolve(PACKAGE_FOLDER, path), 'utf8');

export const VERSION: string = JSON.parse(packageFile('package.json')).version;
