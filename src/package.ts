import { readFileSync } from 'node:fs';

export const packageFile = (path: string): string =>
  readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

export const VERSION: string = JSON.parse(packageFile('package.json')).version;
