// People who edit, move, delete and vandalise at random, and a record of what they left behind.
import type { Person } from '../../scripts/wiki/person.js';
import type { seeded } from './random.js';

const WORDS =
  'amber basalt cedar delta ember flint garnet heron indigo jasper kelp lichen marble nectar onyx'.split(' ');
const capital = (word: string) => word[0].toUpperCase() + word.slice(1);

export const NAMES = WORDS.flatMap((word) => [`${capital(word)} lock`, `${capital(word)} queue`]);
const TITLES = [
  'Alpha',
  'Beta',
  'Gamma',
  'Delta',
  'Epsilon',
  'Kappa vs lambda',
  'Sigma vs omega',
  'Zeta',
  'Theta',
];

export const MARKER = '{{Subtopic}}\n';

export const parts = (text: string) => text.split(/^(?===)/m).map((part) => `${part.trimEnd()}\n`);

export class Community {
  /** The text of each page whose last revision is a person's. */
  readonly written = new Map<string, string>();
  /** Titles that a person deleted or vacated, and nobody filled again. */
  readonly removed = new Set<string>();
  readonly story: string[] = [];
  private readonly earlier = new Map<string, string>();

  constructor(
    private readonly admin: Person,
    private readonly editor: Person,
    private readonly random: ReturnType<typeof seeded>,
  ) {}

  /** One change. The wiki may refuse it, as when the bot got to a title first; then nothing happened. */
  async act() {
    const { pick } = this.random;
    const articles = [...this.written].filter(([, text]) => text.includes('=='));
    const create = () => this.save(pick(TITLES), `Lead.\n${this.section()}${this.section()}`);
    if (articles.length < 2) return create();
    const [title, text] = pick(articles);
    const [lead, ...sections] = parts(`\n${text}`);
    const one = pick(sections);
    const without = [lead, ...sections.filter((other) => other !== one)].join('');
    const [otherTitle, otherText] = pick(articles.filter(([other]) => other !== title));
    const changes = [
      create,
      () => this.save(title, `${text}\n${this.section()}`),
      () => this.save(title, text.replace(one.split('\n')[0], `== ${pick(NAMES)} ==`)),
      () => this.save(title, text.replace(one.split('\n')[0], `== ${pick(NAMES)} ==`)),
      () => this.save(title, without),
      () => {
        const toggled = one.includes(MARKER) ? one.replace(MARKER, '') : one.replace('\n', `\n${MARKER}`);
        return this.save(title, `${text}\n`.replace(one, toggled));
      },
      () => this.save(title, text.replace(/\.$/gm, ` ${pick(WORDS)}.`)),
      () => this.editSubtopic(),
      async () => {
        const saves = [() => this.save(title, without), () => this.save(otherTitle, `${otherText}\n${one}`)];
        for (const save of pick([saves, saves.toReversed()])) await save();
      },
      () =>
        this.save(
          title,
          `${text}\n${pick([`{{Aliases|${pick(NAMES)}}}`, `[[${pick(NAMES).toLowerCase()}s]]`])}`,
        ),
      () => this.save(title, pick(['', `#REDIRECT [[${otherTitle}]]`])),
      () => this.revert(),
      () => this.revert(),
      () =>
        this.move(
          title,
          pick([...TITLES, ...TITLES, `User:Editor/${pick(TITLES)}`, pick(NAMES)]),
          pick([true, false]),
        ),
      () => this.move(title, pick(TITLES), pick([true, false])),
      () => this.delete(pick([title, pick(NAMES)])),
      () => this.undelete(),
      () => this.save(pick(NAMES), pick(['An article.', `#REDIRECT [[${title}]]`])),
    ];
    await pick(changes)().catch((error) => {
      if (!/articleexists|missingtitle|selfmove|redirectexists|cantundelete/.test(error.message)) throw error;
    });
  }

  private section() {
    const { pick } = this.random;
    const marker = pick(['', '', MARKER]);
    return `== ${pick(NAMES)} ==\n${marker}${Array.from({ length: 12 }, () => pick(WORDS)).join(' ')}.\n`;
  }

  private async note(line: string, ...titles: string[]) {
    this.story.push(line);
    for (const title of titles) {
      const { query } = await this.admin.api({
        action: 'query',
        titles: title,
        prop: 'revisions',
        rvprop: 'user|content',
        rvslots: 'main',
      });
      const [last] = query.pages[0].revisions ?? [];
      this.written.delete(title);
      if (last) this.removed.delete(title);
      else this.removed.add(title);
      if (last && last.user !== 'WaymarkBot') this.written.set(title, last.slots.main.content);
    }
  }

  private async save(title: string, text: string) {
    const before = this.written.get(title);
    await this.editor.save(title, text);
    if (before !== undefined) this.earlier.set(title, before);
    await this.note(
      `save ${title}: ${JSON.stringify(text.replace(/^[a-z ]{40,}\.$/gm, (body) => body.slice(0, 14)))}`,
      title,
    );
  }

  /** Adds words to the page of a marked section, whatever that is by now. */
  private async editSubtopic() {
    const marked = [...[...this.written.values()].join('\n').matchAll(/^== (.+) ==\n\{\{Subtopic/gm)];
    const title = this.random.pick(marked)?.[1];
    const text = title && (await this.admin.text(title));
    if (text) await this.save(title, `${text}\nMy own words.`);
  }

  private async revert() {
    const candidates = [...this.earlier].filter(([title]) => this.written.has(title));
    if (candidates.length > 0) await this.save(...this.random.pick(candidates));
  }

  private async move(from: string, to: string, noredirect: boolean) {
    await this.admin.act('move', { from, to, noredirect });
    await this.note(`move ${from} to ${to}${noredirect ? ' without a redirect' : ''}`, from, to);
  }

  private async delete(title: string) {
    await this.admin.act('delete', { title });
    await this.note(`delete ${title}`, title);
  }

  private async undelete() {
    const title = this.random.pick([...this.removed]);
    if (!title) return;
    await this.admin.act('undelete', { title });
    await this.note(`undelete ${title}`, title);
  }
}
