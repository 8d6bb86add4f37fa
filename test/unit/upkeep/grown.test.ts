import { expect, test } from 'vitest';
import { bypassingFindings } from '../../../src/links/bypassing.js';
import { BUSY, FAIR, memoryScene, section } from '../../support/memory/scene.js';

const NO_GRACE = { maintenance: { graceSeconds: 0 } };
const SECTION = 'CPU#Reorder buffer (ROB)';
const FORMS = ['ROB', 'ROB (reorder buffer)', 'Reorder buffer (ROB)', 'Reorder buffers'];
const allTo = (target: string) => Object.fromEntries(FORMS.map((form) => [form, target]));

async function withSection(more = '') {
  const scene = await memoryScene(NO_GRACE);
  await scene.save('CPU', section('Reorder buffer (ROB)') + more + section('Spin lock', BUSY));
  await scene.save('Notes', '[[Reorder buffers]] [[ROB]]');
  return scene;
}

test.each(['Reorder buffer', 'Reorder Buffer'])(
  'the other forms of a name follow to the article "%s", stay with it, and return when it goes',
  async (title) => {
    const { wiki, save, catchUp, redirects, backfill, loseState, botEdits } = await withSection();
    expect(redirects()).toMatchObject(allTo(SECTION));
    await save(title, 'An article.');
    expect(redirects()).toMatchObject({ ...allTo(title), 'Spin lock': 'CPU#Spin lock' });
    const edits = botEdits().length;
    await backfill();
    expect(botEdits()).toHaveLength(edits);
    wiki.move('Admin', title, 'Commit queue');
    await catchUp();
    expect(redirects()).toMatchObject(allTo('Commit queue'));
    await loseState();
    await backfill();
    expect(redirects()).toMatchObject(allTo('Commit queue'));
    wiki.delete('Admin', 'Commit queue');
    await catchUp();
    expect(redirects()).toMatchObject(allTo(SECTION));
  },
);

test('without a daemon, the next backfill moves them, and moves them back after a revert', async () => {
  const { wiki, backfill, redirects } = await withSection();
  wiki.save('Editor', 'Reorder buffer', 'An article.');
  await backfill();
  expect(redirects()).toMatchObject(allTo('Reorder buffer'));
  wiki.save('Admin', 'Reorder buffer', `#REDIRECT [[${SECTION}]]`);
  await backfill();
  expect(redirects()).toMatchObject(allTo(SECTION));
});

test.each([
  ['a disambiguation page', 'Reorder buffer', 'Several things. {{Disambig}}'],
  ['an article with the abbreviation for its title', 'ROB', 'A robot.'],
])('%s draws nothing', async (_, title, text) => {
  const { save, redirects } = await withSection();
  await save(title, text);
  expect(redirects()['Reorder buffers']).toBe(SECTION);
});

test("a person's target stays, and is mentioned", async () => {
  const { save, redirects, context } = await withSection('{{Aliases|ROB}}\n');
  await save('Reorder buffers', `#REDIRECT [[${SECTION}]] Mine.`);
  await save('Reorder buffer', 'An article.');
  expect(redirects()).toMatchObject({ ...allTo('Reorder buffer'), ROB: SECTION, 'Reorder buffers': SECTION });
  expect(
    bypassingFindings(context())
      .map(({ title }) => title)
      .sort(),
  ).toEqual(['ROB', 'Reorder buffers']);
});

test.each([
  ['pasted and then cut', `${FAIR} ${BUSY}`, false, 'Fair waiting'],
  ['cut and then pasted', `${FAIR} ${BUSY}`, true, 'Fair waiting'],
  ['too short to tell', FAIR, true, 'Locks (retired)'],
])("a section's text that is %s as the lead of a new article", async (_, body, cutsFirst, outcome) => {
  const { save, redirects } = await memoryScene(NO_GRACE);
  const rest = section('Spin lock', 'It keeps the processor busy while it waits.');
  await save('Locks', section('Ticket lock', body) + rest);
  const steps = [() => save('Fair waiting', `It works so. ${body}`), () => save('Locks', rest)];
  for (const step of cutsFirst ? steps.reverse() : steps) await step();
  expect(redirects()['Ticket lock']).toBe(outcome);
  await save('Locks', section('Ticket lock', body) + rest);
  expect(redirects()['Ticket lock']).toBe('Locks#Ticket lock');
});
