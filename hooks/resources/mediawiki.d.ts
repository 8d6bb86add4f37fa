// The part of MediaWiki's scripts that the extension uses.
interface WaymarkName {
  name: string;
  page: string;
  section: string;
}

/** A reply of action=waymarkstanding. */
interface WaymarkStanding {
  name: string;
  outcome: string;
  pending: boolean;
  html: string;
  form?: string;
}

/** Each module's reply has only its own part. `opensearch` has the titles second in a list. */
interface ApiReply {
  waymarkdecide: { revision: number };
  waymarkstanding: WaymarkStanding[];
  waymarknotice: { html: string; pending: boolean };
  waymarkcomplete: { names?: WaymarkName[] };
  1?: string[];
}

interface MediaWikiApi {
  get(request: object): PromiseLike<ApiReply>;
  post(request: object): PromiseLike<ApiReply>;
  postWithToken(
    type: 'csrf',
    request: object,
  ): { then(done: (reply: ApiReply) => void, failed: (code: string, reply: unknown) => void): void };
  assertCurrentUser(request: Record<string, string>): Record<string, string>;
  getErrorMessage(reply: unknown): { toArray(): HTMLElement[] };
}

interface MediaWikiConfig {
  wgArticleId: number;
  wgCaseSensitiveNamespaces: number[];
  wgCurRevisionId: number;
  wgPageName: string;
  wgUserLanguage: string;
  wgUserName: string | null;
  wgWaymarkNotice: { kind: 'redlink' | 'search' | 'saved'; title: string };
}

declare const mw: {
  Api: new (options?: { parameters: object }) => MediaWikiApi;
  config: { get<Name extends keyof MediaWikiConfig>(name: Name): MediaWikiConfig[Name] };
  hook(name: 'postEdit' | 've.activationComplete'): { add(then: () => void): void };
  loader: {
    using(modules: string[], then: (load: (module: 'ext.waymark.saved') => { tell(): void }) => void): void;
  };
  msg(key: string, ...parameters: string[]): string;
  storage: {
    session: {
      get(key: string): string | null | false;
      set(key: string, value: string): void;
      getObject(key: string): WaymarkName[] | null | false;
      setObject(key: string, value: WaymarkName[]): void;
      remove(key: string): void;
    };
  };
  util: { getUrl(title: string): string };
};

declare function $(whenReady: () => void): void;

declare module 'ext.waymark.decide' {
  export function decide(fields: Record<string, string>): Promise<{ revision: number }>;
  export function watch(
    names: string[],
    revision: number,
    tell: (standings: WaymarkStanding[]) => unknown,
    more?: Record<string, string>,
  ): Promise<void>;
}

interface TitleOption {
  $element: { addClass(name: string): { append(child: Node): void } };
  getData(): string;
}

interface TitleSearchWidget {
  createOptionWidget(config: object): TitleOption;
  getOptionWidgetData(title: string, page: object): object;
  getOptionsFromData(data: object): TitleOption[];
  getQuery(): { on(event: 'change', then: (typed: string) => void): void };
  getQueryValue(): string;
  getResults(): {
    on(event: 'choose', then: (option: TitleOption) => void): void;
    findHighlightedItem(): TitleOption | null;
    findItemFromData(title: string): TitleOption | null;
    highlightItem(option: TitleOption | null): void;
  };
  onQueryChange(): void;
}

declare const ve: {
  init: { target: { once(event: 'save', then: (reply: { newrevid?: number }) => void): void } };
  ui: {
    MWInternalLinkAnnotationWidget: { prototype: { createInputWidget(config: object): TitleSearchWidget } };
  };
};
