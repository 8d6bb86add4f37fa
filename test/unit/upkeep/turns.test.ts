// In which order the loop does the work of several editors.
import { expect, test, vi } from 'vitest';
import { memoryScene, section } from '../../support/memory/scene.js';

const namesLike = (word: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${word} ${index} lock`);
const sectionsOf = (names: string[]) => names.map((name) => section(name)).join('');
const linksTo = (names: string[]) => names.map((name) => `[[${name}]]`).join(' ');
const BULK = namesLike('Widget', 40);

/** A scene whose `during` saves something after the bot's second write, and polls between writes as the daemon does. */
async function busyScene(settings = {}) {
  const scene = await memoryScene(settings);
  await scene.save('Locks', "A '''futex''' is a lock.", 'Admin');
  async function during(act: () => void) {
    let hasActed = false;
    await scene.poll();
    // The loop keeps to a plan for as long as making it took, which on a busy machine is long.
    vi.spyOn(Date, 'now').mockReturnValue(Date.now());
    await scene.work(async () => {
      if (!hasActed && scene.botEdits().length >= 2) {
        act();
        hasActed = true;
      }
      await scene.poll();
    });
  }
  return { ...scene, during, written: () => scene.botEdits().map(({ title }) => title) };
}

test('editors take turns, and the smallest piece of work comes first', async () => {
  const { wiki, catchUp, written } = await busyScene();
  wiki.save('Ann', 'Widgets', sectionsOf(namesLike('Widget', 3)));
  wiki.save('Bob', 'Gadgets', sectionsOf(namesLike('Gadget', 2)));
  wiki.save('Admin', 'Notes', '[[Futex]]');
  await catchUp();
  expect(written().map((title) => title?.split(' ')[0])).toEqual([
    'Futex',
    'Gadget',
    'Widget',
    'Gadget',
    'Widget',
    'Widget',
  ]);
});

test.each([
  ['another page', 'Admin', 'Futex'],
  ['the same page', 'Admin', 'Widget 39 lock'],
  ['another page', 'Ann', 'Futex'],
  ['the same page', 'Ann', 'Widget 39 lock'],
])('a link to %s that %s writes overtakes the bulk work for Ann', async (_, user, name) => {
  const { wiki, during, written } = await busyScene();
  wiki.save('Ann', 'Widgets', sectionsOf(BULK));
  await during(() => wiki.save(user, 'Notes', `[[${name}]]`));
  expect(written().toSorted()).toEqual([...new Set([...BULK, name])].sort());
  expect(written().indexOf(name)).toBeLessThan(6);
});

test("a batch that cannot hold all jobs has every editor's newest", async () => {
  const { queue } = (await memoryScene()).context().state;
  const jobsOf = (editor: string, count: number) =>
    namesLike(editor, count).map((subject) => ({ kind: 'name', subject, editor }) as const);
  queue.add([...jobsOf('Bob', 1), ...jobsOf('Ann', 900), ...jobsOf('Cy', 1)]);
  expect(queue.due('name', 0, 4).map(({ subject }) => subject)).toEqual([
    'Bob 0 lock',
    'Ann 898 lock',
    'Ann 899 lock',
    'Cy 0 lock',
  ]);
});

test('deleting a page ends the writes for it that are under way', async () => {
  const { wiki, during, written } = await busyScene();
  wiki.save('Ann', 'Widgets', sectionsOf(BULK) + linksTo(BULK));
  await during(() => wiki.delete('Admin', 'Widgets'));
  expect(written().length).toBeLessThan(BULK.length / 2);
});

test.each(['Spam', 'User:Ann/Spam'])(
  'deleting %s drops the work that its links left waiting, but not what another page asks for',
  async (title) => {
    const { wiki, save, catchUp, context, wait, written } = await busyScene({
      select: 'wanted',
      limits: { perEditorPerHour: 2 },
    });
    await save('Widgets', sectionsOf(BULK), 'Admin');
    await save(title, linksTo(BULK), 'Ann');
    await save('Notes', '[[Widget 30 lock]]', 'Ann');
    expect(context().state.queue.counts()).toEqual({ 'editor-limit': BULK.length });
    wiki.delete('Admin', title);
    await catchUp();
    expect(context().state.queue.counts()).toEqual({ 'editor-limit': 1 });
    await wait(61);
    expect(written()).toEqual(['Widget 0 lock', 'Widget 1 lock', 'Widget 30 lock']);
  },
);
