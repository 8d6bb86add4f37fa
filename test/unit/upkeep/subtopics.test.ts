import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkRedirects } from '../../../src/links/check/index.js';
import { SavedPlan } from '../../../src/planner/saved-plan.js';
import { preview } from '../../../src/preview/preview.js';
import { validateSettings } from '../../../src/settings/validate.js';
import { undo } from '../../../src/undo/index.js';
import { latest } from '../../support/memory/pages.js';
import { BUSY, FAIR, memoryScene, section } from '../../support/memory/scene.js';

const marked = (heading = 'Ticket lock', body = FAIR, marker = '{{Subtopic}}') =>
  section(heading, `${marker}\n${body}`);
const copyOf = (body: string, place = 'Locks#Ticket lock', number = 1) =>
  `<!-- If you save this page, it stops following the section that it is copied from. To edit that section, go back and use the link "Edit it there". -->
''This text comes from [[${place}]]. [{{fullurl:${place.split('#')[0]}|action=edit&section=${number}&waymarkcopy={{FULLPAGENAMEE}}}} Edit it there], and this page follows.''__NOEDITSECTION__\n\n${body}`;

const REDIRECT = { 'Ticket lock': 'Locks#Ticket lock' };

async function scene(settings: object = {}) {
  const stage = await memoryScene({ rules: { subtopic: true }, ...settings });
  const last = (title = 'Ticket lock') => {
    const page = stage.wiki.byTitle.get(title);
    return page && latest(page);
  };
  return {
    ...stage,
    last,
    text: (title?: string) => last(title)?.text,
    writes: async () => (await stage.backfill()).filter(({ action }) => action !== 'skip'),
    async previewed() {
      const context = stage.context();
      const { actions } = await preview(context, context.state, 'Locks');
      return actions.find(({ title }) => title === 'Ticket lock');
    },
    undo: (selection: object) =>
      undo(stage.context(), selection, {
        dryRun: false,
        forget: false,
        onMayNotDelete() {},
        report: async () => {},
      }),
  };
}

test('with the rule off, a marker changes nothing', async () => {
  const { save, redirects } = await scene({ rules: {} });
  await save('Locks', marked() + marked('Spin lock', BUSY, '{{Subtopic|Other}}'));
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock', 'Spin lock': 'Locks#Spin lock' });
});

test('a redirect becomes the page, follows its section, and is a redirect again when the marker goes', async () => {
  const { save, text, last, writes } = await scene();
  await save('Locks', section('Ticket lock'));
  const redirect = text();
  await save('Locks', marked());
  expect(text()).toBe(copyOf(FAIR));
  await save('Locks', marked('Ticket lock', BUSY));
  expect(text()).toBe(copyOf(BUSY));
  expect(last()?.comment).toContain(
    `[[Locks#Ticket lock]], [[Special:PermanentLink/${last('Locks')?.revid}|`,
  );
  const { revid } = last() ?? {};
  await save('Locks', marked('Ticket lock', BUSY) + section('Spin lock'));
  expect([last()?.revid, await writes()]).toEqual([revid, []]);
  await save('Locks', section('Spin lock') + marked('Ticket lock', BUSY));
  expect([text(), await writes()]).toEqual([copyOf(BUSY, 'Locks#Ticket lock', 2), []]);
  await save('Locks', section('Ticket lock', BUSY));
  expect(text()).toBe(redirect);
});

test('it follows a rename, a move of its page, and a move of its section', async () => {
  const { wiki, save, catchUp, text, redirects } = await scene();
  const titled = (heading: string) => marked(heading, BUSY, '{{Subtopic|Spinning|category=C}}');
  await save('Locks', marked() + titled('Spin lock'));
  await save('Locks', marked('Queue lock') + titled('Busy lock'));
  expect(text('Queue lock')).toBe(copyOf(FAIR, 'Locks#Queue lock'));
  expect(text('Spinning')).toBe(`${copyOf(BUSY, 'Locks#Busy lock', 2)}\n\n[[Category:C]]`);
  expect(redirects()['Ticket lock']).toBe('Locks#Queue lock');
  wiki.move('Admin', 'Locks', 'Locking');
  await catchUp();
  expect(text('Queue lock')).toBe(copyOf(FAIR, 'Locking#Queue lock'));
  wiki.save('Editor', 'Locking', titled('Busy lock'));
  await save('Queues', marked('Queue lock'));
  expect(text('Queue lock')).toBe(copyOf(FAIR, 'Queues#Queue lock'));
  await save('Locking', section('Busy lock', BUSY));
  expect(redirects().Spinning).toBe('Locking (retired)');
});

