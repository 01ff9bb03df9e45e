// A box for code: a transparent textarea over a copy of its text that the engine has coloured.

import { make } from "./dom";
import { spans } from "./lines";
import type { Line } from "./messages";
import type { Language, Place } from "./protocol";
import type { Serve } from "./wasm";

/** A longer text is not coloured, since that is done again at each key. */
const MOST_COLOURED = 20_000;

export class Field {
  private readonly copy = make("pre");
  private mistake: Place | undefined;

  /** `serve` is an engine on this thread, so that colours keep up with keys while a worker is busy. */
  constructor(
    readonly input: HTMLTextAreaElement,
    private language: Language,
    private readonly serve: Serve,
  ) {
    this.copy.ariaHidden = "true";
    input.before(this.copy);
    input.addEventListener("input", () => this.underline(undefined));
    for (const event of ["keyup", "click", "focus", "blur"]) input.addEventListener(event, () => this.paint());
    this.paint();
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    this.input.value = text;
    this.underline(undefined);
  }

  get beforeCursor(): string {
    return this.text.slice(0, this.input.selectionStart);
  }

  /** Replaces the text from `start` to the cursor. */
  insert(text: string, start = this.input.selectionStart): void {
    this.input.setRangeText(text, start, this.input.selectionEnd, "end");
    this.input.dispatchEvent(new InputEvent("input"));
  }

  speak(language: Language): void {
    this.language = language;
    this.paint();
  }

  underline(place: Place | undefined): void {
    this.mistake = place;
    this.input.ariaInvalid = String(place !== undefined);
    this.paint();
  }

  private paint(): void {
    const { text, language } = this;
    const cursor = document.activeElement === this.input ? this.input.selectionStart : null;
    let lines: Line[] = [[[text, ""]]];
    if (text.length <= MOST_COLOURED) {
      this.serve({ kind: "highlight", text, cursor, language }, (event) => {
        if (event.kind === "highlighted") lines = event.lines;
      });
    }
    // The copy gives the box its height, and a last empty line would have none.
    this.copy.replaceChildren(spans(lines, this.mistake), "\n");
  }
}
