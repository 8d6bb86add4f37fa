// Random histories against a real wiki. The promises are checked from the wiki's own records, not Waymark's.
import { expect, test } from 'vitest';
import { writesOf } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { Community, MARKER, NAMES, parts } from '../support/community.js';
import { seeded } from '../support/random.js';
import { BOTS_MAY_DELETE, notLanding, scene } from '../support/scene.js';

const setting = (name: string, otherwise: number) => Number(process.env[name] ?? otherwise);
const STEPS = setting('MODEL_STEPS', 40);
const SEEDS = Array.from(
  { length: setting('MODEL_SEEDS', 1) },
  (_, index) => setting('MODEL_FIRST_SEED', 1) + index,
);
const STEPS_BETWEEN_CHECKS = 40;

async function expectPromisesKept({ admin, redirects }, community: Community, subtopics: boolean) {
  const story = community.story.join('\n');
  const histories = new Map<string, string[]>();
  for (const { title, revisions } of await admin.list('allrevisions', {
    arvprop: 'user',
    arvdir: 'newer',
    arvlimit: 'max',
  })) {
    histories.set(title, [...(histories.get(title) ?? []), ...revisions.map(({ user }) => user)]);
  }
  const isBot = (user: string) => user === 'WaymarkBot';

  // 1. Nothing that a person wrote last has changed.
  for (const [title, text] of community.written)
    expect(await admin.text(title), `${title}\n${story}`).toBe(text);
  // 2. What a person deleted stays deleted.
  for (const title of community.removed) expect(histories.has(title), `${title}\n${story}`).toBe(false);

  // 3. Each redirect of Waymark's lands, or else is retired and has no article to go to.
  const all = await redirects();
  const own = Object.fromEntries(
    Object.entries<string>(all).filter(([title]) => histories.get(title)?.every(isBot)),
  );
  for (const title of await notLanding(admin, own)) {
    expect(await admin.text(title), `${title}\n${story}`).toContain('to review');
    const { query } = await admin.api({ action: 'query', titles: title, redirects: 1, prop: 'info' });
    expect(query.pages?.every((page) => page.missing || page.redirect) ?? true, `${title}\n${story}`).toBe(
      true,
    );
  }

  // 4. No save was missed: a heading that only one article has is a title, unless a person removed that.
  const articles = [...community.written].filter(([title]) => !title.includes(':'));
  for (const name of NAMES.filter((one) => !community.removed.has(one))) {
    const homes = articles.filter(([, text]) => text.includes(`== ${name} ==`));
    if (homes.length === 1) expect(histories.has(name), `${name}\n${story}`).toBe(true);
  }

  // 5. Waymark's other pages are the marked sections as they are now, and a sole marker has its page.
  const sections = articles.flatMap(([page, text]) =>
    parts(`\n${text}`)
      .filter((part) => subtopics && part.includes(MARKER))
      .map((part) => ({ page, name: part.split('==')[1].trim(), part })),
  );
  const bodyOf = (part: string) => part.replace(/^==.*|\{\{(?:Subtopic|Aliases).*?\}\}/g, '').trim();
  let copies = 0;
  for (const [title, users] of histories) {
    if (title.includes(':') || !users.every(isBot)) continue;
    const homes = sections.filter(({ name }) => name === title);
    if (title in all) {
      const isDeclared = articles.some(([, text]) => text.includes(`{{Aliases|${title}}}`));
      expect(homes.length === 1 && !isDeclared, `${title} is a redirect\n${story}`).toBe(false);
      continue;
    }
    const [, source, body] = /\[\[(.*?)#.*?\n\n(.*)/s.exec(await admin.text(title)) ?? [];
    const expected = homes.filter(({ page }) => page === source).map(({ part }) => bodyOf(part));
    expect(expected, `${title}\n${story}`).toContain(body);
    copies++;
  }
  return copies;
}

test.each(SEEDS)(
  'the promises hold after random changes and restarts (seed %i)',
  async (seed) => {
    const subtopics = seed % 4 !== 0;
    const settings = {
      rules: { subtopic: subtopics },
      maintenance: { graceSeconds: seed % 3 === 0 ? 2 : 0, delete: seed % 2 === 0 },
      limits: { perHour: 1e6, perEditorPerHour: 1e6 },
    };
    const stage = await scene({ php: NO_RATE_LIMITS + BOTS_MAY_DELETE, settings });
    const { waymark, admin, editor } = stage;
    const random = seeded(seed);
    const community = new Community(admin, editor, random);
    let daemon = await waymark.watch();

    for (let step = 1; step <= STEPS; step++) {
      await community.act();
      const roll = random.below(20);
      if (roll < 5) await waymark.quiet('grace');
      else if (roll === 5) {
        await daemon.stop(random.pick(['SIGTERM', 'SIGKILL'] as const));
        community.story.push('(daemon down)');
        for (let missed = random.below(4); missed > 0; missed--) await community.act();
        daemon = await waymark.watch();
      }
      if (roll <= 5) community.story.push('(caught up)');
      if (step % STEPS_BETWEEN_CHECKS !== 0 && step !== STEPS) continue;

      await waymark.settled();
      const copies = await expectPromisesKept(stage, community, subtopics);
      // The seed that always runs must meet the rule.
      if (seed === 1 && step === STEPS_BETWEEN_CHECKS) expect(copies).toBeGreaterThan(0);
      await daemon.stop();
      expect(writesOf(await waymark.json('backfill')), community.story.join('\n')).toEqual([]);
      daemon = await waymark.watch();
    }

    // 6. The preview is the plan that runs, here with every redirect due for a new category.
    await daemon.stop();
    waymark.configure({ ...settings, categories: ['Changed'] });
    const planned = await waymark.json('backfill', '--dry-run');
    const busiest = planned
      .filter(({ page }) => community.written.has(page))
      .sort((a, b) => writesOf([b]).length - writesOf([a]).length)[0];
    if (busiest)
      expect(writesOf(await waymark.json('preview', busiest.page))).toEqual(
        expect.arrayContaining(writesOf([busiest])),
      );
    expect(writesOf(planned).length).toBeGreaterThan(0);
    expect(writesOf(await waymark.json('backfill'))).toEqual(writesOf(planned));
  },
  STEPS * 15_000,
);
