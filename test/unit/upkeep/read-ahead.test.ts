import { expect, test } from 'vitest';
import { ReadAhead } from '../../../src/run/read-ahead.js';
import { memoryScene, section } from '../../support/memory/scene.js';

type Wiki = Awaited<ReturnType<typeof memoryScene>>['wiki'];

test.each([
  ['nothing else happened', () => {}, true],
  ['it was saved again', (wiki: Wiki) => wiki.save('Editor', 'Locks', 'Third.'), false],
  ['it was deleted', (wiki: Wiki) => wiki.delete('Admin', 'Locks'), false],
  ['another page was saved', (wiki: Wiki) => wiki.save('Editor', 'Trees', 'First.'), false],
])('a page that was read ahead is used only for its own save: %s', async (_, change, isUsed) => {
  const { wiki, save, poll, context } = await memoryScene();
  await save('Locks', 'First.');
  wiki.save('Editor', 'Locks', 'Second.');
  const ahead = new ReadAhead(context());
  ahead.start('Locks');
  await poll();
  change(wiki);
  await poll();
  const read = await ahead.takeFor(context().state.queue.due('page', Date.now(), 9));
  expect(read?.[0].text).toBe(isUsed ? 'Second.' : undefined);
});

test('a new link makes no redirect to a page that was restricted with no save', async () => {
  const { wiki, save, redirects } = await memoryScene({ select: 'wanted' });
  await save('Plans', section('Secret merger'));
  wiki.restricted.add('Plans');
  await save('Notes', '[[Secret merger]]');
  expect(redirects()).toEqual({});
});