test('it gives no names, and its links and title count for nothing', async () => {
  const { wiki, save, writes, redirects, loseState } = await scene();
  const body = `${FAIR}\n=== Fair queue ===\n${BUSY}`;
  await save('Locks', marked('Ticket lock', body));
  await save('Notes', 'See [[ticket locks]].');
  const expected = { 'Fair queue': 'Locks#Fair queue', 'Ticket locks': 'Locks#Ticket lock' };
  expect(redirects()).toEqual(expected);
  await loseState();
  expect(await writes()).toEqual([]);
  await save('Locks', marked('Ticket lock', `${body}\n=== Grant order ===\n${FAIR}`));
  expect(redirects()).toEqual({ ...expected, 'Grant order': 'Locks#Grant order' });
  expect(latest(wiki.byTitle.get('Ticket lock')).text).toContain('Grant order');
});

test('a lost state is rebuilt from the summary, whatever the text links to first', async () => {
  const { wiki, save, text, loseState, writes, redirects } = await scene({
    rules: { subtopic: { body: `\${text}` } },
  });
  await save('Locks', marked('Ticket lock', `#REDIRECT [[Main Page]]\n${FAIR}`));
  expect(redirects()).toEqual({});
  wiki.skip(1);
  await loseState();
  expect(await writes()).toEqual([]);
  expect(text()).toContain(FAIR);
  await loseState();
  await save('Locks', section('Queue lock'));
  expect(redirects()['Ticket lock']).toBe('Locks#Queue lock');
});

test.each(['Person', 'Redirect fixer'])(
  'an edit by %s makes it theirs, and preview and check say so',
  async (user) => {
    const { wiki, save, text, previewed, context } = await scene();
    await save('Taken', 'An article.');
    await save('Locks', marked() + marked('Taken'));
    expect(await previewed()).toMatchObject({ reason: 'up-to-date' });
    const theirs = `${text()} Mine.`;
    wiki.save(user, 'Ticket lock', theirs);
    expect(await previewed()).toMatchObject({ reason: 'differs' });
    expect((await checkRedirects(context(), () => {})).findings).toMatchObject([
      { problem: 'differs', title: 'Ticket lock', target: 'Locks', fragment: 'Ticket lock' },
    ]);
    await save('Locks', marked('Ticket lock', `${FAIR} Mine.`));
    expect(await previewed()).toMatchObject({ reason: 'exists' });
    await save('Locks', section('Ticket lock', BUSY));
    expect([text(), text('Taken')]).toEqual([theirs, 'An article.']);
  },
);

test("a person's edit just before the update stands", async () => {
  const { wiki, save, text } = await scene();
  await save('Locks', marked());
  wiki.before = ({ action }) => {
    if (action === 'edit') wiki.save('Person', 'Ticket lock', 'Mine.');
    return undefined;
  };
  await save('Locks', marked('Ticket lock', BUSY));
  expect(text()).toBe('Mine.');
});

