// A loopback proxy in front of a throwaway wiki, to count requests and inject faults.
import { once } from 'node:events';
import { createServer, type OutgoingHttpHeaders, request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { noteProgress } from '../../scripts/lib/patience.js';

export interface Reply {
  status: number;
  headers?: OutgoingHttpHeaders;
  body: string;
}

export interface Exchange {
  /** Without the query. */
  path: string;
  params: Record<string, string>;
  /** May be changed before forwarding. */
  headers: Record<string, string | string[] | undefined>;
  time: number;
  /** To the same path on the wiki, unless another is given. */
  forward(to?: string): Promise<Reply>;
}

/** Returning nothing forwards the request; `drop` cuts the connection and `hang` never answers. */
type Outcome = Reply | 'drop' | 'hang' | undefined;
export type Handler = (exchange: Exchange) => Outcome | Promise<Outcome>;

export const isPoll = ({ params }: Exchange) => params.list === 'recentchanges' && 'rcstart' in params;
export const isEdit = ({ params }: Exchange) => params.action === 'edit';
export const isPurge = ({ params }: Exchange) => params.action === 'purge';
export const isListingLinks = ({ params }: Exchange) => params.generator === 'linkshere';

export class FaultProxy {
  handler?: Handler;
  seen: Exchange[] = [];

  private constructor(
    private readonly server: Server,
    readonly apiUrl: string,
  ) {}

  static async start(wikiPort: number) {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const proxy = new FaultProxy(
      server,
      `http://127.0.0.1:${(server.address() as AddressInfo).port}/api.php`,
    );
    server.on('request', async (incoming, response) => {
      try {
        const body = await buffer(incoming);
        const { method, url = '' } = incoming;
        const [path = '', query = ''] = url.split('?');
        const { 'accept-encoding': _, connection: __, ...headers } = incoming.headers;
        const params = Object.fromEntries(new URLSearchParams(`${query}&${body}`));
        const forward = async (to = path): Promise<Reply> => {
          const options = {
            host: '127.0.0.1',
            port: wikiPort,
            method,
            path: url.replace(path, to),
            headers,
            agent: false,
          };
          const [answer] = await once(request(options).end(body), 'response');
          const { 'content-length': _, 'transfer-encoding': __, connection: ___, ...kept } = answer.headers;
          return { status: answer.statusCode, headers: kept, body: (await buffer(answer)).toString() };
        };
        const exchange = { path, params, headers, time: Date.now(), forward };
        proxy.seen.push(exchange);
        // An idle daemon polls, and sweeps for read restrictions.
        if (!isPoll(exchange) && params.inprop !== 'readable') noteProgress();
        const outcome = (await proxy.handler?.(exchange)) ?? (await forward());
        if (outcome === 'drop') response.destroy();
        else if (outcome !== 'hang') response.writeHead(outcome.status, outcome.headers).end(outcome.body);
      } catch {
        response.destroy();
      }
    });
    return proxy;
  }

  /** Applies `fault` to the next `times` requests that match. Resolves when all have been dealt. */
  fail(times: number, matches: (exchange: Exchange) => boolean, fault: Handler) {
    let left = times;
    return new Promise<void>((resolve) => {
      this.handler = async (exchange) => {
        if (left === 0 || !matches(exchange)) return undefined;
        const last = --left === 0;
        const outcome = await fault(exchange);
        if (last) resolve();
        return outcome;
      };
    });
  }

  async stop() {
    this.server.close().closeAllConnections();
  }
}
