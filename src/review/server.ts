// Serves the review page on loopback.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { messageOf, UsageError, WaymarkError } from '../errors.js';
import { find } from '../suggest/finder.js';
import { placesToPick } from '../suggest/picker.js';
import { Gate } from './gate.js';
import { destinationOf, optionOf } from './places.js';
import type { ReviewSession } from './session.js';

const MOST_BODY_BYTES = 16 << 20;
/** A browser has few connections, and decisions need one. */
const WIKI_WAIT_MS = 15_000;
const PLACES_OFFERED = 3;
const TYPES: Record<string, string> = { html: 'text/html', css: 'text/css', js: 'text/javascript' };
const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

const title = z
  .string()
  .min(1)
  .max(255)
  .refine((text) => !text.includes('|'));
const destination = { target: title, fragment: z.string().nullable() };
const choice = z
  .object(destination)
  .partial()
  .extend({ verdict: z.enum(['accept', 'refuse']), replacedBy: title.optional() });
const INPUT = {
  items: z.object({ view: z.enum(['agenda', 'suggested', 'tied', 'planned', 'existing', 'wanted']) }),
  details: z
    .array(
      z.object({
        name: title,
        destinations: z.array(z.object(destination)).max(100),
        linked: z.array(title).max(100),
      }),
    )
    .max(100),
  places: z.array(z.object({ words: title, from: title.optional() })).max(100),
  typed: z.object({ name: z.string(), typed: z.string().max(1000) }),
  changes: z.array(z.object({ name: z.string().max(4000), choice: choice.nullable(), at: z.number() })),
};

export interface ServerOptions {
  session: ReviewSession;
  port: number;
  onLink(url: string): void;
  /** The person has pressed Finish. */
  onFinish(): void;
}

type Routes = Record<string, (body: unknown) => unknown>;

async function unlessHanging<T>(answer: Promise<T>): Promise<T> {
  const first = await Promise.race([answer, sleep(WIKI_WAIT_MS, undefined, { ref: false })]);
  if (first === undefined) throw new WaymarkError('The wiki does not answer.');
  return first;
}

export function routesOf({ session, onFinish }: Pick<ServerOptions, 'session' | 'onFinish'>): Routes {
  const { source, saver } = session;
  const { workspace } = source;
  return {
    overview: () => session.overview(),
    items: (body) => session.items(INPUT.items.parse(body).view),
    details: (body) => unlessHanging(session.details(INPUT.details.parse(body))),
    places: (body) =>
      INPUT.places
        .parse(body)
        .map(({ words, from }) =>
          find(workspace, words, { from, count: PLACES_OFFERED, least: 'all' }).map(optionOf),
        ),
    completions: (body) => placesToPick(workspace, INPUT.typed.parse(body).typed).map(optionOf),
    destination(body) {
      const { name, typed } = INPUT.typed.parse(body);
      return unlessHanging(destinationOf(source, name, typed));
    },
    name: (body) => session.freeName(INPUT.typed.parse(body).typed),
    decide: (body) => session.decide(INPUT.changes.parse(body)),
    save() {
      saver.saveNow();
      return {};
    },
    finish() {
      setImmediate(onFinish);
      return {};
    },
  };
}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  if (!request.headers['content-type']?.startsWith('application/json')) throw new UsageError('Send JSON.');
  const parts: Buffer[] = [];
  let bytes = 0;
  for await (const part of request) {
    bytes += part.length;
    if (bytes > MOST_BODY_BYTES) throw new UsageError('The request is too large.');
    parts.push(part);
  }
  return JSON.parse(Buffer.concat(parts).toString());
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  gate: Gate,
  routes: Routes,
): Promise<void> {
  const send = (status: number, type: string, body: string | Buffer, headers = {}) =>
    void response
      .writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8`, ...headers })
      .end(body);
  try {
    const url = new URL(request.url ?? '', 'http://127.0.0.1');
    const admission = gate.admit(request, url);
    if (admission.as === 'refused') return send(403, 'text/plain', admission.why);
    const path = url.pathname.slice(gate.base.length) || 'index.html';
    const route = /^api\/(\w+)$/.exec(path)?.[1] ?? '';
    if (request.method === 'POST' && Object.hasOwn(routes, route))
      return send(200, 'application/json', JSON.stringify(await routes[route]?.(await bodyOf(request))));
    const type = request.method === 'GET' && TYPES[/^[a-z-]+\.(html|css|js)$/.exec(path)?.[1] ?? ''];
    const file = type && (await readFile(new URL(`./page/${path}`, import.meta.url)).catch(() => undefined));
    if (!file) return send(404, 'text/plain', 'There is no such page.');
    send(200, type, file, admission.as === 'new' ? { 'set-cookie': admission.cookie } : {});
  } catch (error) {
    const isCallers = [UsageError, z.ZodError, SyntaxError].some((kind) => error instanceof kind);
    send(isCallers ? 400 : 503, 'text/plain', messageOf(error));
  }
}

/** Returns the function that stops it. */
export async function serve(options: ServerOptions): Promise<() => void> {
  const announce = () =>
    options.onLink(`http://127.0.0.1:${(server.address() as AddressInfo).port}${gate.link}`);
  const gate: Gate = new Gate(announce);
  const routes = routesOf(options);
  const server = createServer((request, response) => void answer(request, response, gate, routes));
  try {
    await once(server.listen(options.port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new UsageError(
      `Cannot use port ${options.port}: ${messageOf(error)}. Give another, or leave --port out.`,
    );
  }
  announce();
  return () => server.close().closeAllConnections();
}
