// Writes the settings file, and beside it each secret in a file that only its owner can read.
import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, UsageError } from '../errors.js';
import type { Settings } from '../settings/schema.js';
import { settingsFile } from './settings-file.js';

const SCHEMA = fileURLToPath(new URL('../../config/waymark.schema.json', import.meta.url));

export interface NewFile {
  path: string;
  text: string;
  secret: boolean;
}

/** Named after the settings file, so that the settings of several wikis can share a folder. */
export function secretPaths(file: string): { login: string; listener: string } {
  const stem = join(dirname(file), basename(file).replace(/\.ya?ml$/, ''));
  return { login: `${stem}.secret`, listener: `${stem}-listener.secret` };
}

export function refuseToOverwrite(paths: string[]): void {
  const taken = paths.find((path) => {
    try {
      return lstatSync(path);
    } catch {
      return false;
    }
  });
  if (taken === undefined) return;
  throw new UsageError(
    `${taken} exists already. Add --force to replace it, or --pages-only to create just the wiki's templates, categories and user page.`,
  );
}

/** The settings file comes last, so that it never names a secret that is not there. */
export function filesFor(file: string, settings: Settings, chosen: Record<string, unknown>): NewFile[] {
  const { apiUrl = '', username, password, oauthToken, contact, stateDir, listen } = settings;
  const { login, listener } = secretPaths(file);
  const files = [{ path: login, text: `${oauthToken ?? password}\n`, secret: true }];
  const values: Record<string, unknown> = {
    ...chosen,
    apiUrl,
    contact,
    stateDir,
    ...(oauthToken ? { oauthTokenFile: basename(login) } : { username, passwordFile: basename(login) }),
  };
  if (listen.port) {
    files.push({
      path: listener,
      text: `${listen.secret ?? randomBytes(32).toString('hex')}\n`,
      secret: true,
    });
    Object.assign(values, { 'listen.port': listen.port, 'listen.secretFile': basename(listener) });
  }
  // A wiki behind HTTP authentication has a password in its URL.
  return [
    ...files,
    { path: file, text: settingsFile(values, SCHEMA), secret: new URL(apiUrl).password !== '' },
  ];
}

export function writeFile({ path, text, secret }: NewFile, replace: boolean): void {
  // A replacement is a new file, so it does not inherit a wider mode.
  const first = replace ? `${path}.${process.pid}.new` : path;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(first, text, { flag: 'wx', mode: secret ? 0o600 : 0o644 });
    try {
      if (replace) renameSync(first, path);
    } catch (error) {
      rmSync(first);
      throw error;
    }
  } catch (error) {
    throw new UsageError(`Cannot write ${path} (${messageOf(error)}). Choose another place with --config.`);
  }
}
