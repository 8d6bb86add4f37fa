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

interface WaymarkPlace {
  page: string;
  section: string;
  heading: string;
  parents: string[];
  firstWords: string;
}

interface WaymarkCompletion extends WaymarkName, WaymarkPlace {
  /** Whether the name has its page or redirect already. */
  exists: boolean;
}

/** What action=waymarknotice is asked about. Only a card has a revision. */
interface WaymarkOccasion {
  kind: 'redlink' | 'search' | 'redirect' | 'saved' | 'links';
  title: string;
  revision?: number;
}

interface WaymarkNotice {
  html: string;
  pending: boolean;
  unanswered?: boolean;
}

interface WaymarkModules {
  'ext.waymark.card': {
    showCard(kind: 'saved' | 'links', picks: WaymarkName[]): void;
    showNotice(occasion: WaymarkOccasion, first: WaymarkNotice): void;
  };
  'ext.waymark.picker': typeof import('./picker.js');
}

/** Each module's reply has only its own part. `opensearch` has the titles second in a list. */
interface ApiReply {
  waymarkdecide: { revision: number };
  waymarkstanding: WaymarkStanding[];
  waymarknotice: WaymarkNotice;
  waymarkfind: { places?: WaymarkPlace[] };
  waymarkcomplete: { names?: WaymarkCompletion[] };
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
  wgAction: string;
  wgActionPaths?: Record<string, string>;
  wgArticleId: number;
  wgArticlePath: string;
  wgCaseSensitiveNamespaces: number[];
  wgCurRevisionId: number;
  wgPageName: string;
  wgRedirectedFrom: string | null;
  wgUserLanguage: string;
  wgUserName: string | null;
  wgWaymarkNotice: WaymarkOccasion;
}

declare const mw: {
  Api: new (options?: { parameters: object }) => MediaWikiApi;
  config: { get<Name extends keyof MediaWikiConfig>(name: Name): MediaWikiConfig[Name] };
  hook(name: 'postEdit' | 'postEditMobile' | 've.activationComplete' | 'mobileFrontend.editorOpened'): {
    add(then: (save: { newRevId?: number }) => void): void;
  };
  loader: {
    using(
      modules: string[],
      then: (load: <Name extends keyof WaymarkModules>(module: Name) => WaymarkModules[Name]) => void,
      failed?: () => void,
    ): { always(then: () => void): void };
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
  util: { getUrl(title: string, query?: object): string };
};

interface JQuery {
  append(content: unknown): JQuery;
  textSelection(command: 'getContents'): string;
  textSelection(command: 'getCaretPosition', options: { startAndEnd: true }): [number, number];
  textSelection(command: 'setSelection', range: { start: number; end: number }): void;
  textSelection(command: 'replaceSelection', text: string): void;
}

declare const $: {
  (what: string | Element | (() => void)): JQuery;
  Deferred(): { resolve(): void; reject(error: object): void; promise(): object };
};

declare module 'ext.waymark.load' {
  function using(...given: Parameters<typeof mw.loader.using>): void;
  export = using;
}

declare module 'ext.waymark.picks' {
  export const carried: WaymarkName[];
  export function remember(picked: WaymarkName): void;
  export function takeAll(): WaymarkName[];
}

declare module 'ext.waymark.decide' {
  export function decide(fields: Record<string, string>): Promise<{ revision: number }>;
  export function showOutcome(form: HTMLFormElement, fields: Record<string, string>, revision: number): void;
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