test('a section that cannot be copied gets a redirect and its reason, also after it had a page', async () => {
  const { save, text, last, previewed, redirects, writes, wiki } = await scene();
  const body = `${FAIR} {{subst:Date}}`;
  const why = { reason: 'uncopyable', detail: expect.stringContaining('subst:') };
  wiki.save('Editor', 'Locks', marked('Ticket lock', body));
  expect(await previewed()).toMatchObject({ action: 'create', rule: 'heading', ...why });
  await save('Locks', marked('Ticket lock', body));
  expect([redirects(), await previewed()]).toMatchObject([REDIRECT, { action: 'skip', ...why }]);
  await save('Locks', marked());
  expect(text()).toBe(copyOf(FAIR));
  wiki.save('Editor', 'Locks', marked('Ticket lock', body));
  expect(await previewed()).toMatchObject({ action: 'update', ...why });
  expect(await writes()).toMatchObject([{ action: 'update', ...why }]);
  expect([redirects(), await writes()]).toEqual([REDIRECT, []]);
  expect(last()?.comment).toContain('cannot be copied');
});

test('an empty section gets a redirect', async () => {
  const { save, redirects } = await scene();
  await save('Locks', marked('Ticket lock', ''));
  expect(redirects()).toEqual(REDIRECT);
});

test('the daemon follows edits to a template, and to the rest of the article', async () => {
  const { save, text, redirects, previewed } = await scene();
  await save('Template:Note', 'A note.');
  await save('Locks', marked('Ticket lock', '{{Note}}'));
  expect(text()).toBe(copyOf('{{Note}}'));
  await save('Template:Note', 'About {{PAGENAME}} only.');
  expect(redirects()).toEqual(REDIRECT);
  expect((await previewed())?.detail).toMatch(
    /show "Ticket lock only\..*" where the article shows "Locks only\./,
  );
  await save('Template:Note', 'A note again.');
  expect(text()).toBe(copyOf('{{Note}}'));
  await save('Locks', `__NOINDEX__\n${marked('Ticket lock', '{{Note}}')}`);
  expect(text()).toBe(copyOf('{{Note}}\n__NOINDEX__'));
});

test('a section that reads otherwise a moment later is looked at again', async () => {
  const { wiki, save, text } = await scene();
  await save('Template:Time', '11:59');
  let renderings = 0;
  wiki.before = ({ action }) => {
    if (action === 'parse' && ++renderings === 2)
      wiki.save('Editor', 'Template:Time', '12:00', { quiet: true });
    return undefined;
  };
  await save('Locks', marked('Ticket lock', '{{Time}}'));
  expect([text(), renderings]).toEqual([copyOf('{{Time}}'), 3]);
});

test('while the wiki fails to render, the name is a redirect, and it is tried again', async () => {
  const { wiki, save, wait, text, redirects } = await scene();
  wiki.before = ({ action }) => (action === 'parse' ? 'parse-failed' : undefined);
  await save('Locks', marked());
  await wait(16);
  expect(redirects()).toEqual(REDIRECT);
  wiki.before = undefined;
  await wait(16);
  expect(text()).toBe(copyOf(FAIR));
});

test('a blanked source is given the grace period', async () => {
  const { save, wait, text, redirects } = await scene();
  await save('Locks', marked());
  await save('Locks', '');
  expect(text()).toBe(copyOf(FAIR));
  await wait(11);
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks (retired)' });
  await save('Locks', marked());
  expect(text()).toBe(copyOf(FAIR));
});

test('it keeps the text when its source is redirected to it', async () => {
  const { save, wait, text } = await scene();
  await save('Locks', marked());
  await save('Locks', '#REDIRECT [[Ticket lock]]');
  await wait(11);
  expect(text()).toBe(copyOf(FAIR));
});

test('a redirect that came to point at it does not stay double when it becomes a redirect', async () => {
  const { save, wait, redirects } = await scene({ maintenance: { graceSeconds: 0 } });
  await save('Locks', marked());
  await save('Spinning', section('Spin lock', BUSY));
  await save('Spinning', '#REDIRECT [[Ticket lock]]');
  expect(redirects()['Spin lock']).toBe('Ticket lock (retired)');
  await save('Locks', section('Ticket lock'));
  await wait(1);
  expect(redirects()['Spin lock']).toBe('Locks (retired)');
});

