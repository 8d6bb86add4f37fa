import { describe, expect, test } from 'vitest';
import { latest } from '../../support/memory/pages.js';
import { BUSY, memoryScene, section } from '../../support/memory/scene.js';

const asksAboutTitles = (params) => params.inprop === 'protection';

test.each(['the daemon', 'a backfill'])(
  '%s writes nothing for a page that keeps changing, and comes back to it',
  async (who) => {
    const { wiki, catchUp, wait, backfill, redirects } = await memoryScene();
    wiki.save('Editor', 'Locks', section('Ticket lock'));
    const saves = [
      `One.\n${section('Ticket lock')}`,
      `Two.\n${section('Ticket lock')}`,
      section('Spin lock', BUSY),
    ];
    wiki.before = (params) => {
      if (asksAboutTitles(params) && saves.length > 0) wiki.save('Editor', 'Locks', saves.shift() as string);
      return undefined;
    };
    if (who === 'the daemon') await catchUp();
    else expect(await backfill()).toMatchObject([{ title: 'Ticket lock', reason: 'changing' }]);
    expect([saves, redirects()]).toEqual([[], {}]);
    await wait(1);
    expect(redirects()).toEqual({ 'Spin lock': 'Locks#Spin lock' });
  },
);

const RACES = [
  ['an update', 'edit', section('Queue lock'), ['An article.']],
  ['an update, leaving the text as it was', 'edit', section('Queue lock'), ['A slip.', null]],
  ['a deletion', 'delete', 'No sections are left.', ['An article.']],
] as const;

describe.each([
  ['every reply arrives', 0],
  ["the write's reply is lost", 1],
  ['the replies to putting the page back are lost too', 3],
])('when %s', (_, lost) => {
  test.each(RACES)("a person's edit just before %s stands", async (_, action, page, edits) => {
    const { wiki, save, context } = await memoryScene({ maintenance: { graceSeconds: 0, delete: true } });
    await save('Locks', section('Ticket lock'));
    const textNow = () => latest(wiki.byTitle.get('Ticket lock')).text;
    const texts = edits.map((text) => text ?? textNow());
    const isWrite = (params) => 'token' in params && params.title !== 'Queue lock';
    wiki.before = (params) => {
      if (!isWrite(params) || params.action !== action) return undefined;
      for (const text of texts) wiki.save('Person', 'Ticket lock', text);
      wiki.before = undefined;
      return undefined;
    };
    let writes = 0;
    wiki.losesReply = (params) => isWrite(params) && ++writes <= lost && writes % 2 === 1;
    await save('Locks', page);
    expect(wiki.before).toBeUndefined();
    expect(textNow()).toBe(texts.at(-1));
    expect(context().state.redirects.byTitle(['Ticket lock'])).toEqual([]);
  });
});

test('a redirect that a person deleted stays deleted, also after the state is lost', async () => {
  const { wiki, save, loseState, backfill, redirects } = await memoryScene();
  await save('Locks', section('Ticket lock'));
  wiki.delete('Admin', 'Ticket lock');
  await save('Locks', section('Ticket lock') + section('Spin lock', BUSY));
  await loseState();
  await backfill();
  expect(Object.keys(redirects())).toEqual(['Spin lock']);
});
