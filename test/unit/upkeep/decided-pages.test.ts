import { expect, test } from 'vitest';
import { idleDecisions } from '../../../src/decisions/idle.js';
import { preview } from '../../../src/preview/preview.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

const LIST = 'Project:Waymark decisions';
/** No score reaches 1, so nothing is created unless a person asks. */
const UNASKED = { select: 'confident', threshold: 1, maintenance: { graceSeconds: 0 } };
const sections = (...headings: string[]) => headings.map((heading) => section(heading)).join('');
const sub = (heading: string) => `=${section(heading).replace(' ==', ' ===')}`;

test('an accepted page gives its plain headings, now and after later saves, and a name beats it', async () => {
  const { save, redirects, backfill } = await memoryScene(UNASKED);
  await save('Queues', section('Wait queue'));
  const text = sections(
    'Ticket lock',
    'Compare and swap (CAS)',
    'Futex',
    'Wait queue',
    'See also',
    'Step 1',
    'Why lock?',
  );
  await save('Glossary', text);
  await save(LIST, '* refuse: Futex\n* accept page: Glossary');
  const made = ['CAS', 'CAS (compare and swap)', 'Compare and swap', 'Compare and swap (CAS)', 'Ticket lock'];
  expect(Object.keys(redirects()).sort()).toEqual(made);
  await save('Glossary', text + section('Seqlock'));
  expect(redirects().Seqlock).toBe('Glossary#Seqlock');
  expect((await backfill()).filter(({ action }) => action !== 'skip')).toEqual([]);
});

test('a refused page gives nothing new, keeps its redirects, and lets another page have a name', async () => {
  const { save, redirects, backfill, context } = await memoryScene({ maintenance: { graceSeconds: 0 } });
  await save('Minutes', sections('Ticket lock'));
  await save(LIST, '* refuse page: Minutes\n* accept: Futex -> Minutes#Futex');
  await save('Minutes', `${sections('Ticket lock', 'Futex', 'Seqlock', 'Spin lock')}{{Aliases|Busy lock}}`);
  await save('Locks', sections('Seqlock'));
  expect(redirects()).toEqual({
    'Ticket lock': 'Minutes#Ticket lock',
    Futex: 'Minutes#Futex',
    'Busy lock': 'Minutes#Spin lock',
    Seqlock: 'Locks#Seqlock',
  });
  const planned = (await backfill()).filter(({ target }) => target === 'Minutes');
  expect(planned.find(({ title }) => title === 'Spin lock')?.reason).toBe('page-refused');
  const previewed = await preview(context(), context().state, 'Minutes');
  expect(previewed.actions).toEqual(planned);
  await save(LIST, '* accept: Futex -> Minutes#Futex');
  expect(redirects()['Spin lock']).toBe('Minutes#Spin lock');
});

test("a section's decision is about its subsections, and beats the page's", async () => {
  const { save, redirects } = await memoryScene(UNASKED);
  const text = `${section('Lock kinds')}${sub('Ticket lock')}${section('Old designs')}${sub('Bakery lock')}${section('Futex')}`;
  await save('Locks', text);
  await save(LIST, '* accept page: Locks#lock kinds');
  expect(Object.keys(redirects())).toEqual(['Ticket lock']);
  await save(LIST, '* refuse page: Locks#Old designs\n* accept page: Locks');
  expect(Object.keys(redirects()).sort()).toEqual(['Futex', 'Lock kinds', 'Old designs', 'Ticket lock']);
});

test('auto=all accepts the page, unless the list refuses it', async () => {
  const { save, redirects } = await memoryScene(UNASKED);
  await save(LIST, '* refuse page: Minutes');
  await save('Minutes', `{{Aliases|auto=all}}\n${section('Seqlock')}`);
  await save('Locks', section('Futex'));
  await save('Locks', `{{Aliases|auto = All}}\n${section('Futex')}`);
  expect(redirects()).toEqual({ Futex: 'Locks#Futex' });
});

test('a decision goes with a moved page, and not to a new page of the old title', async () => {
  const { wiki, save, wait, redirects, loseState, backfill, context } = await memoryScene(UNASKED);
  await save('Terms', section('Futex'));
  await save(LIST, '* accept page: Terms');
  await wait(1);
  wiki.move('Admin', 'Terms', 'Old terms');
  wiki.move('Admin', 'Old terms', 'Glossary');
  await save('Glossary', sections('Futex', 'Seqlock'));
  expect(redirects()).toMatchObject({ Futex: 'Glossary#Futex', Seqlock: 'Glossary#Seqlock' });
  expect(idleDecisions(context())).toEqual([]);

  await wait(1);
  await save('Terms', section('Spin lock'));
  wiki.save('Editor', 'Glossary', sections('Futex', 'Seqlock', 'Ticket lock'));
  await loseState();
  const created = (await backfill()).filter(({ action }) => action !== 'skip');
  expect(created.map(({ title }) => title)).toEqual(['Ticket lock']);
  expect(idleDecisions(context())).toMatchObject([
    { problem: expect.stringContaining('moved to "Glossary"') },
  ]);

  await save(LIST, '* accept page: Glossary\n* accept page: Terms');
  expect(redirects()['Spin lock']).toBe('Terms#Spin lock');
});

