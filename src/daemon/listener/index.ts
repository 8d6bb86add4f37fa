// The daemon's optional HTTP side: wake-up and preview for the extension, health and metrics for monitoring.
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { NoSuchPage, preview } from '../../commands/preview.js';
import type { Context } from '../../context.js';
import { messageOf, UsageError, WaymarkError } from '../../errors.js';
import { SILENT } from '../../log.js';
import { REASON_WORDS, RULE_WORDS } from '../../report/words.js';
import { listenerSecretOf } from '../../settings/secrets.js';
import { retryLimitsOf } from '../../wiki/client.js';
import type { Daemon } from '../daemon.js';
import { createMetrics } from '../metrics.js';

interface Answer {
  status: number;
  body?: string;
  headers?: Record<string, string>;
}

interface Route {
  method: 'GET' | 'POST';
  secret: boolean;
  allows: () => boolean;
  answer: (url: URL) => Answer | Promise<Answer>;
}

/** The extension shows these for an id that is newer than its own messages. */
export const WORDS = { reason: REASON_WORDS, rule: RULE_WORDS };

const MAX_BODY_BYTES = 1024;
const MAX_HEADER_BYTES = 8192;
const MAX_CONNECTIONS = 64;
const MAX_PREVIEWS_AT_ONCE = 4;
const REQUEST_TIMEOUT_MS = 5000;

const json = (status: number, value: object, headers = {}): Answer => ({
  status,
  body: JSON.stringify(value),
  headers: { 'Content-Type': 'application/json; charset=utf-8', ...headers },
});
const problem = (status: number, error: string, headers = {}) => json(status, { error }, headers);
const TOO_MANY = problem(429, 'Too many requests. Try again shortly.', { 'Retry-After': '1' });

/** A token bucket: `burst` at once, then `perSecond`. */
function limiter(burst: number, perSecond: number): () => boolean {
  let tokens = burst;
  let filledAt = performance.now();
  return () => {
    const now = performance.now();
    tokens = Math.min(burst, tokens + ((now - filledAt) / 1000) * perSecond);
    filledAt = now;
    return tokens >= 1 && tokens-- > 0;
  };
}

const hashed = (text: string) => createHash('sha256').update(text).digest();

function routesOf(context: Context, daemon: Daemon): Map<string, Route> {
  const metrics = createMetrics(context, daemon);
  // An editor is waiting for the answer, and the daemon reports outages already.
  const impatient = { ...context, wiki: context.wiki.withRetryLimits(retryLimitsOf(0), SILENT) };
  let previews = 0;

  async function previewOf(url: URL): Promise<Answer> {
    const title = url.searchParams.get('title');
    if (!title) return problem(400, 'Give the page as ?title=');
    if (previews >= MAX_PREVIEWS_AT_ONCE) return TOO_MANY;
    previews++;
    try {
      return json(200, { ...(await preview(impatient, context.state, title)), words: WORDS });
    } catch (error) {
      if (error instanceof NoSuchPage) return problem(404, 'There is no such page.');
      if (error instanceof WaymarkError)
        return problem(error instanceof UsageError ? 400 : 503, error.message);
      throw error;
    } finally {
      previews--;
    }
  }
  const wake = (): Answer => {
    daemon.wake();
    return { status: 204 };
  };
  const health = (): Answer => {
    const trouble = daemon.trouble();
    return trouble
      ? json(503, { status: 'stalled', error: trouble })
      : json(200, { status: daemon.stopped ? 'stopped' : 'ok' });
  };
  const scrape = async () => ({
    status: 200,
    body: await metrics.metrics(),
    headers: { 'Content-Type': metrics.contentType },
  });

  return new Map<string, Route>([
    ['/wake', { method: 'POST', secret: true, allows: limiter(200, 100), answer: wake }],
    ['/preview', { method: 'GET', secret: true, allows: limiter(20, 2), answer: previewOf }],
    ['/healthz', { method: 'GET', secret: false, allows: limiter(100, 50), answer: health }],
    ['/metrics', { method: 'GET', secret: false, allows: limiter(50, 10), answer: scrape }],
  ]);
}

/** Starts listening, and returns the function that stops it. */
export async function listen(context: Context, daemon: Daemon): Promise<() => void> {
  const { host, port } = context.settings.listen;
  const secret = listenerSecretOf(context.settings);
  const routes = routesOf(context, daemon);
  // Its own bucket, so that guessing cannot use up the wiki's turn.
  const allowsGuess = limiter(20, 1);

  function answer({ method, url = '', headers }: IncomingMessage): Answer | Promise<Answer> {
    if (headers['transfer-encoding'] || Number(headers['content-length'] ?? 0) > MAX_BODY_BYTES) {
      return problem(
        413,
        `No route takes a body of more than ${MAX_BODY_BYTES} bytes, or of unstated length.`,
        { Connection: 'close' },
      );
    }
    const target = URL.canParse(url, 'http://waymark') ? new URL(url, 'http://waymark') : undefined;
    const route = target && routes.get(target.pathname);
    if (!route) return problem(404, `The routes are ${[...routes.keys()].join(', ')}.`);
    if (method !== route.method) return problem(405, `Use ${route.method}.`, { Allow: route.method });
    if (
      route.secret &&
      !(secret && timingSafeEqual(hashed(headers.authorization ?? ''), hashed(`Bearer ${secret}`)))
    ) {
      const why = secret
        ? 'The secret is missing or wrong.'
        : 'This route is off until listen.secretFile is set.';
      return allowsGuess() ? problem(401, why, { 'WWW-Authenticate': 'Bearer' }) : TOO_MANY;
    }
    return route.allows() ? route.answer(target) : TOO_MANY;
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    let result: Answer;
    try {
      result = await answer(request);
    } catch (error) {
      if (!context.wiki.signal?.aborted) context.log.error(`The listener failed: ${messageOf(error)}`);
      result = problem(503, "Waymark could not answer. The daemon's log says why.");
    }
    response.writeHead(result.status, { 'Cache-Control': 'no-store', ...result.headers }).end(result.body);
  }

  const limits = {
    maxHeaderSize: MAX_HEADER_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    connectionsCheckingInterval: 1000,
  };
  const server = createServer(limits, serve);
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(
      `Cannot listen on ${host}:${port} (${code}). Choose another listen.port or listen.host.`,
    );
  }
  return () => server.close().closeAllConnections();
}
