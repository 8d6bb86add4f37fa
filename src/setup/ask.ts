// Questions on a terminal.
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { WaymarkError } from '../errors.js';

export class Asker {
  constructor(
    private readonly input: NodeJS.ReadStream,
    private readonly output: NodeJS.WriteStream,
    private readonly signal: AbortSignal,
  ) {}

  /** An empty answer gives `fallback`; without one, the question is asked again. */
  async text(question: string, fallback?: string): Promise<string> {
    const prompt = fallback ? `${question} [${fallback}]: ` : `${question}: `;
    return (await this.line(prompt, this.output)) || (fallback ?? this.text(question));
  }

  async secret(question: string): Promise<string> {
    const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
    const reading = this.line('', nowhere);
    // Only now is the terminal's own echo off.
    this.output.write(`${question} (not shown): `);
    const answer = await reading;
    this.output.write('\n');
    return answer || this.secret(question);
  }

  async confirm(question: string, usually: boolean): Promise<boolean> {
    const answer = await this.line(`${question} [${usually ? 'Y/n' : 'y/N'}] `, this.output);
    if (answer === '') return usually;
    return /^(y|yes|n|no)$/i.test(answer) ? /^y/i.test(answer) : this.confirm(question, usually);
  }

  /** The start of a choice is enough. */
  async choice<T extends string>(question: string, choices: T[], usually: T): Promise<T> {
    const answer = (await this.text(`${question} (${choices.join(', ')})`, usually)).toLowerCase();
    return choices.find((one) => one.startsWith(answer)) ?? this.choice(question, choices, usually);
  }

  private async line(prompt: string, output: NodeJS.WritableStream): Promise<string> {
    const reader = createInterface({ input: this.input, output, terminal: true, historySize: 0 });
    try {
      return await new Promise<string>((resolve, reject) => {
        // Ctrl-C and Ctrl-D both close it.
        reader.once('close', reject);
        reader.question(prompt, { signal: this.signal }).then((answer) => resolve(answer.trim()), reject);
      });
    } catch {
      this.output.write('\n');
      throw new WaymarkError('Cancelled.');
    } finally {
      reader.close();
    }
  }
}
