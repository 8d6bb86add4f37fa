import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { ExportReader } from '../../../src/dump/read/export.js';
import { openDump } from '../../../src/dump/read/index.js';
import { XmlFeed } from '../../../src/dump/read/xml.js';
import { UsageError, WaymarkError } from '../../../src/errors.js';
import { exportOf, fileOf, page, pageWithText, read, readFile, revision, useFolder } from './exports.js';

const folder = useFolder();

const GERMAN = `<siteinfo><base>https://wiki.example/?a=1&amp;b=2</base><case>case-sensitive</case><namespaces>
<namespace key="0" /><namespace key="14">Kategorie</namespace><namespace key="100">Bücher</namespace>
</namespaces></siteinfo>`;

describe('the header', () => {
  it('is laid over the default site', async () => {
    const dump = await openDump(fileOf(exportOf(GERMAN, '0.3', 'de')));
    expect(dump.site).toMatchObject({ language: 'de', caseSensitive: true, hasVariants: false });
    expect(dump.site.namespaces).toMatchObject({ kategorie: 14, category: 14, bücher: 100 });
    expect(dump.base).toBe('https://wiki.example/?a=1&b=2');
    await dump.close();
  });

  it('may be missing, and owes nothing to an earlier dump', async () => {
    const dump = await openDump(fileOf(exportOf(pageWithText('A', 'a'), '0.3', 'zh')));
    expect(dump.site).toMatchObject({ language: 'zh', caseSensitive: false, hasVariants: true });
    expect(dump.site.namespaces).not.toHaveProperty('kategorie');
    await dump.close();
  });
});

