// The part of MediaWiki's scripts that the extension uses.
interface WaymarkNotice {
  html: string;
  pending: boolean;
}

interface ApiCall<Reply> {
  done(then: (reply: Reply) => void): this;
  fail(then: (code: string, reply: unknown) => void): this;
  always(then: () => void): this;
}

interface MediaWikiApi {
  get(request: object): ApiCall<{ waymarknotice: WaymarkNotice }>;
  postWithToken(type: 'csrf', request: object): ApiCall<unknown>;
  assertCurrentUser(request: Record<string, string>): Record<string, string>;
  getErrorMessage(reply: unknown): { toArray(): HTMLElement[] };
}

interface MediaWikiConfig {
  wgArticleId: number;
  wgUserLanguage: string;
  wgUserName: string | null;
  wgWaymarkNotice: { kind: 'redlink' | 'search' | 'saved'; title: string };
}

declare const mw: {
  Api: new (options?: { parameters: object }) => MediaWikiApi;
  config: { get<Name extends keyof MediaWikiConfig>(name: Name): MediaWikiConfig[Name] };
  hook(name: 'postEdit'): { add(then: () => void): void };
  loader: { using(modules: string[], then: () => void): void };
  msg(key: string): string;
  notify(content: HTMLElement, options: { tag: string; autoHideSeconds: 'long' }): void;
  storage: { session: { get(key: string): string | null | false; set(key: string, value: string): void } };
};

declare function $(whenReady: () => void): void;
