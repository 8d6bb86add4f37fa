import { expect, test } from 'vitest';
import { DEFAULT_NAMING, list, wikiWith } from './support.js';

const { claims } = wikiWith();

test.each([
  ['RISC vs CISC vs. VLIW', 'RISC | CISC | VLIW'],
  ['Invalidate before writing versus write through', 'Invalidate before writing | Write through'],
  ['Flush on write versus write back is the flush', 'Flush on write | Write back is the flush'],
  ['Readers are blocked vs writers starve', 'Readers are blocked | Writers starve'],
  ['Is polling vs waiting a choice', 'Is polling [not-a-name] | Waiting a choice [not-a-name]'],
  ['Git vs Mercurial is what we asked', 'Git [not-a-name] | Mercurial is what we asked [not-a-name]'],
  ['TCP/IP vs OSI', 'TCP/IP | OSI'],
  ['C vs C#', 'C | C#'],
  ['Mutex VS Spinlock', 'Mutex | Spinlock'],
  ['Opt in vs opt out', 'Opt in | Opt out'],
  ['Plan A vs plan B', 'Plan A | Plan B'],
  ['Process vs thread', 'Process | Thread'],
  ['Pointers vs references', 'Pointers | References'],
  ['Comparison of polling versus interrupts', 'Polling | Interrupts'],
  ['Comparison vs hashing', 'Comparison | Hashing'],
  ['Vim vs Emacs comparison', 'Vim | Emacs'],
  ['Vim vs VS Code', 'Vim | VS Code'],
  ['VS Code vs Vim', 'VS Code | Vim'],
  ['Locks: mutex vs semaphore', 'Mutex | Semaphore'],
  ['Locks (mutex vs semaphore)', 'Mutex | Semaphore'],
  ['Mutex vs semaphore (Linux)', 'Mutex | Semaphore'],
  ['Mercury (planet) vs Mercury (element)', 'Mercury (planet) | Mercury (element)'],
  ['Lecture notes/Mutex vs semaphore: Solution', 'Mutex | Semaphore'],
  ['"Hard" vs "soft"', 'Hard | Soft'],
  ['Pros vs cons', 'Pros [generic] | Cons [generic]'],
  ['2019 vs 2020', '2019 [not-a-name] | 2020 [not-a-name]'],
  ['When to use mutex vs semaphore', 'When to use mutex [not-a-name] | Semaphore [not-a-name]'],
])('the title %s', (title, sides) => expect(claims('versus', title)).toEqual(list(sides)));

test.each(
  list(
    'Smith v. Jones | Debugging with VS Code | Debugging with vs code | Remote VS Code | Porting to VS 2019 | Versus | Canvas size',
  ),
)('%s compares nothing', (title) => expect(claims('versus', title)).toEqual([]));

test.each([
  ['Static vs dynamic typing', 'With static typing, errors come early.', 'Static typing | Dynamic typing'],
  ['Static vs dynamic typing', "'''Static''' [[typing]]", 'Static typing | Dynamic typing'],
  [
    'Static vs dynamic typing',
    'It is static. Typing is fun. <!-- static typing -->',
    'Static | Dynamic typing',
  ],
  ['Static vs dynamic typing', 'Ecstatic typing; static vs dynamic typing.', 'Static | Dynamic typing'],
  ['Hard vs soft links', 'A hard link is a name.', 'Hard links | Soft links'],
  ['Python 2 vs 3', 'Python 3 is newer.', 'Python 2 | Python 3'],
  ['Pre- vs post-order', 'Pre-order comes first.', 'Pre-order | Post-order'],
  ['Mutex vs spin lock', 'A mutex is a lock.', 'Mutex | Spin lock'],
])('%s with the text %s', (title, text, sides) => expect(claims('versus', title, text)).toEqual(list(sides)));

test('a side points to its section in any spelling, else to where the versus stands', () => {
  expect(claims('versus', 'Mutex vs spin lock', '== Spinlocks ==\n== Spin lock ==')).toEqual([
    'Mutex',
    'Spin lock#Spinlocks',
  ]);
  expect(claims('versus', 'Scheduling', '== Fibers vs coroutines ==\n=== Coroutine ===')).toEqual([
    'Fibers#Fibers_vs_coroutines',
    'Coroutines#Coroutine',
  ]);
  expect(claims('versus', 'MT vs fibers', '== Multithreading (MT) ==')).toEqual([
    'MT#Multithreading_(MT)',
    'Fibers',
  ]);
});

