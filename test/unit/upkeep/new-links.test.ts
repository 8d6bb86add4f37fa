// What a link creates on a grown wiki, by who wrote it and when.
import { expect, test } from 'vitest';
import { preview } from '../../../src/preview/preview.js';
import { FILLERS } from '../../support/grown.js';
import { memoryScene, section } from '../../support/memory/scene.js';

const poor = (heading: string) => section(heading, 'Run:\n reboot');
const NOTES = ['Convoy', 'Herd', 'Files', 'Spare queue', 'See also', 'Barrier'].map(poor).join('');

/** The pages exist before the bot first looks. */
async function grown(pages: Record<string, string> = {}, settings = {}) {
  const scene = await memoryScene({ select: 'confident', ...settings });
  for (const [title, text] of Object.entries({ ...FILLERS, Rival: section('Barrier'), ...pages }))
    scene.wiki.save('Admin', title, text);
  scene.wiki.save('Author', 'Notes', NOTES);
  scene.wiki.skip(60);
  await scene.loseState();
  await scene.backfill();
  await scene.catchUp();
  return scene;
}

test("an author's new link is a request, but for generic headings, ties and refusals", async () => {
  const scene = await grown({ 'Project:Waymark decisions': '* refuse: Herd' }, { maxPerPage: 1 });
  expect(scene.redirects()).toEqual({});
  await scene.save('Diary', '[[convoys]] [[Files]] [[Herd]] [[See also]] [[Barrier]]', 'Author');
  expect(scene.redirects()).toEqual({ Convoys: 'Notes#Convoy', Files: 'Notes#Files' });
  expect(scene.botEdits().at(-1)?.comment).toMatch(/, requested by a link from Author$/);
});

test("somebody else's new link creates a phrase, which an old link does not", async () => {
  const scene = await grown({ Old: '[[Spare queue]] [[Convoy]]' });
  expect(scene.redirects()).toEqual({});
  await scene.save('Diary', '[[Spare queue]] [[Convoy]]', 'Visitor');
  expect(scene.redirects()).toEqual({ 'Spare queue': 'Notes#Spare queue' });
});

test('the links of a user who may not create articles are only suggestions, with that cause', async () => {
  const scene = await grown();
  scene.wiki.blocked.add('Author');
  await scene.save('Talk:Diary', '[[Spare queue]] [[Convoy]]', 'Author');
  expect(scene.redirects()).toEqual({});
  const { actions } = await preview(scene.context(), scene.context().state, 'Notes');
  const held = actions.filter(({ detail }) => detail?.startsWith('linked by Author, who is blocked'));
  expect(held.map(({ title, reason }) => [title, reason]).sort()).toEqual([
    ['Convoy', 'suggested'],
    ['Spare queue', 'suggested'],
  ]);
  await scene.save('Project:Waymark decisions', '* accept: Convoy -> Notes#Convoy');
  expect(scene.redirects()).toEqual({ Convoy: 'Notes#Convoy' });
});

test.each(['Old', 'Talk:Old'])(
  'an old link on %s stays old when the author edits around it, or restores it',
  async (page) => {
    const scene = await grown({ [page]: '[[Convoy]]' });
    await scene.save(page, '[[Convoy]] [[Unrelated]]', 'Author');
    await scene.save(page, 'Blanked.', 'Vandal');
    await scene.save(page, '[[Convoy]] [[Unrelated]]', 'Author');
    expect(scene.redirects()).toEqual({});
    await scene.save('Talk:Notes', '[[Convoy]]', 'Author');
    expect(scene.redirects()).toEqual({ Convoy: 'Notes#Convoy' });
  },
);

test("of several saves that the bot sees as one, each link is its own writer's", async () => {
  const scene = await grown();
  scene.wiki.save('Visitor', 'Filler 1', '[[Herd]]');
  scene.wiki.save('Author', 'Filler 1', '[[Herd]] [[Convoy]]');
  await scene.save('Filler 1', '[[Herd]] [[Convoy]] [[Files]]', 'Visitor');
  expect(scene.redirects()).toEqual({ Convoy: 'Notes#Convoy' });
});

test('the link may come before its section, but a heading that is the link asks for an article', async () => {
  const scene = await grown();
  await scene.save('Diary', '[[Latch]]', 'Author');
  await scene.save('Notes', NOTES + poor('Latch') + poor('[[Futex]]'), 'Author');
  expect(scene.redirects()).toEqual({ Latch: 'Notes#Latch' });
});

test('while a limit holds the request back, a preview shows it as one', async () => {
  const scene = await grown({}, { limits: { perHour: 1 } });
  await scene.save('Diary', '[[Convoy]] [[Herd]]', 'Author');
  const { actions } = await preview(scene.context(), scene.context().state, 'Notes');
  expect(actions.filter(({ action }) => action === 'create')).toMatchObject([
    {
      title: 'Herd',
      evidence: ['requested'],
      why: ['requested by a link from Author, who has edited its page'],
    },
  ]);
});

test("an author's link still counts if a backfill reads it while the daemon pauses", async () => {
  const scene = await grown();
  scene.wiki.save('Author', 'Diary', '[[Convoy]]');
  await scene.poll();
  scene.wiki.save('Author', 'Log', '[[Herd]]');
  await scene.backfill();
  await scene.catchUp();
  expect(scene.redirects()).toEqual({ Convoy: 'Notes#Convoy', Herd: 'Notes#Herd' });
});
