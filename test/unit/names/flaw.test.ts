import { describe, expect, test } from 'vitest';
import { DEFAULT_NAMING, list, wikiWith } from './support.js';

const VERDICTS = {
  en: {
    name: `Ticket lock | Ring buffer | Preemption | Sense reversal | Fork and join model | Write through | Topic 12 alpha
      Invalidate before writing | Widget 17 | Heading 3 | Alpha 1 | Compare and swap | Copy on write | Rules of inference
      Operating system | Data structure | Primary key | Key management | Formal language | Working set | Running time
      Building blocks | IT security | CAN bus | World War I | Class A amplifier | Battle of Mill Springs | The Fountainhead
      C# | C++ | Node.js | 3D | 64-bit | TCP/IP | Read/write lock | Double-ended queue | Acme Inc. | Mercury (planet)
      First in, first out (FIFO) | Preemption vs cooperation | Process vs thread | Test and set | Smith v. Jones | Scheduling policy
      Mutual information | Symbolic links`,
    generic: `See also | SEE ALSO | History | Syntax | Example | External link | Early life and career | Further examples
      Notes & references | Tips/tricks | Advanced | Summary of results | Examples: | Frequently asked questions (FAQ)`,
    'not-a-name': `2024-05-01 | 1990s | 5 May 2024 | 19th century | March | 42 | v1.2.3 | 1.4 beta | Widget 2.1.0 | Step 2
      Part IV: Locks | Chapter one | Appendix B | Notes for week 3 | 1. Ticket lock | 2.3 Barriers | A | IV | *** | Exile, 1778–1781
      How do I use one? | How locks work | Locks are slow | Restart your server | Install the driver | Installing Perl
      In kernels | Lock options: | foo() | x = 1 | setup.py | Historical lock contention under heavy load
      Political economy | Process | Ticket lock (solution) | Sierra Leone | Japanese`,
  },
  de: {
    name: 'Ringpuffer | Binäre Suche | Satz des Pythagoras',
    generic:
      'Siehe auch | Einzelnachweise | Leben und Werk | Weitere Beispiele | See also | Example | Examples',
    'not-a-name': 'Frankreich | Schritt 2 | 3. März 2020 | Wie geht das',
  },
  fr: {
    name: 'Tampon circulaire | Pomme de terre',
    generic: 'Voir aussi | Notes et références | Lien externe | Informations générales',
    'not-a-name': 'Étape 2 | XIXe siècle | Comment installer le pilote',
  },
  es: {
    name: 'Búfer circular',
    generic: 'Véase también | Otros ejemplos',
    'not-a-name': 'Paso 2 | Siglo XX | ¿Qué es?',
  },
  it: {
    name: 'Principio antropico',
    generic: 'Voci correlate | Origini e storia',
    'not-a-name': 'Fase 2',
  },
  ru: {
    name: 'Кольцевой буфер | Отказоустойчивость системы',
    generic: 'См. также | Общие сведения',
    'not-a-name': 'Шаг 2 | 1990-е годы | Как установить драйвер | Установить драйвер',
  },
  ja: {
    name: '二重子音 | リングバッファ',
    generic: '関連項目 | 出典・脚注',
    'not-a-name': '第2章 | 2020年 | 設定について',
  },
  'zh-hant': {
    name: '机器学习 | 共和國',
    generic: '參見 | 参见 | 應用與影響',
    'not-a-name': '第二章 | 哲学是什么',
  },
};

describe.each(Object.entries(VERDICTS))('in %s', (language, verdicts) => {
  const { flaw } = wikiWith({ language }).namer;
  test.each(Object.entries(verdicts))('%s', (verdict, names) => {
    const wrong = list(names).filter(
      (name) => (flaw(name)?.replace(/^(?!generic).*/, 'not-a-name') ?? 'name') !== verdict,
    );
    expect(wrong.map((name) => `${name}: ${flaw(name)}`)).toEqual([]);
  });
});

test('the settings add to the generic list and take from it, in any spelling', () => {
  const words = {
    ...DEFAULT_NAMING.words,
    generic: ['Loot table'],
    notGeneric: ['syntax', 'Further examples'],
  };
  const { flaw } = wikiWith({}, { words }).namer;
  expect(['Loot tables', 'Other loot tables', 'Syntax', 'Further examples'].map(flaw)).toEqual([
    'generic',
    'generic',
    undefined,
    undefined,
  ]);
});
