import { expect, test } from 'vitest';
import { scene, section } from '../support/scene.js';

const TICKET = section('Ticket lock');

test('a heading that goes while its page is planned again and again gets no redirect', async () => {
  const { waymark, proxy, editor, redirects } = await scene();
  await waymark.watch();
  const saves = [
    `One.\n${TICKET}`,
    `Two.\n${TICKET}`,
    section('Spin lock', 'A spin lock keeps a processor busy.'),
  ];
  proxy.handler = async ({ params }) => {
    const text = params.inprop === 'protection' && saves.shift();
    if (text) await editor.save('Locks', text);
    return undefined;
  };
  await editor.save('Locks', TICKET);
  await expect.poll(redirects).toHaveProperty('Spin lock');
  await waymark.quiet();
  expect([saves, await redirects()]).toEqual([[], { 'Spin lock': 'Locks#Spin lock' }]);
});

test("an editor at the limit gets no redirect by ending a name's ambiguity", async () => {
  const { waymark, editor, admin, redirects } = await scene({
    settings: { limits: { perEditorPerHour: 0 } },
  });
  await waymark.watch();
  for (const [title, text] of [
    ['Locks', TICKET],
    ['Fairness', TICKET],
    ['Fairness', 'The section is gone.'],
  ]) {
    await editor.save(title, text);
    await waymark.quiet('editor-limit');
  }
  expect(await redirects()).toEqual({});
  await admin.save('Links', '[[Ticket lock]]');
  await expect.poll(redirects).toEqual({ 'Ticket lock': 'Locks#Ticket lock' });
});
