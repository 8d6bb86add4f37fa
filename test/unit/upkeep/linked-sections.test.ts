import { expect, test } from 'vitest';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

const FIRING = section('Bottle kiln');

async function linkedScene() {
  const scene = await memoryScene({ select: 'confident' });
  await scene.save('Notes', 'See [[Bottle kiln#Wood fuel]].');
  await scene.save('Firing', FIRING);
  return scene;
}

test('a link that names a section which the page lacks is no request, and the plan says why', async () => {
  const { redirects, backfill } = await linkedScene();
  expect(await backfill()).toMatchObject([
    { title: 'Bottle kiln', reason: 'suggested', detail: expect.stringContaining('"Wood fuel"') },
  ]);
  expect(redirects()).toEqual({});
});

test.each([
  ['the page gains the section', 'Firing', FIRING + section('Wood fuel', BUSY)],
  ['the link drops the section', 'Notes', 'See [[Bottle kiln]].'],
  ['the name is declared', 'Firing', `${FIRING}{{Aliases|Bottle kiln}}`],
  ['the page is accepted', 'Firing', `{{Aliases|auto=all}}\n${FIRING}`],
])('the name is created once %s', async (_, title, text) => {
  const { save, redirects } = await linkedScene();
  await save(title, text);
  expect(redirects()['Bottle kiln']).toBe('Firing#Bottle kiln');
});
