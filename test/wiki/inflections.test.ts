import { expect, test } from 'vitest';
import { outcomes } from '../../scripts/lib/waymark.js';
import { NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { scene, section } from '../support/scene.js';

test('inflected links turn blue, whether the link or its section comes first, and stay so', async () => {
  const php = `${NO_RATE_LIMITS} $wgLanguageCode = 'ru';`;
  const { waymark, editor, redirects } = await scene({ php, settings: { maintenance: { graceSeconds: 0 } } });
  const wheel = section(
    'Гончарный круг',
    "Гончарный круг вращает глину. Его основа — '''тяжёлый маховик'''.",
  );
  const hands = section('Ручная лепка', 'Ручная лепка старше всех других способов.');
  await editor.save('Формовка', wheel);
  await waymark.json('backfill');
  await waymark.watch();
  await editor.save(
    'Дневник',
    'Купил [[гончарные круги]] с [[тяжелым маховиком]], но люблю [[ручную лепку]].',
  );
  await waymark.quiet();
  const onWheel = 'Формовка#Гончарный круг';
  const first = { 'Гончарный круг': onWheel, 'Гончарные круги': onWheel, 'Тяжелым маховиком': onWheel };
  expect(await redirects()).toEqual(first);

  const draft = waymark.file('draft.txt', `${wheel}${hands}{{Aliases|categroy=Глина}}`);
  const [plan] = await waymark.json('preview', 'Формовка', '--file', draft);
  expect(outcomes([plan])).toMatchObject({ 'Ручную лепку': 'create', 'Тяжелым маховиком': 'up-to-date' });
  expect(plan.notes).toEqual([expect.stringContaining('"categroy=Глина" has no effect')]);

  await editor.save('Формовка', wheel + hands);
  await waymark.quiet();
  const onHands = 'Формовка#Ручная лепка';
  expect(await redirects()).toEqual({ ...first, 'Ручная лепка': onHands, 'Ручную лепку': onHands });
});
