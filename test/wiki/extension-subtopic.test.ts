import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/lib/browser.js';
import { freePort, NO_RATE_LIMITS } from '../../scripts/wiki/scratch.js';
import { scene, section } from '../support/scene.js';
import { editorsPage, errorsOf, extensionSettings } from './extension-support.js';

const [SOURCE, HEADING, COPY] = ["Bob's locks & 100%", 'Q&A [fair] locks', "Bob's Q&A"];
/** The browser must not keep the page as it was before the extension was loaded. */
const SETTINGS = `${NO_RATE_LIMITS} $wgCachePages = false;`;

test('a subtopic page is edited in its section, and the editor comes back to it', async () => {
  const { wiki, waymark, editor } = await scene({ php: SETTINGS, settings: { rules: { subtopic: true } } });
  const marked = section(HEADING, `{{Subtopic|${COPY}}}\nFirst words.`);
  await editor.save('Template:Subtopic', '<noinclude>Shows nothing.</noinclude>');
  await editor.save(SOURCE, section('Futex') + marked + section('Latch'));
  await waymark.json('backfill');

  const [browser, errors] = [await launchBrowser(), [] as string[]];
  onTestFinished(() => browser.close());
  const page = await editorsPage(browser, wiki, errors);
  const box = page.locator('#wpTextbox1');
  const editVia = async (link: string) => {
    await page.goto(wiki.pageUrl(COPY));
    await page.locator(link).click();
    return box.inputValue();
  };
  const IN_PAGE = 'a:text("Edit it there")';

  // Without the extension, the link opens the section, and the copy's own text warns.
  expect(await editVia(IN_PAGE)).toBe(marked);
  expect(await editVia('#ca-edit a')).toMatch(/^<!-- If you save this page, it stops following/);

  // The bot has not seen the new section above, so the link's number is out of date.
  wiki.configure(SETTINGS + extensionSettings(wiki, await freePort()));
  await editor.save(SOURCE, section('Barrier') + section('Futex') + marked + section('Latch'));
  expect(await editVia(IN_PAGE)).toBe(marked);
  expect(await editVia('#ca-waymark-edit a')).toBe(marked);
  await box.fill(marked.replace('First', 'Second'));
  await page.locator('#wpPreview').click();
  await page.locator('.previewnote').waitFor();
  await page.locator('#wpSave').click();
  await page.getByText('the bot will bring the change here').waitFor();
  expect(await page.locator('h1').innerText()).toBe(COPY);
  expect(await editor.text(SOURCE)).toMatch(/Futex.*Second words.*Latch/s);

  // The page reloads itself, and says no more once the copy has followed.
  await page.waitForURL(/waymarkwait=0/);
  await waymark.json('backfill');
  await page.reload();
  await page.getByText('Second words.').waitFor();
  expect(await page.locator('.mw-waymark-copy').count()).toBe(0);

  await page.goto(wiki.url + (await page.locator('#ca-waymark-edit-copy a').getAttribute('href')));
  expect(await page.locator('.mw-waymark-copy').innerText()).toContain(
    `section of ${SOURCE}. If you save it`,
  );
  await editor.save(COPY, 'My own words.');
  expect(await editVia('#ca-edit a')).toBe('My own words.\n');
  expect(await page.locator('.mw-waymark-copy').count()).toBe(0);
  expect([errors, errorsOf(wiki)]).toEqual([[], []]);
});
