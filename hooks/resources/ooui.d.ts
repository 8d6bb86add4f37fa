// The part of OOUI, MediaWiki's library of widgets, that the picker uses.
declare namespace OO.ui {
  /** MediaWiki 1.39 lacks it. */
  const getTeleportTarget: (() => HTMLElement) | undefined;

  class Widget {
    constructor(config?: object);
    $element: [HTMLElement];
    getElementId(): string;
    on(event: 'change' | 'enter' | 'select' | 'click', then: () => void): void;
  }
  class ButtonWidget extends Widget {}
  class MessageWidget extends Widget {}
  class FieldLayout extends Widget {
    constructor(field: Widget, config: object);
  }
  class TextInputWidget extends Widget {
    $input: [HTMLInputElement];
    getValue(): string;
    setValue(value: string): void;
    select(): void;
  }
  class SearchInputWidget extends TextInputWidget {}
  class OptionWidget extends Widget {
    getData(): WaymarkPlace;
  }
  class SelectWidget extends Widget {
    addItems(items: OptionWidget[]): this;
    clearItems(): this;
    findRelativeSelectableItem(from: OptionWidget | null, step: number): OptionWidget | null;
    findSelectedItem(): OptionWidget | null;
    selectItem(item?: OptionWidget): void;
    setFocusOwner(input: [HTMLElement]): void;
  }
  // biome-ignore lint/suspicious/noShadowRestrictedNames: OOUI gives it this name.
  const Error: new (message: object) => object;
  class Process {
    constructor(step: () => unknown);
    next(step: () => void): Process;
  }
  class ProcessDialog extends Widget {
    static static: object;
    $body: [HTMLElement];
    actions: { setAbilities(abilities: Record<string, boolean>): void };
    initialize(): this;
    getSetupProcess(data?: object): Process;
    getReadyProcess(): Process;
    getActionProcess(action: string): Process;
    executeAction(action: string): void;
    close(result: object): void;
  }
  class WindowManager extends Widget {
    addWindows(windows: ProcessDialog[]): void;
    openWindow(window: ProcessDialog): { closed: PromiseLike<WaymarkName | undefined> };
    destroy(): void;
  }
}
