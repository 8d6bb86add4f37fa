import { UsageError } from '../errors.js';
import type { Settings } from './schema.js';
import { readTextFile } from './text-file.js';

export type Credentials = { username: string; password: string } | { oauthToken: string };

function secretFrom(value: string | undefined, file: string | undefined, what: string): string | undefined {
  if (value !== undefined || file === undefined) return value;
  const secret = readTextFile(file, `${what} file`).trim();
  if (!secret || secret.includes('\n'))
    throw new UsageError(`${file} must hold the ${what} alone, on one line.`);
  return secret;
}

/** Reads files anew on each call, so that a replaced secret takes effect without a restart. */
export function credentialsOf(settings: Settings): Credentials | undefined {
  const oauthToken = secretFrom(settings.oauthToken, settings.oauthTokenFile, 'OAuth token');
  if (oauthToken) return { oauthToken };
  const password = secretFrom(settings.password, settings.passwordFile, 'password');
  if (!password) return undefined;
  if (!settings.username)
    throw new UsageError('There is a password but no login name. Set WAYMARK_USERNAME.');
  return { username: settings.username, password };
}

export const withoutLogin = (settings: Settings): Settings => ({
  ...settings,
  password: undefined,
  passwordFile: undefined,
  oauthToken: undefined,
  oauthTokenFile: undefined,
});

export const listenerSecretOf = ({ listen }: Settings): string | undefined =>
  secretFrom(listen.secret, listen.secretFile, 'listener secret');

/** Removes secrets from text that came from outside, such as an error page that echoes the request. */
export class Scrubber {
  private readonly secrets = new Map<string, string[]>();

  /** Replaces the earlier secret of that kind. Very short ones would match ordinary words. */
  hide(kind: string, secret: string | undefined): void {
    if (secret && secret.length >= 6) this.secrets.set(kind, [secret, encodeURIComponent(secret)]);
  }

  scrub(text: string): string {
    return [...this.secrets.values()]
      .flat()
      .reduce((rest, secret) => rest.replaceAll(secret, '[secret]'), text);
  }
}
