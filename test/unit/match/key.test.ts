import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { list, wikiWith } from '../names/support.js';

const PAIRS = {
  en: {
    same: `Spin lock = spinlocks | Spin-Lock = spin_lock | SPIN LOCKS = spin lock | CPUs = cpu | cpus = CPU | CAs = CA
      Type families = type family | Caches = Cache | Matches = Match | Classes = Class | Mutexes = Mutex | Cookies = Cookie
      Viruses = Virus | Indices = Index | Mice = Mouse | Hypotheses = Hypothesis | Structural metrics = Structural metric
      Rules of inference = Rule of inference | Locks (computing) = Lock (computing) | HTTPS = https | E-mail = Email
      Church–Rosser = Church-Rosser | Gödel = Godel | Go\u0308del = Gödel | Straße = STRASSE | Łódź = Lodz | ΟΔΟΣ = οδός
      Moore’s law = Moore's law | ＣＰＵ = CPU | A vs B = B versus A | Locks vs. queues = Queue vs lock | 1–2 = 1-2
      Hypothetical judgements = Hypothetical judgment | Colour vs optimisation = Optimization vs color | É = é
      TCP / IP = TCP/IP | A-side = A side | Widget 17 = Widget17 | %blocks = %block
      The path heuristic = path heuristics | The scheduler = Scheduler | An open socket = the open socket | A spin lock = Spinlock
      Ticket locks: = ticket lock`,
    different: `CAS = CA | News = New | HTTPS = HTTP | https = http | DNS = DN | Windows = Window | iOS = IO | Bus = Bu
      Semantics = Semantic | Loss = Los | Means = Mean | Mars = Mar | Canvas = Canva | C = C++ | C = C# | C++ = C# | C-- = C
      1-2 = 12 | 1 2 = 12 | 1.2 = 12 | -1 = 1 | A- = A | x² = x2 | 1990s = 1990 | %mode = Mode | .NET = Net | Marie = Mary
      É = E | A symmetry = Asymmetry | The rapist = Therapist | мой = мои | がく = かく | ハート = ハト | काम = कम | ≠ = =
      Man bites dog = Dog bites man | VS Code = Code | Arms race = Arm race | A vs B = A vs B vs C | Moore's = Moore
      C: = C | A record = Record | A and B testing = And B testing | Theory = Ory | The 39 steps = 39 steps | Kill the process = Kill process`,
  },
  de: {
    same: 'Leitungen = Leitung | Müller = Mueller | Übung = uebungen | Suchbäume = Suchbaum | Der Suchbaum = Suchbäume',
    different: 'Reis = Rei | Reise = Reis | Bär = Bar | Eins = Ein | Kurs = Kur',
  },
  fr: {
    same: "Réseaux sociaux = Reseau social | Pommes de terre = Pomme de terre | L’arbre binaire = Les arbres binaires | L'eau = Eau",
    different: 'Cours = Cour | Fils = Fil',
  },
  es: { same: 'Redes sociales = Red social | Canciones = Canción', different: 'Año = Ano | París = Pari' },
  it: { same: 'Funzioni = Funzione | Città = Citta', different: 'Casa = Caso | Porta = Porto' },
  ru: { same: 'Алгоритмы = алгоритм | Ёж = Еж | За\u0301мок = Замок', different: 'Мой = Мои | Карты = Карт' },
  nl: { same: 'Café = cafe | CPUs = CPU', different: 'Kaas = Kaa | Mars = Mar | Kans = Kan' },
  sv: { same: 'Får = får', different: 'Får = Far' },
};

describe.each(Object.entries(PAIRS))('keys in %s', (language, { same, different }) => {
  const { key } = wikiWith({ language }).namer;
  const agrees = (pair: string) => new Set(pair.split(' = ').map(key)).size === 1;
  test('agree for spellings of one name', () =>
    expect(list(same).filter((pair) => !agrees(pair))).toEqual([]));
  test('differ for different names', () => expect(list(different).filter(agrees)).toEqual([]));
});

describe('any name', () => {
  const { key } = wikiWith().namer;
  const words = fc.array(fc.stringMatching(/^[b-u][a-z]{2,8}$/), { minLength: 1, maxLength: 4 });

  test('keeps its key whatever parts its words, and with capital initials', () => {
    const property = fc.property(words, fc.constantFrom('-', '_', '–', ' - ', '\u00a0'), (parts, gap) => {
      const capitalised = parts.map((word) => word.charAt(0).toUpperCase() + word.slice(1));
      expect(key(capitalised.join(gap))).toBe(key(parts.join(' ')));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('keeps its key when decomposed', () => {
    const property = fc.property(fc.string({ unit: 'grapheme' }), (name) => {
      expect(key(name.normalize('NFD'))).toBe(key(name));
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});