test('a line that is written after a move is about the page that has the title then', async () => {
  const { wiki, save, wait, redirects } = await memoryScene(UNASKED);
  await save('Terms', section('Futex'));
  wiki.move('Admin', 'Terms', 'Glossary');
  await wait(1);
  await save('Terms', section('Seqlock'));
  await save(LIST, '* accept page: Terms');
  expect(redirects()).toEqual({ Seqlock: 'Terms#Seqlock' });
});

test('every line that has no effect is listed with its cause', async () => {
  const { wiki, save, redirects, context } = await memoryScene({ ...UNASKED, maxPerPage: 3 });
  await save('Spin locks', sections('Latch', 'Ticket lock', 'Café lock', 'Barrier', 'Seqlock', 'Futex'));
  await save('Fences', section('Barrier'));
  await save('Quiet', `{{Aliases|auto=no}}\n${section('Gate')}`);
  await save('Locking', '#REDIRECT [[Spin locks]]');
  await save('Removed', 'Text.');
  wiki.delete('Admin', 'Removed');
  const causes = {
    '* accept: A -> Locking': 'is a redirect to "Spin locks"',
    '* accept: B -> Spin Locks': 'Did you mean "Spin locks"',
    '* accept: C -> Spin locks - the usual word': 'does not have an article',
    '* accept: D -> Spin locks#Tikcet lock': 'Did you mean "Ticket lock"',
    '* accept: Barrier': 'Several pages',
    '* accept: Unheard of': 'No page has',
    '* accept: Fences -> Spin locks': 'exists',
    '* accept: Removed -> Spin locks': 'was deleted',
    '* refuse: Latch - too vague': 'any reason as',
    '* refuse: Ticket Lock': 'Did you mean "Ticket lock"',
    '* accept page: Spin locks': 'maxPerPage (3)',
    '* accept page: Fences#Barrier': 'no subsections',
    '* accept page: Quiet': 'declared names only',
    '* refuse page: Nowhere': 'does not have an article',
  };
  const good = [
    '* accept: E -> Spin locks#ticket LOCK',
    '* accept: F -> Spin_locks#Caf%C3%A9_lock',
    '* refuse: Futex',
    '* refuse: Spam',
  ];
  await save(LIST, [...Object.keys(causes), ...good].join('\n'));
  expect(redirects()).toMatchObject({ E: 'Spin locks#Ticket lock', F: 'Spin locks#Café lock' });
  expect(Object.fromEntries(idleDecisions(context()).map(({ text, problem }) => [text, problem]))).toEqual(
    Object.fromEntries(Object.entries(causes).map(([line, cause]) => [line, expect.stringContaining(cause)])),
  );
});

test('taking an acceptance back retires what only it made, also after a lost state, and refusing does not', async () => {
  const { save, redirects, loseState, backfill } = await memoryScene(UNASKED);
  await save('Locks', `${sections('Ticket lock', 'Futex')}{{Aliases|Fast lock}}`);
  await save(LIST, '* accept page: Locks');
  const made = redirects();
  await save(LIST, '* refuse page: Locks');
  expect(redirects()).toEqual(made);
  await loseState();
  await save(LIST, '* accept: Futex');
  const retired = { ...made, 'Ticket lock': 'Locks (retired)' };
  expect(redirects()).toEqual(retired);
  await loseState();
  await backfill();
  expect(redirects()).toEqual(retired);
  await save(LIST, '* accept page: Locks');
  expect(redirects()).toEqual(made);
});

test("an accepted page's names follow renames and moves of their sections until that is taken back", async () => {
  const { wiki, save, redirects } = await memoryScene(UNASKED);
  const all = '{{Aliases|auto=all}}\n';
  await save('Locks', all + section('Ticket lock') + section('Spin lock', BUSY));
  await save('Locks', all + section('Queue lock') + section('Spin lock', BUSY));
  wiki.save('Editor', 'Waiting', section('Spin lock', BUSY));
  await save('Locks', all + section('Queue lock'));
  const moved = { 'Spin lock': 'Waiting#Spin lock' };
  expect(redirects()).toEqual({
    'Ticket lock': 'Locks#Queue lock',
    'Queue lock': 'Locks#Queue lock',
    ...moved,
  });
  await save('Locks', section('Queue lock'));
  await save(LIST, '* refuse page: Locks');
  expect(redirects()).toEqual({
    'Ticket lock': 'Locks (retired)',
    'Queue lock': 'Locks (retired)',
    ...moved,
  });
});
