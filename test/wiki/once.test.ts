// Running from cron, with no daemon and no extension.
import { expect, test } from 'vitest';
import { colourOfLink } from '../../scripts/wiki/audit.js';
import { NO_JOB_RUNS, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { isEdit } from '../support/proxy.js';
import { editsBy, scene, section } from '../support/scene.js';

const poor = (heading: string) => section(heading, `Run:\n ${heading.length} times`);
const SILENT = { code: 0, stdout: '', stderr: '' };

test('watch --once makes the redirects that the daemon makes, may overlap, and is silent when idle', async () => {
  // As on a grown wiki, a new link needs less evidence than an old one.
  const options = { php: NO_RATE_LIMITS + NO_JOB_RUNS, settings: { generous: false } };
  const [cron, daemon] = await Promise.all([scene(options), scene(options)]);
  const save = async (who: 'editor' | 'admin', title: string, text: string) => {
    await Promise.all([cron, daemon].map((one) => one[who].save(title, text)));
    await daemon.waymark.quiet();
  };
  await Promise.all([cron, daemon].map(({ admin }) => admin.save('Old', '[[Herd]]')));
  await Promise.all([cron.waymark.run('watch', '--once'), daemon.waymark.watch()]);

  await save('editor', 'Diary', 'The [[latch]] came first.');
  await save('editor', 'Diary', 'The [[latch]] came first, and then [[convoys]].');
  await save(
    'editor',
    'Notes',
    ['Convoy', 'Herd', 'Latch', 'Futex', 'Spare queue', 'Gate'].map(poor).join(''),
  );
  await save('admin', 'Wishes', '[[Spare queue]] and a [[gate]]');
  await save('editor', 'Talk:Notes', '[[Futex]]');

  const overlapping = cron.proxy.fail(1, isEdit, async () => {
    expect(await cron.waymark.run('watch', '--once')).toEqual(SILENT);
    return undefined;
  });
  expect(await cron.waymark.run('watch', '--once')).toMatchObject({ code: 0 });
  await overlapping;
  expect(Object.keys(await daemon.redirects()).sort()).toEqual(['Convoys', 'Futex', 'Latch', 'Spare queue']);
  expect(await cron.redirects()).toEqual(await daemon.redirects());
  expect(await editsBy(cron.admin)).toHaveLength(4);
  expect(await colourOfLink(cron.wiki, 'Diary', 'Latch')).toBe('blue');

  for (const _ of [1, 2]) expect(await cron.waymark.run('watch', '--once')).toEqual(SILENT);
  const [{ runs }] = await cron.waymark.json('status');
  expect(runs).toMatchObject([{ created: 0 }, { created: 4 }]);

  // A page that kills the process is named and set aside, and the other saves are dealt with.
  const crash = `const { toLowerCase } = String.prototype;
    String.prototype.toLowerCase = function () {
      if (this.includes('Poisoned')) process.kill(process.pid, 'SIGKILL');
      return toLowerCase.call(this);
    };`;
  cron.waymark.env.NODE_OPTIONS = `--require ./${cron.waymark.file('crash.cjs', crash)}`;
  await cron.editor.save('Heaps', '{{Aliases|Priority queue}}');
  await cron.editor.save('Wells', section('Poisoned well'));
  const starts = [];
  for (const _ of [1, 2, 3]) starts.push(await cron.waymark.run('watch', '--once'));
  expect(starts.map(({ code }) => code)).toEqual([null, null, 0]);
  expect(starts[2].stderr).toMatch(/"page":"Wells".*sets it aside/);
  expect(await cron.redirects()).toHaveProperty('Priority queue');
});