test('text of a read-restricted page is never copied, and an earlier copy is taken down at once', async () => {
  const { wiki, save, redirects } = await scene();
  await save('Locks', marked() + section('Spin lock', BUSY));
  wiki.restricted.add('Locks');
  await save(
    'Locks',
    marked('Ticket lock', 'Secret.') + marked('Spin lock', 'Secret.') + marked('Futex', 'Secret.'),
  );
  expect(redirects()['Ticket lock']).toBe('Locks (retired)');
  const written = [...wiki.byTitle.values()].filter(({ title }) => title !== 'Locks');
  expect(JSON.stringify(written)).not.toMatch(/Secret|Futex/);
});

test('nothing is copied from a page that keeps bots away', async () => {
  const { save, redirects } = await scene();
  await save('Locks', section('Ticket lock'));
  await save('Locks', `{{nobots}}\n${marked()}${marked('Spin lock', BUSY)}`);
  expect(redirects()).toEqual({ 'Ticket lock': 'Locks#Ticket lock' });
});

test('the cap and a deletion hold', async () => {
  const { wiki, save, text, botEdits } = await scene({ maxPerPage: 2 });
  const page = (body: string) =>
    ['Ticket lock', 'Spin lock', 'Futex'].map((name) => marked(name, body)).join('');
  await save('Locks', page(FAIR));
  await save('Locks', page(BUSY));
  expect([botEdits().length, text('Futex')]).toEqual([4, undefined]);
  wiki.delete('Admin', 'Ticket lock');
  await save('Locks', page(FAIR));
  expect(text()).toBeUndefined();
});

test('a text that a filter refused gives a redirect and is not sent again, but the next one is', async () => {
  const { wiki, save, text, writes, redirects, previewed } = await scene();
  await save('Locks', marked());
  let refusals = 0;
  wiki.before = ({ action, text }) =>
    action === 'edit' && text.includes('spam') && ++refusals ? 'spamblacklist' : undefined;
  wiki.save('Editor', 'Locks', marked('Ticket lock', 'spam') + marked('Spin lock', 'More spam'));
  expect(await writes()).toMatchObject([{ reason: 'uncopyable' }, { reason: 'uncopyable' }]);
  expect(redirects()).toEqual({ ...REDIRECT, 'Spin lock': 'Locks#Spin lock' });
  expect([await writes(), refusals]).toEqual([[], 2]);
  expect((await previewed())?.detail).toContain('spamblacklist');
  wiki.skip(1);
  await save('Locks', marked('Ticket lock', BUSY));
  expect(text()).toBe(copyOf(BUSY));
});

test('undo takes back an update and a creation, and neither is made again', async () => {
  const { wiki, save, text, writes, undo, context } = await scene();
  await save('Locks', marked());
  wiki.skip(5);
  await save('Locks', marked('Ticket lock', BUSY));
  await undo({ since: context().wiki.now() - 60_000 });
  expect([await writes(), text()]).toEqual([[], copyOf(FAIR)]);
  await undo({ page: 'Locks' });
  expect([await writes(), text()]).toEqual([[], undefined]);
});

test('a saved plan that approves a redirect does not approve a page in its place', () => {
  const folder = mkdtempSync(join(tmpdir(), 'waymark-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const action = { action: 'create', title: 'Futex', target: 'Locks', fragment: 'Futex' } as const;
  writeFileSync(
    join(folder, 'plan'),
    JSON.stringify({ page: 'Locks', actions: [{ ...action, rule: 'heading' }] }),
  );
  const steps = (['subtopic', 'declared'] as const).map((rule) => ({ action: { ...action, rule } }));
  const allowed = new SavedPlan(join(folder, 'plan')).restrict({ title: 'Locks', whole: true, steps });
  expect(allowed.steps).toEqual([steps[1]]);
});

test('the body must place the text, and no other body may', () => {
  expect(() => validateSettings({ rules: { subtopic: { body: 'A copy.' } } })).toThrow(
    /rules\.subtopic\.body.*must have/,
  );
  expect(() => validateSettings({ rules: { heading: { body: `\${text}` } } })).toThrow(
    /rules\.heading\.body.*may use only/,
  );
  expect(() => validateSettings({ body: `\${text}` })).toThrow(/body.*may use only/);
});
