import { WaymarkError } from '../errors.js';

export type FaultKind =
  /** No usable answer. */
  | 'down'
  /** An answer, but not from a MediaWiki API. */
  | 'foreign'
  /** The wiki asks for patience. */
  | 'busy'
  /** Logging in again will help. */
  | 'session'
  /** Only an admin or the operator can help. */
  | 'account';

/** Trouble that is not about the request itself, so the same request may pass later. */
export class Fault extends WaymarkError {
  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

export class ReadOnly extends Fault {}

/** The wiki understood the request and said no. */
export class ApiError extends WaymarkError {
  constructor(
    readonly code: string,
    info: string,
  ) {
    super(`${info} (${code})`);
  }
}

/** This one request keeps failing while the wiki answers others. */
export const REQUEST_FAILED = 'request-failed';

export const LOST_SESSION = 'The wiki keeps losing the session. Have its session storage checked.';

export const lackOfRights = (code: string): Fault =>
  new Fault('account', `The bot may not edit (${code}). Run "waymark doctor" to see which rights it lacks.`);

export function fromApiError(code: string, info: string, retryAfterMs?: number): Error {
  const busy = (what: string) => new Fault('busy', what, retryAfterMs);
  switch (code) {
    case 'maxlag':
      return busy("The wiki's database is lagging.");
    case 'readonly':
      return new ReadOnly('busy', 'The wiki is read-only.', retryAfterMs);
    case 'ratelimited':
    case 'actionthrottledtext':
      return busy("The wiki's rate limit is reached.");
    case 'badtoken':
    case 'notoken':
    case 'notloggedin':
    case 'assertuserfailed':
    case 'assertbotfailed':
    case 'assertnameduserfailed':
      return new Fault('session', LOST_SESSION);
    case 'readapidenied':
      return new Fault(
        'session',
        'The wiki is private. Set WAYMARK_USERNAME and WAYMARK_PASSWORD to a login that may read it.',
      );
    case 'writeapidenied':
    case 'noedit':
    case 'confirmemail':
      return lackOfRights(code);
    default:
      if (code.startsWith('mwoauth-'))
        return new Fault('account', `The wiki refused the OAuth token: ${info}`);
      if (code.startsWith('internal_api_error')) return new Fault('down', `The wiki failed with ${code}.`);
      return new ApiError(code, info);
  }
}
