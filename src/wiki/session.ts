import { UsageError, WaymarkError } from '../errors.js';
import type { Settings } from '../settings/schema.js';
import { credentialsOf } from '../settings/secrets.js';
import { Fault, LOST_SESSION, ReadOnly } from './faults.js';
import type { LoginBrake } from './login-brake.js';
import type { Params, Transport } from './transport.js';

interface TokenReply {
  query: { tokens: { logintoken: string; csrftoken: string }; userinfo: { name: string; anon?: boolean } };
}

/** MediaWiki's own test. Any other pair is tried as the account's main password. */
export const isBotPassword = (username: string, password: string): boolean =>
  username.includes('@') ? /^[0-9a-w]{32,}$/.test(password) : /@[0-9a-w]{32,}$/.test(password);

/** The API gives this reason no code, but always words it in stock English. */
const THROTTLED = /too many recent login attempts/;

/** Who the requests are sent as. With credentials, no write ever goes out unasserted. */
export class Session {
  /** The account's name, without the bot password's suffix. */
  user?: string;
  usesMainPassword = false;
  /** If set, reads go on without a login while the wiki is read-only, and this is told of it. */
  onVisiting?: () => void;
  readonly anonymous: boolean;
  private status: 'out' | 'in' | 'visiting' = 'out';
  private csrfToken?: string;
  private loggingIn?: Promise<void>;

  constructor(
    readonly transport: Transport,
    public apiUrl: string,
    private readonly settings: Settings,
    private readonly brake?: LoginBrake,
  ) {
    this.anonymous = credentialsOf(settings) === undefined;
  }

  expire(): void {
    this.status = 'out';
  }

  async send<T>(params: Params, writes: boolean): Promise<T> {
    if (this.anonymous && writes) throw new Error('Refusing to write without a login');
    if (!this.anonymous) await this.enter(writes);
    if (writes && !this.csrfToken) await this.fetchToken();
    const visiting = !writes && this.status === 'visiting';
    try {
      return await this.transport.api<T>(this.apiUrl, {
        ...params,
        maxlag: this.settings.limits.maxlag,
        ...(!this.anonymous && !visiting && { assert: 'user', assertuser: this.user }),
        // Last, so that a request cut short is refused.
        ...(writes && { token: this.csrfToken }),
      });
    } catch (error) {
      if (!visiting || !(error instanceof Fault) || error.kind !== 'session') throw error;
      throw new WaymarkError(
        'The wiki is private, and refuses logins while it is read-only. Try again when it takes edits.',
      );
    }
  }

  private async enter(writes: boolean): Promise<void> {
    if (this.status === 'in' || (this.status === 'visiting' && !writes)) return;
    this.loggingIn ??= this.logIn().finally(() => {
      this.loggingIn = undefined;
    });
    try {
      await this.loggingIn;
    } catch (error) {
      if (writes || !this.onVisiting || !(error instanceof ReadOnly)) throw error;
      if (this.status !== 'visiting') this.onVisiting();
      this.status = 'visiting';
    }
  }

  private async logIn(): Promise<void> {
    const { transport } = this;
    const credentials = credentialsOf(this.settings);
    (await transport.cookies).forget();
    this.csrfToken = undefined;
    if (credentials && 'oauthToken' in credentials) {
      if (new URL(this.apiUrl).username) {
        throw new UsageError(
          'An OAuth token and a login in the URL both need the Authorization header. Use a bot password.',
        );
      }
      transport.scrubber.hide('login', credentials.oauthToken);
      transport.bearerToken = credentials.oauthToken;
      await this.fetchToken();
    } else if (credentials) {
      transport.scrubber.hide('login', credentials.password);
      await this.logInWithPassword(credentials.username, credentials.password);
    }
    this.status = 'in';
  }

  /** A command that only reads is spared this request. */
  private async fetchToken(): Promise<void> {
    const { transport, apiUrl } = this;
    const { query } = await transport.api<TokenReply>(apiUrl, { action: 'query', meta: 'tokens|userinfo' });
    if (query.userinfo.anon) {
      throw transport.bearerToken
        ? new Fault(
            'account',
            'The wiki ignored the OAuth token. It needs the OAuth extension; or use a bot password.',
          )
        : new Fault('session', LOST_SESSION);
    }
    this.user = query.userinfo.name;
    this.csrfToken = query.tokens.csrftoken;
    transport.scrubber.hide('token', this.csrfToken.slice(0, -2));
  }

  private async logInWithPassword(lgname: string, lgpassword: string): Promise<void> {
    const { transport, apiUrl, brake } = this;
    const tried = [apiUrl, lgname, lgpassword];
    brake?.check(tried);
    const { query } = await transport.api<TokenReply>(apiUrl, {
      action: 'query',
      meta: 'tokens',
      type: 'login',
    });
    const trouble = (await transport.cookies).sessionTrouble(apiUrl);
    type Reply = { login: { result: string; reason?: string; lgusername?: string } };
    const { login } = await transport.api<Reply>(apiUrl, {
      action: 'login',
      lgname,
      lgpassword,
      lgtoken: query.tokens.logintoken,
    });
    if (login.result === 'Success') {
      this.user = login.lgusername;
      this.usesMainPassword = !isBotPassword(lgname, lgpassword);
      brake?.note(tried);
      return;
    }
    const reason = transport.scrubber.scrub(String(login.reason ?? login.result)).replace(/\s+/g, ' ');
    const why = trouble ?? `${reason} Check the name and password against Special:BotPasswords.`;
    const fault = THROTTLED.test(reason)
      ? new Fault('busy', `The wiki throttles logins as ${lgname} after too many failed ones: ${reason}`)
      : new Fault('account', `Login as ${lgname} failed: ${why}`);
    brake?.note(tried, fault);
    throw fault;
  }
}
