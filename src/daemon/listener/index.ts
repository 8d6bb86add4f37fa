// The daemon's optional HTTP side: wake-up, plans and notices for the extension, health and metrics for monitoring.
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Context } from '../../context.js';
import { messageOf, UsageError } from '../../errors.js';
import { listenerSecretOf } from '../../settings/secrets.js';
import type { Daemon } from '../daemon.js';
import { createMetrics } from '../metrics.js';
import { type Answer, json, limiter, problem, type Route, TOO_MANY } from './answer.js';
import { editorRoutes } from './editor-routes.js';
import { idleLinesRoute } from './idle-lines.js';
import { standingRoute } from './standing-route.js';

const MAX_BODY_BYTES = 1024;
const MAX_HEADER_BYTES = 8192;
const MAX_CONNECTIONS = 64;
const REQUEST_TIMEOUT_MS = 5000;

const hashed = (text: string) => createHash('sha256').update(text).digest();

function routesOf(context: Context, daemon: Daemon): Map<string, Route> {
  const metrics = createMetrics(context, daemon);
  const wake = ({ searchParams }: URL): Answer => {
    daemon.wake(searchParams.get('title'));
    return { status: 204 };
  };
  const health = (): Answer => {
    const [error, paused] = [daemon.trouble(), daemon.pause()];
    const status = paused ? 'paused' : error ? 'stalled' : daemon.stopped ? 'stopped' : 'ok';
    return json(error ? 503 : 200, { status, error, paused });
  };
  const scrape = async () => ({
    status: 200,
    body: await metrics.metrics(),
    headers: { 'Content-Type': metrics.contentType },
  });

  return new Map<string, Route>([
    ['/wake', { method: 'POST', secret: true, allows: limiter(200, 100), answer: wake }],
    ...editorRoutes(context, daemon),
    ['/decisions', idleLinesRoute(context)],
    ['/standing', standingRoute(context, daemon)],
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