test.each([
  ['Static versus dynamic typing', 'Static | Dynamic', 'Static typing#Static | Dynamic typing#Dynamic'],
  ['Hard vs soft vs weak links', 'Weak | Soft | Hard', 'Hard links#Hard | Soft links#Soft | Weak links#Weak'],
  [
    'Static versus dynamic typing',
    'Static | Dynamic typing',
    'Static#Static | Dynamic typing#Dynamic_typing',
  ],
  ['Mutex vs spin lock', 'Mutex | Spin lock', 'Mutex#Mutex | Spin lock#Spin_lock'],
])('%s with the sections %s', (title, sections, sides) => {
  const text = list(sections).map((heading) => `== ${heading} ==\nText.`);
  expect(claims('versus', title, text.join('\n'))).toEqual(list(sides));
});

test('sides of a heading are judged on their own, and more strictly', () => {
  expect(claims('versus', 'Rome', '== History vs myth ==')).toEqual([
    'History#History_vs_myth [generic]',
    'Myth#History_vs_myth',
  ]);
});

test('separators come from the language and the settings', () => {
  const german = wikiWith({ language: 'de' }).claims;
  expect(german('versus', 'Mutex im Vergleich zu Semaphor')).toEqual(['Mutex', 'Semaphor']);
  expect(german('versus', 'Vergleich von Mutex vs. Semaphor')).toEqual(['Mutex', 'Semaphor']);
  expect(german('versus', 'Impfung gegen Masern')).toEqual([]);
  expect(german('versus', 'Mutex gegen Semaphor', '== Mutex ==')).toEqual(['Mutex#Mutex', 'Semaphor']);
  const words = { ...DEFAULT_NAMING.words, versus: ['gegen'], leadIns: ['Duell'] };
  expect(wikiWith({ language: 'de' }, { words }).claims('versus', 'Duell Hund gegen Katze')).toEqual([
    'Hund',
    'Katze',
  ]);
});

test.each([
  ['Mutex vs spin lock', 'A mutex locks the resource.', 'Mutex | Spin lock'],
  ['Mutex vs spin lock', 'The mutex locks on entry.', 'Mutex | Spin lock'],
  ['Mutex vs spin lock', 'Threads that hold a mutex lock the resource.', 'Mutex | Spin lock'],
  ['Mutex vs spin lock', 'A mutex sleeps. Taking the mutex lock is slow.', 'Mutex | Spin lock'],
  ['Mutex vs spin lock', 'Each mutex locks one resource.', 'Mutex | Spin lock'],
  ['Mutex vs spin locks', 'A mutex locks data.', 'Mutex | Spin locks'],
  ['Mutex vs spin lock', 'Call pthread_mutex_lock or mutex.lock().', 'Mutex | Spin lock'],
  ['Hard vs soft links', 'Hard links point to inodes.', 'Hard links | Soft links'],
  ['Green tea vs coffee', 'Green coffee beans are raw.', 'Green tea | Coffee'],
  ['Green tea vs coffee', 'Few drink green coffee.', 'Green tea | Coffee'],
  ['Static vs shared library', 'Static libraries are copied in.', 'Static library | Shared library'],
  ['Hard vs soft links', 'Hard and soft links differ. A hard link is a name.', 'Hard links | Soft links'],
  ['Python 2 vs 3', 'Python 3 has 3 kinds of string.', 'Python 2 | Python 3'],
  ['Stoneware vs porcelain/en', '', 'Stoneware | Porcelain'],
  ['Stoneware vs porcelain/zh-hans', '', 'Stoneware | Porcelain'],
  ['Stoneware vs porcelain (Deutsch)', '', 'Stoneware | Porcelain'],
  ['OSI vs TCP/IP', '', 'OSI | TCP/IP'],
  ['Wired vs wi-fi', '', 'Wired | Wi-fi'],
])('%s, with the text "%s"', (title, text, sides) =>
  expect(claims('versus', title, text)).toEqual(list(sides)),
);
