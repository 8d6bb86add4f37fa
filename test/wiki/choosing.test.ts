import { expect, test } from 'vitest';
import { actionsOf, eventually, outcomes, writesOf } from '../../scripts/lib/waymark.js';
import { editsBy, notLanding, scene, section } from '../support/scene.js';

test('a weak name is created once it is linked, whichever is saved first', async () => {
  const { waymark, editor, admin, redirects } = await scene();
  await editor.save('Template:Anchor', '<span id="{{{1}}}"></span>');
  await editor.save('Old page', `A '''livelock''' is busy.\n${section('Unasked heading')}`);
  await editor.save(
    'Early links',
    '[[ticket locks]] [[Dynamic vs. static]] [[cafe menu]] [[Step 2]] [[See also]]',
  );
  await waymark.watch();
  await editor.save(
    'Locks and latches',
    `${section('Ticket lock', "A '''convoy''' or a '''herd'''.\n; Backoff : Waiting.\n{{anchor|Fair queue}} <b id=\"Hot spot\">x</b> {{Visible anchor|No template}}")}${section('Step 2')}${section('See also')}`,
  );
  await editor.save('Static vs dynamic', section('Café menu'));
  await waymark.quiet();
  expect(await redirects()).toEqual({
    'Ticket lock': 'Locks and latches#Ticket lock',
    'Ticket locks': 'Locks and latches#Ticket lock',
    'Step 2': 'Locks and latches#Step 2',
    Static: 'Static vs dynamic',
    Dynamic: 'Static vs dynamic',
    'Dynamic vs. static': 'Static vs dynamic',
    'Café menu': 'Static vs dynamic#Café menu',
    'Cafe menu': 'Static vs dynamic#Café menu',
  });

  await editor.save(
    'Late links',
    '[[convoy]] [[backoff]] [[fair queue]] [[Hot spot]] [[No template]] [[latches]] [[livelock]]',
  );
  await editor.save('Talk:Late links', '[[Locks And Latches]]');
  await waymark.quiet();
  const made = await redirects();
  expect(made).toMatchObject({
    Convoy: 'Locks and latches#Ticket lock',
    Backoff: 'Locks and latches#Ticket lock',
    'Fair queue': 'Locks and latches#Fair queue',
    'Hot spot': 'Locks and latches#Hot spot',
    'No template': 'Locks and latches#Ticket lock',
    Latches: 'Locks and latches',
    'Locks And Latches': 'Locks and latches',
    Livelock: 'Old page',
  });
  expect(Object.keys(made)).toHaveLength(16);
  expect(await notLanding(admin, made)).toEqual([]);
  // Both work beside the daemon.
  for (const command of [
    ['preview', 'Old page'],
    ['backfill', '--dry-run'],
  ]) {
    expect(writesOf(await waymark.json(...command)).map(({ title }) => title)).toEqual(['Unasked heading']);
  }
});

test('a link that only a template makes counts, although the wiki records it after the page was read', async () => {
  const { waymark, editor, admin, proxy } = await scene();
  await editor.save('Template:See', '<includeonly>[[{{{1}}}]]</includeonly>');
  await editor.save('Locks', "A '''convoy''' is slow.");
  await waymark.watch();
  await waymark.quiet();
  proxy.handler = async ({ params, forward }) => {
    if (!params.rvprop) return undefined;
    const reply = await forward();
    const body = JSON.stringify(JSON.parse(reply.body), (key, value) =>
      key === 'links' ? undefined : value,
    );
    return { ...reply, body };
  };
  await editor.save('Traffic', '{{See|convoy}}');
  expect(await eventually(() => admin.text('Convoy'))).toContain('[[Locks]]');
});

test('a title that a link uses with a section that the page lacks is only suggested', async () => {
  const { waymark, editor } = await scene();
  await editor.save('Notes', 'See [[Bottle kiln#Fuel|the fuel]] and [[Salt glaze#Bottle kiln]].');
  await editor.save('Firing', section('Bottle kiln') + section('Salt glaze'));
  const expected = { 'Bottle kiln': 'suggested', 'Salt glaze': 'create' };
  expect(outcomes(await waymark.json('backfill', '--dry-run'))).toMatchObject(expected);
  expect(outcomes(await waymark.json('preview', 'Firing'))).toEqual(expected);
});

test('pages contest names, and each mode of select takes its share', async () => {
  const { waymark, editor } = await scene();
  await editor.save('Template:See', '[[{{{1}}}]]');
  await editor.save('Spin locks', 'An article.');
  await editor.save('Zebra', section('Shared term') + section('Declared term') + section('History'));
  await editor.save(
    'Alpha',
    ['Shared term', 'Spin lock', 'Lone term', 'Linked term', '2024', 'Mutex']
      .map((name) => section(name))
      .join(''),
  );
  await editor.save(
    'Mutex vs futex',
    '{{Aliases|Declared term|History}} [[Shared term]] {{See|Linked term}} [[Gone link]]',
  );
  const plan = async (select: string) => {
    const plans = await waymark.json('backfill', '--dry-run', '--select', select);
    return Object.fromEntries(plans.map((one) => [one.page, outcomes([one])]));
  };
  const distinct = await plan('distinct');
  expect(distinct).toMatchObject({
    Alpha: {
      'Shared term': 'ambiguous',
      'Spin lock': 'similar-title',
      'Lone term': 'create',
      'Linked term': 'create',
      2024: 'not-a-name',
      Mutex: 'claimed-elsewhere',
    },
    Zebra: { 'Shared term': 'ambiguous', 'Declared term': 'claimed-elsewhere', History: 'generic' },
    'Mutex vs futex': { 'Declared term': 'create', History: 'create', Mutex: 'create', Futex: 'create' },
  });
  const [previewed] = await waymark.json('preview', 'Alpha', '--select', 'distinct');
  expect([outcomes([previewed]), previewed.notes]).toEqual([distinct.Alpha, undefined]);
  expect(await plan('wanted')).toMatchObject({
    Alpha: { 'Shared term': 'ambiguous', 'Lone term': 'not-linked', 'Linked term': 'create' },
    'Mutex vs futex': { 'Declared term': 'create', Mutex: 'not-linked' },
  });
  expect(await plan('all')).toMatchObject({
    Alpha: { 'Shared term': 'claimed-elsewhere', 'Spin lock': 'create', 2024: 'create' },
    Zebra: { 'Shared term': 'create', History: 'claimed-elsewhere' },
  });
});