describe('pages', () => {
  it('have the main slot of schema 0.11, whatever else is there', async () => {
    const inside = `<parentid>3</parentid><contributor><username>Zoë</username><id>99</id></contributor>
      <comment>a &amp; b</comment><model>wikitext</model><text bytes="4">main</text>
      <content><role>extra</role><model>json</model><text>{}</text></content>`;
    const upload = '<upload><contributor><ip>::1</ip></contributor><comment>no</comment></upload>';
    const log = '<logitem><id>5</id><text deleted="deleted"/></logitem>';
    const xml = page('Talk:A', `<ns>1</ns><redirect title="B"/>${revision(inside, 4)}${upload}`) + log;
    expect(await read(exportOf(xml))).toEqual([
      {
        id: 7,
        namespace: 1,
        title: 'Talk:A',
        revision: 4,
        timestamp: '2020-01-01T00:00:00Z',
        user: 'Zoë',
        comment: 'a & b',
        model: 'wikitext',
        redirect: true,
        text: 'main',
      },
    ]);
  });

  it('get their namespace and redirect flag from title and text in schema 0.3', async () => {
    const pages = [
      pageWithText('Bücher:A', '#redirect[[B]]'),
      pageWithText('Star Trek: B', '#WEITERLEITUNG [[C]]'),
      pageWithText('C', '#See [[D]]'),
    ];
    const found = await read(exportOf(GERMAN + pages.join(''), '0.3'));
    expect(found.map(({ namespace, redirect, model }) => [namespace, redirect, model])).toEqual([
      [100, true, 'wikitext'],
      [0, true, 'wikitext'],
      [0, false, 'wikitext'],
    ]);
  });

  it('have their newest revision in any order', async () => {
    const revisions = [
      revision('<comment>imported</comment><text>#REDIRECT [[B]]</text>', 90, 2001),
      revision('<text>same second</text>', 4),
      revision('<contributor deleted="deleted"/><text>newest</text>', 5),
    ];
    const property = fc.asyncProperty(fc.shuffledSubarray(revisions, { minLength: 3 }), async (order) => {
      expect(await read(exportOf(page('A', order.join(''))))).toMatchObject([
        { revision: 5, text: 'newest', comment: '', user: null, redirect: false },
      ]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('have their newest revision when each has a <page> of its own', async () => {
    const elements = [
      page('A', `<redirect title="B"/>${revision('<text>imported</text>', 90, 2001)}`),
      page('A', revision('<text>same second</text>', 4)),
      page('A', revision('<text>newest</text>', 5)),
    ];
    const property = fc.asyncProperty(fc.shuffledSubarray(elements, { minLength: 3 }), async (order) => {
      expect(await read(exportOf(order.join('') + pageWithText('B', 'b')))).toMatchObject([
        { title: 'A', text: 'newest', redirect: false },
        { title: 'B' },
      ]);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('get an id of their own if they have none', async () => {
    const xml = ['', '<id>0</id>', '<id/>'].map(
      (id, n) => `<page><title>${n}</title>${id}${revision('')}</page>`,
    );
    expect((await read(exportOf(xml.join('')))).map(({ id }) => id)).toEqual([-1, -2, -3]);
  });

  it.each([
    ['<text deleted="deleted" />', null],
    ['<text id="5" />', null],
    ['<text bytes="9" location="tt:5" id="5" />', null],
    ['<text bytes="0" id="5" />', ''],
    ['<text xml:space="preserve" />', ''],
  ])('tell withheld text from none: %s', async (xml, text) => {
    expect(await read(exportOf(page('A', revision(xml))))).toMatchObject([{ text }]);
  });

  it('have the text that a conforming parser finds, wherever the chunks end', () => {
    const piece = fc.constantFrom(
      ...['a', ' ', '\n', '\r\n', '\r', 'é', '排', '😀', '\ufffd', '>', '"', ';', 'x'.repeat(1500)],
      ...[
        '&lt;',
        '&gt;',
        '&quot;',
        '&apos;',
        '&amp;',
        '&amp;lt;',
        '&#39;',
        '&#13;',
        '&#x1F600;',
        '&#233;',
        '&#0000000000065;',
      ],
      ...['<![CDATA[<b>&amp;]]>', '<!-- <text> -->'],
    );
    const property = fc.property(
      fc.string({ unit: piece, maxLength: 60, size: 'max' }),
      fc.nat(300),
      (xml, size) => {
        let expected = '';
        const judge = new SaxesParser();
        for (const event of ['text', 'cdata'] as const) judge.on(event, (text) => (expected += text));
        judge.write(`<text>${xml}</text>`).close();

        const reader = new ExportReader();
        const feed = new XmlFeed(reader);
        const bytes = Buffer.from(exportOf(pageWithText('A', xml)));
        for (let at = 0; at < bytes.length; at += size + 1) feed.write(bytes.subarray(at, at + size + 1));
        feed.end();
        expect(reader.pages).toMatchObject([{ text: expected }]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('come after a BOM and a declaration, and from joined exports', async () => {
    const one = (title: string) => `<?xml version="1.0"?>\n${exportOf(pageWithText(title, ''))}`;
    expect(await read(`\ufeff${one('A')}${one('B')}`)).toMatchObject([{ title: 'A' }, { title: 'B' }]);
  });
});

describe('bad input', () => {
  const good = exportOf(pageWithText('Größe', 'one') + pageWithText('Last', 'two'));

  it('is noticed wherever the file is cut', async () => {
    const bytes = Buffer.from(good.trimEnd());
    for (let length = 1; length < bytes.length; length++) {
      await expect(read(bytes.subarray(0, length))).rejects.toThrow(
        new RegExp(`truncated.*at byte ${length}\\b`),
      );
    }
  });

  it.each([
    ['two</text>', 'two</txet>', '</txet>', 'closing tag mismatch'],
    ['two', 't\0wo', '\0', 'zero byte'],
    ['<id>1</id>', '<id>x</id>', '</id><timestamp>', '<id> holds no number'],
    ['one', 'o &nbsp; e', '</page>', '"&nbsp;" is no XML entity'],
    ['one', '&#x110000;', '</page>', 'no XML entity'],
    ['<title>Größe</title>', '', '</page>', 'no title'],
  ])('has its position and cause: %j as %j', async (from, to, culprit, cause) => {
    const bytes = Buffer.from(good.replace(from, to));
    const pattern = new RegExp(`is corrupt: .*${cause}.*at byte ${bytes.indexOf(culprit)}\\b`);
    await expect(read(bytes)).rejects.toThrow(pattern);
  });

  it('comes after the pages before it, and names the last title harmlessly', async () => {
    const dump = await openDump(fileOf(good.replace('Last', 'A&#27;[2J').replace('two', '<')));
    const batches = dump.pages[Symbol.asyncIterator]();
    expect((await batches.next()).value).toMatchObject([{ title: 'Größe' }]);
    await expect(batches.next()).rejects.toThrow('after the title "A\\u001b[2J"');
  });

  it.each([
    ['', 'it is empty'],
    ['{"pages": []}', 'it is not XML'],
    ['<!DOCTYPE html><html></html>', 'it starts with <html>'],
    [Buffer.from('504b030414000000', 'hex'), 'unzip -p'],
    [Buffer.from(`\ufeff${good}`, 'utf16le'), 'UTF-16'],
    [Buffer.from(good, 'latin1'), 'not valid UTF-8'],
    [`${good}junk`, 'outside of root'],
    [good.replace('two', 'x'.repeat(65 * 2 ** 20)), 'limit of 64 MB'],
  ])('is named for what it is (%#)', async (content, cause) => {
    const error = await read(content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WaymarkError);
    expect(error.message).toContain(cause);
  });

  it.each([
    [`${folder}/missing`, 'no such file'],
    [folder, 'it is a folder'],
  ])('is a wrong call when there is no file (%#)', async (path, cause) => {
    await expect(readFile(path)).rejects.toThrow(UsageError);
    await expect(readFile(path)).rejects.toThrow(cause);
  });
});
