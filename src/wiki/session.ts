import type { Settings } from '../settings/schema.js';
import { credentialsOf } from '../settings/secrets.js';
import { Fault } from './faults.js';
import type { Params, Transport } from './transport.js';

interface TokenReply {
  query: { tokens: { logintoken: string; csrftoken: string }; userinfo: { name: string; anon?: boolean } };
}

/** Who the requests are sent as. With credentials, no request ever goes out unasserted. */
export class Session {
  /** The account's name, without the bot password's suffix. */
  user?: string;
  private csrfToken?: string;
  private loggingIn?: Promise<void>;
  readonly anonymous: boolean;

  constructor(
    readonly transport: Transport,
    public apiUrl: string,
    private readonly settings: Settings,
  ) {
    this.anonymous = credentialsOf(settings) === undefined;
  }

  expire(): void {
    this.csrfToken = undefined;
  }

  async send<T>(params: Params, writes: boolean): Promise<T> {
    if (this.anonymous && writes) throw new Error('Refusing to write without a login');
    if (!this.anonymous && !this.csrfToken) {
      this.loggingIn ??= this.logIn().finally(() => {
        this.loggingIn = undefined;
      });
      await this.loggingIn;
    }
    return this.transport.api<T>(this.apiUrl, {
      ...params,
      maxlag: this.settings.limits.maxlag,
      ...(!this.anonymous && { assert: 'user', assertuser: this.user }),
      // Last, so that a request cut short is refused.
      ...(writes && { token: this.csrfToken }),
    });
  }

  private async logIn(): Promise<void> {
    const { transport, apiUrl } = this;
    const credentials = credentialsOf(this.settings);
    transport.forgetCookies();
    if (credentials && 'oauthToken' in credentials) {
      transport.scrubber.hide('login', credentials.oauthToken);
      transport.bearerToken = credentials.oauthToken;
    } else if (credentials) {
      transport.scrubber.hide('login', credentials.password);
      await this.logInWithPassword(credentials.username, credentials.password);
    }
    const { query } = await transport.api<TokenReply>(apiUrl, { action: 'query', meta: 'tokens|userinfo' });
    if (query.userinfo.anon) {
      throw transport.bearerToken
        ? new Fault(
            'account',
            'The wiki ignored the OAuth token. It needs the OAuth extension; or use a bot password.',
          )
        : new Fault('session', 'The wiki forgets the login at once. Check its session storage.');
    }
    this.user = query.userinfo.name;
    this.csrfToken = query.tokens.csrftoken;
    transport.scrubber.hide('token', this.csrfToken.slice(0, -2));
  }

  private async logInWithPassword(lgname: string, lgpassword: string): Promise<void> {
    const { transport, apiUrl } = this;
    const { query } = await transport.api<TokenReply>(apiUrl, {
      action: 'query',
      meta: 'tokens',
      type: 'login',
    });
    const { login } = await transport.api<{ login: { result: string; reason?: string } }>(apiUrl, {
      action: 'login',
      lgname,
      lgpassword,
      lgtoken: query.tokens.logintoken,
    });
    if (login.result === 'Success') return;
    const reason = transport.scrubber.scrub(String(login.reason ?? login.result)).replace(/\s+/g, ' ');
    throw new Fault(
      'account',
      `Login as ${lgname} failed: ${reason} Check the name and password against Special:BotPasswords.`,
    );
  }
}