test('filters, opt-outs and the cap hold, run after run', async () => {
  const settings = {
    maxPerPage: 3,
    exclude: ['Secret*'],
    excludePages: ['/^Draft/'],
    headingLevels: [2],
    rules: { versus: false },
  };
  const { waymark, editor, admin } = await scene({ settings });
  const trees = ['Oak tree', 'Elm tree', 'Ash tree', 'Fir tree'];
  await editor.save('Wood', `${trees.map((name) => section(name)).join('')}{{Aliases|Timber}}`);
  await editor.save('Cats vs dogs', `${section('Secret door')}=== Deep term ===\n{{Aliases|Secret name}}`);
  await editor.save('Draft one', section('Draft term'));
  await editor.save('Denied', `{{bots|deny=WaymarkBot}}\n${section('Denied term')}`);
  await editor.save('Allowed', `{{bots|allow=WaymarkBot}}\n${section('Allowed term')}`);
  await editor.save('Manual', `{{Aliases|By hand|auto=no}}\n${section('Manual term')}`);
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    Timber: 'create',
    'Oak tree': 'create',
    'Elm tree': 'create',
    'Ash tree': 'cap',
    'Fir tree': 'cap',
    Cats: 'rule-off',
    'Secret door': 'excluded',
    'Secret name': 'create',
    'Deep term': 'level',
    'Draft term': 'excluded',
    'Denied term': 'nobots',
    'Allowed term': 'create',
    'By hand': 'create',
    'Manual term': 'auto-off',
  });
  await admin.act('delete', { title: 'Oak tree' });
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
});

test('categories and bodies come from the settings, and page text stays text in them', async () => {
  const settings = {
    categories: ['Category:Robot made'],
    inheritCategories: true,
    // biome-ignore lint/suspicious/noTemplateCurlyInString: Waymark's own placeholders
    rules: { declared: { categories: ['Aliases'], body: '{{#if:1|See ${fragment}}}' } },
  };
  const { waymark, editor, admin } = await scene({ settings });
  const hostile = '<nowiki>}} [[Category:Evil]] {{Evil}} ~~~~ <b></nowiki>';
  await editor.save(
    'Locks',
    `== ${hostile} ==\n{{Aliases|Bakery lock|category=Algorithms}}\n[[Category:Concurrency|*]]`,
  );
  await waymark.json('backfill');
  const { parse } = await admin.api({
    action: 'parse',
    page: 'Bakery lock',
    prop: 'categories|templates|text',
  });
  expect(parse.categories.map(({ category }) => category)).toEqual([
    'Robot_made',
    'Aliases',
    'Algorithms',
    'Concurrency',
  ]);
  expect(parse.templates).toEqual([]);
  expect(parse.text).not.toMatch(/<b>|User:WaymarkBot/);

  waymark.configure({ categories: ['Other'], body: '{{R to section}}' });
  const planned = await waymark.json('backfill', '--dry-run');
  expect(writesOf(planned)).toMatchObject([
    { action: 'update', title: 'Bakery lock', reason: 'restyled', categories: ['Other', 'Algorithms'] },
  ]);
  await waymark.json('backfill');
  expect(await admin.text('Bakery lock')).toMatch(
    /\]\]\n\n\{\{R to section\}\}\n\n\[\[Category:Other\]\]\n\[\[Category:Algorithms\]\]$/,
  );
});

test('pages are created on request only from allowed templates, and cause nothing more', async () => {
  const { waymark, editor, admin } = await scene();
  await editor.save(
    'Template:Stub',
    '<includeonly>About {{{x}}}. [[hidden gem]] {{Create page|Chain|template=Stub}}</includeonly>',
  );
  await editor.save(
    'Requests',
    "'''hidden gem''' {{Create page|Cats vs dogs|template=stub|x=[[Category:Evil]] {{Evil}}}} {{Create page|Other|template=Infobox}} {{Create page|Talk:X|template=Stub}}",
  );
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({ 'Cats vs dogs': 'rule-off' });

  waymark.configure({ createPageFrom: ['Stub'] });
  expect(outcomes(await waymark.json('backfill'))).toMatchObject({
    'Cats vs dogs': 'create',
    Other: 'template-not-allowed',
    'Talk:X': 'namespace',
  });
  const { parse } = await admin.api({ action: 'parse', page: 'Cats vs dogs', prop: 'categories|templates' });
  expect([parse.categories, parse.templates.map(({ title }) => title)]).toEqual([
    [],
    ['Template:Stub', 'Template:Create page'],
  ]);
  expect(writesOf(await waymark.json('backfill'))).toEqual([]);
  waymark.loseState();
  expect(actionsOf(await waymark.json('backfill')).find(({ title }) => title === 'Cats')?.reason).toBe(
    'generated',
  );
  expect(await editsBy(admin)).toHaveLength(1);
});
