// The REPL's prompt: its keys, its history and its completions.

import { button, find } from "./dom";
import { Field } from "./field";
import { History } from "./history";
import type { Prompt } from "./protocol";
import type { Store } from "./store";
import type { Serve } from "./wasm";

export interface Actions {
  submit(text: string): void;
  complete(text: string): void;
}

const MOST_OFFERED = 40;
/** What a phone's keyboard hides. */
const SYMBOLS = ["\\", ":", "[]", "<", ">", "->", "(", ")"];

export class Editor {
  readonly field: Field;
  readonly history: History;
  private readonly offers = find("completions");
  /** After Escape, Tab leaves the prompt. */
  private isEscaping = false;

  constructor(
    serve: Serve,
    store: Store,
    private readonly actions: Actions,
  ) {
    this.field = new Field(find("entry"), "source", serve);
    this.history = new History(store);
    this.field.input.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.press(event)) event.preventDefault();
    });
    this.field.input.addEventListener("input", () => this.offers.replaceChildren());
    find("run").onclick = () => this.submit();
    find("keys").append(
      button("Tab", () => actions.complete(this.field.beforeCursor)),
      button("↑", () => this.recall(1)),
      ...SYMBOLS.map((symbol) => button(symbol, () => this.field.insert(symbol))),
    );
    // A tap on these must not take the focus, or a phone would put its keyboard away.
    for (const id of ["keys", "completions", "run"]) find(id).onmousedown = (event) => event.preventDefault();
  }

  setPrompt({ text, language }: Prompt, hint: string): void {
    find("prompt").textContent = text;
    find("prompt").className = `prompt ${language}`;
    this.field.input.placeholder = hint;
    this.field.speak(language);
  }

  /** Gives back an entry that needs another line, in front of whatever has been typed since. */
  resume(text: string): void {
    this.field.text = `${text}\n  ${this.field.text}`;
  }

  /** `words` could each replace `typed` from `start` on. */
  offer(typed: string, start: number, words: string[]): void {
    if (typed !== this.field.beforeCursor || words.length === 0) return;
    const common = words.reduce((prefix, word) => {
      while (!word.startsWith(prefix)) prefix = prefix.slice(0, -1);
      return prefix;
    });
    this.field.insert(common, start);
    if (words.length === 1) return;
    const completed = this.field.beforeCursor;
    const choose = (word: string): void => {
      if (completed === this.field.beforeCursor) this.field.insert(word, start);
      this.field.input.focus();
    };
    this.offers.append(...words.slice(0, MOST_OFFERED).map((word) => button(word, () => choose(word))));
    if (words.length > MOST_OFFERED) this.offers.append(`and ${words.length - MOST_OFFERED} more`);
  }

  /** Whether the key was ours. */
  private press({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
    const { text, beforeCursor } = this.field;
    const wasEscaping = this.isEscaping;
    this.isEscaping = key === "Escape";
    if (shiftKey || ctrlKey || altKey || metaKey) return false;
    if (key === "Escape") this.offers.replaceChildren();
    else if (key === "Enter") this.submit();
    else if (key === "Tab" && text !== "" && !wasEscaping) this.actions.complete(beforeCursor);
    else if (key === "ArrowUp" && !beforeCursor.includes("\n")) this.recall(1);
    else if (key === "ArrowDown" && !text.includes("\n", beforeCursor.length)) this.recall(-1);
    else return false;
    return true;
  }

  private recall(by: 1 | -1): void {
    this.field.text = this.history.move(by, this.field.text);
  }

  private submit(): void {
    const { text } = this.field;
    this.field.text = "";
    this.offers.replaceChildren();
    this.actions.submit(text);
  }
}
