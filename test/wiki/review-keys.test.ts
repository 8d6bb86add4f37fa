// A second look at the same name, in a browser. The review is of a dump, so each decision is in a file at once.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Waymark } from '../../scripts/lib/waymark.js';
import { dumpOf } from '../support/dump.js';
import { section } from '../support/scene.js';
import { reviewer } from './review-support.js';

const sections = (...names: string[]) => names.map((name) => section(name)).join('');
const PAGES = {
  Glazes: sections('Ash glaze', 'Salt glaze', 'Tin glaze', 'Slip trailing'),
  Kilns: sections('Bottle kiln', 'Tunnel kiln', 'Bisque firing', 'Slip trailing'),
  Wheels: sections('Kick wheel'),
  Tools: sections('Cutting wire'),
  Ware: sections('Painting bisque ware'),
  Studio: 'It sells [[bisque]].',
};

async function start(earlier = '') {
  const waymark = new Waymark(undefined, { threshold: 1 }, {});
  onTestFinished(() => waymark.dispose());
  const file = join(waymark.dir, waymark.file('waymark-decisions.txt', earlier));
  const person = await reviewer(waymark);
  await person.start('--dump', waymark.file('dump.xml', dumpOf(PAGES)));
  async function expectSaved(...lines: string[]) {
    await person.shows('#status', 'All saved');
    expect(
      readFileSync(file, 'utf8')
        .match(/(?<=^\* ).*/gm)
        ?.sort() ?? [],
    ).toEqual(lines.sort());
  }
  return { ...person, expectSaved };
}

test('keys act on what a checklist shows when it is visited again', async () => {
  const { page, press, shows, view, goTo, box, ticked, find, answer, expectSaved } = await start();
  const mark = (name: string) => page.locator('.checklist li', { hasText: name }).locator('kbd').click();
  const edited = ['refuse: Kick wheel', 'accept: Treadle wheel -> Tools#Cutting wire'];
  await goTo('Names from several pages');
  await mark('Kick wheel');
  await answer('t', 'cutting wire');
  await answer('e', 'Treadle wheel');
  await expectSaved(...edited);
  await page.reload();
  await goTo('Names from several pages');
  await mark('Treadle wheel');
  await press('x');
  await expectSaved();
  await press('u', 'Shift+N');

  await view('Ties');
  const marked = () => page.locator('.marked .page').innerText();
  await press('ArrowRight');
  const chosen = await marked();
  await press('a');
  await goTo('Slip trailing');
  expect(await marked()).toBe(chosen);
  await view('Checklists');
  await goTo('Names from several pages');
  await press('a');
  await expectSaved(...edited, `accept: Slip trailing -> ${chosen}#Slip trailing`);
  await goTo('Names from several pages');
  await page.getByRole('button', { name: '2 of 2' }).click();
  const other = chosen === 'Kilns' ? 'Glazes' : 'Kilns';
  await shows('li:has(.changed)', `→ ${other}`);
  await press('a');
  await expectSaved(...edited, `accept: Slip trailing -> ${other}#Slip trailing`);
  await goTo('Names from several pages');
  await page.getByRole('button', { name: 'Refuse all' }).click();
  const refused = ['Kick wheel', 'Slip trailing', 'Cutting wire', 'Painting bisque ware'].map(
    (one) => `refuse: ${one}`,
  );
  await expectSaved(...refused);

  await goTo('Kilns');
  await press('Shift+A', 'r');
  await goTo('Kilns');
  expect(await ticked()).toEqual([]);
  await press('a');
  await goTo('Glazes');
  await press('Shift+N', 'p');
  await goTo('Glazes');
  expect(await ticked()).toHaveLength(3);
  await box('Tin glaze').uncheck();
  await press('a');
  await expectSaved(...refused, 'refuse page: Kilns', 'accept page: Glazes', 'refuse: Tin glaze');

  await view('Suggested');
  const all = await page.locator('#rows .name').count();
  await find('tunnel');
  await press('s');
  await shows('#card', 'may hide others');
  await press('/', 'Escape');
  expect([await page.inputValue('#search'), await page.locator('#rows .name').count()]).toEqual(['', all]);
  expect(await page.locator('.chips').count()).toBe(0);
  await press('y');
  await shows('.chips', 'likely to be good');
});

test('a red link gets the next place when one is turned down, and earlier decisions can be changed', async () => {
  const earlier = '* refuse: Ash glaze\n* accept: Flue -> Kilns\n* accept page: Tools\n';
  const { page, press, shows, view, find, answer, expectSaved } = await start(earlier);
  await view('Decided');
  await find('ash');
  await shows('.verdict', 'refused');
  await shows('.where', 'Ash glaze');
  await press('a');
  await find('flue');
  await answer('t', 'Kilns#bott');
  await find('tools');
  await press('x');
  const changed = ['accept: Ash glaze -> Glazes#Ash glaze', 'accept: Flue -> Kilns#Bottle kiln'];
  await expectSaved(...changed);

  await press('Escape');
  await view('Red links');
  await shows('.where', 'Bisque firing');
  const places = await page.locator('.where').allInnerTexts();
  const [first, second] = places.map((text) => text.replace('→ ', '').replace(' › ', '#'));
  await press('n');
  expect(await page.locator('.where').allInnerTexts()).toEqual(places.slice(1));
  await press('a');
  await expectSaved(...changed, `refuse place: Bisque -> ${first}`, `accept: Bisque -> ${second}`);
  await press('u', 'u', 'u', 'u', 'u');
  await expectSaved('refuse: Ash glaze', 'accept: Flue -> Kilns', 'accept page: Tools');
});
