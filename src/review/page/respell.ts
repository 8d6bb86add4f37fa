// The dialog in which a person corrects a name before accepting it, as in "Ticket lock" for "The ticket lock".
import { ask } from './connection.js';
import { byId, fill, quoted } from './dom.js';

export class RespellDialog {
  private readonly dialog = byId<HTMLDialogElement>('respell');
  private readonly input = byId<HTMLInputElement>('respell-input');
  private name = '';

  constructor(private readonly onName: (name: string) => void) {
    this.input.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      void this.accept();
    });
    byId('respell-accept').onclick = () => this.accept();
    byId('respell-cancel').onclick = () => this.dialog.close();
  }

  open(name: string): void {
    this.name = name;
    fill(byId('respell-title'), 'Accept another name in place of ', quoted(`“${name}”`));
    fill(byId('respell-error'));
    this.input.value = name;
    this.dialog.showModal();
    // What has to go is mostly the first word.
    this.input.setSelectionRange(0, name.search(/(?<=[ '’])\S|$/));
  }

  private async accept(): Promise<void> {
    try {
      const name = await ask<string>('name', { name: this.name, typed: this.input.value });
      if (!this.dialog.open) return;
      this.dialog.close();
      this.onName(name);
    } catch (error) {
      fill(byId('respell-error'), (error as Error).message);
    }
  }
}
