// The REPL's prompt: its keys, its history and its completions.

import { acceptCompletion, completionStatus, startCompletion } from "@codemirror/autocomplete";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

import { button, find } from "./dom";
import { Field } from "./field";
import { History } from "./history";
import type { EventOf } from "./messages";
import type { Mark, Prompt } from "./protocol";
import type { Store } from "./store";
import type { Serve } from "./wasm";

export interface Actions {
  submit(text: string): void;
  complete(before: string): Promise<EventOf<"completions"> | undefined>;
  review(text: string): Promise<Mark[]>;
}

/** What a phone's keyboard hides. */
const SYMBOLS = ["\\", ":", "[]", "<", ">", "->", "(", ")"];
/** Typing pauses this long before the entry is looked at. */
const PAUSE_MS = 600;
const MOST_REVIEWED = 2000;

export class Editor {
  readonly field: Field;
  readonly history: History;
  private readonly hint = new Compartment();
  private pause: number | undefined;

  constructor(
    serve: Serve,
    store: Store,
    private readonly actions: Actions,
  ) {
    const keys = keymap.of([
      { key: "Tab", run: () => this.tab() },
      { key: "ArrowUp", run: () => this.isAtEdge(0) && this.recall(1) },
      { key: "ArrowDown", run: () => this.isAtEdge(this.field.view.state.doc.length) && this.recall(-1) },
    ]);
    const change = (): void => {
      store.set("draft", this.field.text);
      find("review").textContent = "";
      clearTimeout(this.pause);
      this.pause = window.setTimeout(() => void this.review(), PAUSE_MS);
    };
    const attributes = { "aria-label": "Entry", "aria-describedby": "review hints" };
    const complete = (before: string): ReturnType<Actions["complete"]> => actions.complete(before);
    this.field = new Field(
      { id: "entry", language: "source", text: store.get("draft"), attributes, isOfPrelude: false, complete, enter: () => this.submit(), change },
      serve,
      [keys, this.hint.of([]), EditorView.scrollMargins.of(() => ({ bottom: 8 }))],
    );
    this.history = new History(store);
    const { view } = this.field;
    const up = Object.assign(button("↑", () => this.recall(1)), { title: "Earlier entry" });
    const down = Object.assign(button("↓", () => this.recall(-1)), { title: "Later entry" });
    const symbols = SYMBOLS.map((symbol) => button(symbol, () => view.dispatch(view.state.replaceSelection(symbol))));
    find("run").onclick = () => this.submit();
    find("keys").append(button("Tab", () => acceptCompletion(view) || void this.complete()), up, down, ...symbols);
    // A tap on these must not take the focus, or a phone would put its keyboard away.
    for (const id of ["keys", "run"]) find(id).onmousedown = (event) => event.preventDefault();
  }

  setPrompt({ text, language }: Prompt, hint: string): void {
    find("prompt").textContent = text;
    find("prompt").className = `prompt ${language}`;
    this.field.view.dispatch({ effects: this.hint.reconfigure(EditorView.contentAttributes.of({ "aria-placeholder": hint })) });
    this.field.speak(language);
  }

  /** Gives back an entry that needs another line, in front of whatever has been typed since. */
  resume(text: string): void {
    this.field.text = `${text}\n  ${this.field.text}`;
  }

  /** Whether the key was ours. With nothing typed, or with a selection, Tab moves on as it does in any form. */
  private tab(): boolean {
    const { view } = this.field;
    if (this.field.text === "" || !view.state.selection.main.empty) return false;
    if (!acceptCompletion(view)) void this.complete();
    return true;
  }

  /** Types all that the completions share, and lists them if there are several. */
  private async complete(): Promise<void> {
    const { view } = this.field;
    const { doc, selection } = view.state;
    const { start = 0, words = [] } = (await this.actions.complete(doc.sliceString(0, selection.main.head))) ?? {};
    if (words.length === 0 || view.state.doc !== doc || !view.state.selection.eq(selection) || !selection.main.empty) return;
    const insert = words.reduce((shared, word) => {
      while (!word.startsWith(shared)) shared = shared.slice(0, -1);
      return shared;
    });
    const changes = { from: start, to: selection.main.head, insert };
    view.dispatch({ changes, selection: { anchor: start + insert.length }, userEvent: "input.complete" });
    if (words.length > 1) startCompletion(view);
  }

  /** Whether the cursor is on the same line of the screen as `edge`. */
  private isAtEdge(edge: number): boolean {
    const { view } = this.field;
    const { head, assoc } = view.state.selection.main;
    const [cursor, end] = [view.coordsAtPos(head, assoc || 1), view.coordsAtPos(edge)];
    return completionStatus(view.state) !== "active" && !!cursor && !!end && Math.abs(cursor.top - end.top) < view.defaultLineHeight / 2;
  }

  private recall(by: 1 | -1): boolean {
    const text = this.history.move(by, this.field.text);
    if (text !== undefined) this.field.text = text;
    return text !== undefined;
  }

  private async review(): Promise<void> {
    const { text } = this.field;
    // The keys of a lesson are no entries.
    if (/^\s*([-/=?]|$)/.test(text) || text.length > MOST_REVIEWED) return;
    const marks = await this.actions.review(text);
    if (text !== this.field.text) return;
    // A word that ends the text may be half typed.
    const settled = marks.filter(({ classes, place }) => classes !== "mistake" || place[1] < text.length);
    this.field.remark(settled);
    find("review").textContent = settled.find(({ classes }) => classes === "mistake")?.meaning ?? "";
  }

  private submit(): void {
    const { text } = this.field;
    this.field.text = "";
    this.history.reset();
    this.actions.submit(text);
  }
}
