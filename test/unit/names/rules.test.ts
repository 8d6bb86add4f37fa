import { describe, expect, test } from 'vitest';
import { DEFAULT_SITE } from '../../../src/site.js';
import { list, wikiWith } from './support.js';

const { claims, name } = wikiWith();

describe('abbreviations', () => {
  test.each([
    ['Multithreading (MT)', 'Multithreading | MT | MT (multithreading)'],
    [
      'TLB (translation lookaside buffer)',
      'Translation lookaside buffer | TLB | Translation lookaside buffer (TLB)',
    ],
    ['World Wide Web Consortium (W3C)', 'World Wide Web Consortium | W3C | W3C (World Wide Web Consortium)'],
    [
      'Extensible markup language (XML)',
      'Extensible markup language | XML | XML (extensible markup language)',
    ],
    ['Peer-to-peer (P2P)', 'Peer-to-peer | P2P | P2P (peer-to-peer)'],
    ['Quality of service (QoS)', 'Quality of service | QoS | QoS (quality of service)'],
    ['Virtual machines (VMs)', 'Virtual machines | VMs | VMs (virtual machines)'],
    ['Frames per second (fps)', 'Frames per second | Fps | Fps (frames per second)'],
    ['Threads vs multiprocessing (MP)', 'Multiprocessing | MP | MP (multiprocessing)'],
  ])('%s', (title, names) => expect(claims('abbreviation', title)).toEqual(list(names)));

  test.each(
    list(
      'Mercury (planet) | Locks (API) | Paris (PARIS) | Python (Py) | Planet (pet) | Memory management in kernels (MM) | Vitamin (V)',
    ),
  )('%s gives nothing', (title) => expect(claims('abbreviation', title)).toEqual([]));

  test('German nouns keep their capital', () => {
    expect(wikiWith({ language: 'de' }).claims('abbreviation', 'Betriebssystem (BS)')).toContain(
      'BS (Betriebssystem)',
    );
  });
});

describe('declarations', () => {
  test('point to their section, carry categories and have no flaw', () => {
    const text =
      "{{aliases|History|''2024''||4=a=b}}\n== Ticket lock ==\n{{Template:Aliases|bakery_lock|category=Category:algorithms|category2=Locks}}";
    expect(claims('declared', 'Locks', text)).toEqual(['History', '2024', 'A=b', 'Bakery lock#Ticket_lock']);
    expect(name('Locks', text).claims[3]?.categories).toEqual(['Algorithms', 'Locks']);
  });

  test('leave out what is not plain text', () => {
    const { claims } = name('Locks', '{{Aliases|{{PAGENAME}}|Latch|category={{x}}}}<!-- {{Aliases|Old}} -->');
    expect(claims).toEqual([{ name: 'Latch', key: 'latch', rule: 'declared', anchor: null, source: 'text' }]);
  });

  test('use the configured template, under a localised namespace', () => {
    const namespaces = { ...DEFAULT_SITE.namespaces, vorlage: 10, kategorie: 14 };
    const templates = { aliases: 'Vorlage:Auch bekannt', createPage: 'Neu', anchors: [] };
    const german = wikiWith({ language: 'de', namespaces }, { templates });
    expect(
      german.name('Sperre', '{{Aliases|X}}{{vorlage:auch_bekannt|Riegel|category=Kategorie:Y}}').claims,
    ).toMatchObject([{ name: 'Riegel', categories: ['Y'] }]);
  });
});

describe('weak names', () => {
  test('bold terms and definitions land on their section', () => {
    const text =
      "'''Locks''' or '''latches,''' '''Note:'''\n== Kinds ==\nA '''fast user mutex (FUM)'''.\n; Seqlock : A lock.";
    expect(claims('bold', 'Locks', text)).toEqual(
      list(
        'Latches | Note [generic] | Fast user mutex (FUM)#Kinds | Fast user mutex#Kinds | FUM#Kinds | FUM (fast user mutex)#Kinds',
      ),
    );
    expect(claims('definition', 'Locks', text)).toEqual(['Seqlock#Kinds']);
  });

  test('ids land on themselves, and anchors depend on their template', () => {
    const anchors = name(
      'Locks',
      '<span id="big lock"></span>\n== Kinds ==\n{{anchor|rw lock}}',
    ).claims.filter((claim) => claim.rule === 'anchor');
    expect(anchors).toEqual([
      { name: 'Big lock', key: 'biglock', rule: 'anchor', anchor: 'big_lock', source: 'text' },
      {
        name: 'Rw lock',
        key: 'rwlock',
        rule: 'anchor',
        anchor: 'rw_lock',
        source: 'text',
        via: { template: 'Anchor', section: 'Kinds' },
      },
    ]);
  });

  test.each([
    ['Implicit and explicit parameters', 'Implicit | Implicit parameters | Explicit parameters'],
    ['Mutexes, latches, and barriers', 'Mutexes | Latches | Barriers'],
    ['Difference between stacks & heaps', 'Stacks | Heaps'],
  ])('halves of %s', (title, halves) => expect(claims('half', title)).toEqual(list(halves)));

  test("a title is offered without its sigil or the wiki's name", () => {
    const acme = wikiWith({ namespaces: { ...DEFAULT_SITE.namespaces, 'the acme wiki': 4 } }).claims;
    const titles = ['%freeze', 'Acme style guide', 'Acme', 'Project plan', '$5 note'];
    expect(titles.map((title) => acme('half', title))).toEqual([['Freeze'], ['Style guide'], [], [], []]);
  });

  test('a half lands on its section, and a gate has no halves', () => {
    expect(claims('half', 'Stacks and heaps', '== Heap ==')).toEqual(['Stacks', 'Heaps#Heap']);
    expect(claims('half', 'Logical AND gate')).toEqual([]);
  });
});

test.each([
  ['{{nobots}}', 'nobots'],
  ['{{bots|deny=all}}', 'nobots'],
  ['{{Bots|deny=Other, link_bot}}', 'nobots'],
  ['{{bots|allow=none}}', 'nobots'],
  ['{{bots|allow=Link bot 2}}', 'nobots'],
  ['{{Aliases|auto=no}}{{nobots}}', 'nobots'],
  ['{{Aliases|A|auto=No}}', 'auto-off'],
  ['{{bots}}{{bots|allow=all}}{{bots|deny=none}}{{bots|deny=Link}}{{Aliases|auto=yes}}', undefined],
  ['{{bots|allow=Other,User:Link bot}}', undefined],
  ['<nowiki>{{nobots}}</nowiki>', undefined],
])('%s opts out as %s', (text, optOut) => {
  expect(wikiWith({}, { botNames: ['Link bot@waymark'] }).name('Locks', text).optOut).toBe(optOut);
});

test('page requests keep their parameters as written', () => {
  const text =
    "{{Create page|''new'' lock|first|template=Template:stub|x=[[a|b]]}}{{Create page|Bare}}{{Create page|template=Stub}}";
  expect(name('Locks', text).requests).toEqual([
    {
      title: 'New lock',
      template: 'Stub',
      parameters: [
        ['1', 'first'],
        ['x', '[[a|b]]'],
      ],
    },
    { title: 'Bare', template: '', parameters: [] },
  ]);
});
