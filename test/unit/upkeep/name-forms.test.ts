import { expect, test } from 'vitest';
import { summaryOf } from '../../../src/plan/summary.js';
import { latest } from '../../support/memory/pages.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

test('the numbered redirect of an earlier release stays, and follows its section', async () => {
  const scene = await memoryScene({ maintenance: { graceSeconds: 0, delete: true } });
  const { wiki, save, backfill, redirects, botEdits } = scene;
  const rest = section('Spray booth', BUSY);
  wiki.save('Editor', 'Glazing', section('2. Dip glazing') + rest);
  const text = '#REDIRECT [[Glazing#2. Dip glazing]]\n\n[[Category:Automatic redirects]]';
  wiki.save('WaymarkBot', '2. Dip glazing', text, { comment: summaryOf('heading', 'Glazing') });
  await scene.loseState();
  await backfill();
  const bothAt = (place: string) => ({ '2. Dip glazing': place, 'Dip glazing': place });
  expect(redirects()).toMatchObject(bothAt('Glazing#2. Dip glazing'));
  expect(botEdits().filter(({ title }) => title === '2. Dip glazing')).toHaveLength(1);

  await scene.wait(600);
  await save('Glazing', section('3. Dip glazing') + rest);
  expect(redirects()).toMatchObject(bothAt('Glazing#3. Dip glazing'));
  await save('Methods', section('3. Dip glazing'));
  await save('Glazing', rest);
  expect(redirects()).toEqual({ ...bothAt('Methods#3. Dip glazing'), 'Spray booth': 'Glazing#Spray booth' });
});

test('{{Aliases}} without names styles the redirects to its page or section', async () => {
  const settings = { redirectTemplates: ['R term', 'R short'], body: 'Plain.', categories: [] };
  const { wiki, save } = await memoryScene(settings);
  const text = `{{Aliases|category=Cache terms}}{{Aliases|Caching}}
    \n== Write policy ==\n{{Aliases|category=Writes|template=R term}}<span id="Dirty bit"></span>[[Dirty bit]]
    \n=== Write back ===\n{{Aliases|WB|template=r short}}
    \n== Victim buffer ==\n{{Aliases|template=Not listed}}`;
  const bodies = () =>
    Object.fromEntries(
      [...wiki.byTitle.values()]
        .map((page) => [page.title, latest(page).text])
        .filter(([, text]) => text.startsWith('#REDIRECT'))
        .map(([title, text]) => [title, text.split(/\n+/).slice(1).join(' ')]),
    );
  await save('Caches', text);
  const [page, writes] = ['[[Category:Cache terms]]', '[[Category:Cache terms]] [[Category:Writes]]'];
  expect(bodies()).toEqual({
    Caching: `Plain. ${page}`,
    'Write policy': `{{Template:R term}} ${writes}`,
    'Dirty bit': `{{Template:R term}} ${writes}`,
    'Write back': `{{Template:R term}} ${writes}`,
    WB: `{{Template:R short}} ${writes}`,
    'Victim buffer': `Plain. ${page}`,
  });

  await save('Caches', text.replace(/\{\{Aliases\|category=.*?\}\}/g, ''));
  expect(Object.entries(bodies()).filter(([, body]) => body !== 'Plain.')).toEqual([
    ['WB', '{{Template:R short}}'],
  ]);
});
