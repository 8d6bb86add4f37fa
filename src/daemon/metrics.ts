import { Counter, collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { Context } from '../context.js';
import type { Daemon } from './daemon.js';

/** Every figure is read from the daemon when asked for, so it runs without this module too. */
export function createMetrics({ state, wiki }: Context, daemon: Daemon): Registry {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  type Read = () => number | Record<string, number>;
  const each = (
    read: Read,
    label: string | undefined,
    set: (labels: Record<string, string>, value: number) => void,
  ) => {
    const values = read();
    if (typeof values === 'number') set({}, values);
    else for (const [name, value] of Object.entries(values)) set({ [label ?? '']: name }, value);
  };
  const counter = (name: string, help: string, read: Read, label?: string) =>
    new Counter({
      name: `waymark_${name}_total`,
      help,
      registers,
      labelNames: label ? [label] : [],
      collect() {
        this.reset();
        each(read, label, (labels, value) => this.inc(labels, value));
      },
    });
  const gauge = (name: string, help: string, read: Read, label?: string) =>
    new Gauge({
      name: `waymark_${name}`,
      help,
      registers,
      labelNames: label ? [label] : [],
      collect() {
        this.reset();
        each(read, label, (labels, value) => this.set(labels, value));
      },
    });

  counter('changes', "Recent changes taken in, Waymark's own aside.", () => daemon.changes);
  counter('writes', 'Writes, by outcome.', () => daemon.writes, 'outcome');
  counter('requests', 'Requests sent to the wiki.', () => wiki.client.session.transport.requests);
  gauge(
    'queue_jobs',
    'Queued jobs, by what they wait for.',
    () => ({ due: 0, ...state.queue.counts() }),
    'waiting',
  );
  gauge(
    'cursor_age_seconds',
    'Time since the last complete poll.',
    () => (wiki.now() - (state.get('cursor') ?? 0)) / 1000,
  );
  gauge('stopped', '1 while the stop page has text.', () => Number(daemon.stopped));
  const pausedBy = () => {
    const pause = daemon.pause();
    return pause ? { [pause.command ?? 'unknown']: 1 } : 0;
  };
  gauge('paused', '1 while a command holds the state.', pausedBy, 'command');
  gauge('healthy', '1 while /healthz passes.', () => Number(daemon.trouble() === undefined));
  return registry;
}
