// The dialog in which a person types where a name should point.
import { ask } from './connection.js';
import { byId, fill, make, quoted } from './dom.js';
import type { Destination } from './protocol.js';

export class TargetDialog {
  private readonly dialog = byId<HTMLDialogElement>('aim');
  private readonly input = byId<HTMLInputElement>('aim-input');
  private options: string[] = [];
  /** Below zero, what was typed counts. */
  private marked = -1;
  private name = '';

  constructor(private readonly onDestination: (destination: Destination) => void) {
    this.input.addEventListener('input', () => this.complete());
    this.input.addEventListener('keydown', (event) => this.press(event));
    byId('aim-accept').onclick = () => this.accept();
    byId('aim-cancel').onclick = () => this.dialog.close();
  }

  open(name: string, typed: string): void {
    this.name = name;
    fill(byId('aim-title'), 'Where should ', quoted(`“${name}”`), ' point?');
    this.dialog.showModal();
    this.type(typed);
    this.input.select();
  }

  private type(text: string): void {
    this.input.value = text;
    this.input.focus();
    void this.complete();
  }

  /** A page leads on to its sections. */
  private take(option: string): void {
    this.type(option.includes('#') ? option : `${option}#`);
  }

  private matches(typed: string): Promise<string[]> {
    return ask<string[]>('completions', { name: this.name, typed }).catch(() => []);
  }

  private async complete(): Promise<void> {
    const typed = this.input.value;
    this.marked = -1;
    fill(byId('aim-error'));
    const options = await this.matches(typed);
    if (typed !== this.input.value) return;
    this.options = options;
    this.draw();
  }

  private draw(): void {
    const button = (option: string, index: number) =>
      make(
        'button',
        { tabIndex: -1, ariaCurrent: String(index === this.marked), onclick: () => this.take(option) },
        quoted(option),
      );
    fill(byId('aim-options'), ...this.options.map(button));
  }

  private press(event: KeyboardEvent): void {
    const { key, shiftKey, isComposing } = event;
    const option = this.options[Math.max(0, this.marked)];
    if (isComposing) return;
    if (key === 'Enter') void this.accept();
    else if (key === 'Tab' && !shiftKey && option && option !== this.input.value) this.take(option);
    else if (key === 'ArrowDown') this.marked = Math.min(this.options.length - 1, this.marked + 1);
    else if (key === 'ArrowUp') this.marked = Math.max(-1, this.marked - 1);
    else return;
    event.preventDefault();
    this.draw();
  }

  private async accept(): Promise<void> {
    const destinationOf = (typed: string) => ask<Destination>('destination', { name: this.name, typed });
    const typed = this.options[this.marked] ?? this.input.value;
    try {
      // What was typed comes first: "Locks#" is the page, even if it has just one section.
      const destination = await destinationOf(typed).catch(async (error) => {
        const [only, another] = await this.matches(typed);
        if (only === undefined || another !== undefined) throw error;
        return destinationOf(only);
      });
      if (!this.dialog.open) return;
      this.dialog.close();
      this.onDestination(destination);
    } catch (error) {
      fill(byId('aim-error'), (error as Error).message);
    }
  }
}
