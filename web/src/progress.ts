// Says that work is going on, and offers Stop. Work that ends at once shows nothing.

import { button, make } from "./dom";

const PATIENCE_MS = 250;

export class Progress {
  private readonly text = make("span");
  private timer: number | undefined;

  /** `region` is marked busy while the work lasts. */
  constructor(
    private readonly bar: HTMLElement,
    private readonly region: HTMLElement,
    stop: () => void,
  ) {
    bar.append(make("span", "spinner"), this.text, button("Stop", stop));
  }

  get isBusy(): boolean {
    return this.region.ariaBusy === "true";
  }

  begin(): void {
    this.region.ariaBusy = "true";
    this.text.textContent = "Working";
    this.timer ??= window.setTimeout(() => (this.bar.hidden = false), PATIENCE_MS);
  }

  report(text: string): void {
    this.text.textContent = `Working (${text})`;
  }

  end(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.bar.hidden = true;
    this.region.ariaBusy = "false";
  }
}
