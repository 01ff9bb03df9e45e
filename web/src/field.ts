// A box for code: CodeMirror, with the engine's colours, completions and mistakes.

import { acceptCompletion, autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { history, historyKeymap, insertNewline, standardKeymap } from "@codemirror/commands";
import { type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";

import { find } from "./dom";
import type { EventOf } from "./messages";
import type { Language, Mark } from "./protocol";
import type { Serve } from "./wasm";

/** A longer text is not coloured, since that is done again at each key. */
const MOST_COLOURED = 20_000;
/** What Safari gives for the Enter that ends a composition. */
const COMPOSING = 229;

export interface Purpose {
  id: string;
  language: Language;
  /** What it starts with. */
  text: string;
  attributes: Record<string, string>;
  /** Whether completions are offered unasked, and names have the prelude's meanings. */
  isOfPrelude: boolean;
  complete(before: string): Promise<EventOf<"completions"> | undefined>;
  enter(): void;
  change(): void;
}

const setLanguage = StateEffect.define<Language>();
const setRemarks = StateEffect.define<Mark[]>();

/** What was found out about the text as it now is. */
const remarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, change) {
    const marks = change.effects.find((effect) => effect.is(setRemarks));
    return marks ? decorations(marks.value, change.newDoc.length) : change.docChanged ? Decoration.none : old;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function decorations(marks: Mark[], length: number): DecorationSet {
  const ranges = marks.flatMap(({ place, classes, meaning }) => {
    // What is missing is shown on the sign before it.
    const end = Math.min(length, Math.max(place[1], 1));
    const attributes = meaning ? { "data-meaning": meaning } : undefined;
    return end > 0 ? [Decoration.mark({ class: classes, attributes }).range(Math.min(place[0], end - 1), end)] : [];
  });
  return Decoration.set(ranges, true);
}

export class Field {
  readonly view: EditorView;
  marks: Mark[] = [];

  /** `serve` is an engine on this thread, so that colours keep up with keys while a worker is busy. */
  constructor(purpose: Purpose, serve: Serve, more: Extension = []) {
    const language = StateField.define({
      create: () => purpose.language,
      update: (old, { effects }) => effects.find((effect) => effect.is(setLanguage))?.value ?? old,
    });
    const colours = EditorView.decorations.compute(["doc", "selection", language], (state) => {
      const [text, cursor] = [state.doc.toString(), state.selection.main.head];
      this.marks = [];
      if (text && text.length <= MOST_COLOURED) {
        serve({ kind: "highlight", text, cursor, language: state.field(language) }, (event) => {
          if (event.kind === "highlighted") this.marks = event.marks;
        });
      }
      return decorations(purpose.isOfPrelude ? this.marks : this.marks.map((it) => ({ ...it, meaning: undefined })), text.length);
    });
    const complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
      if (purpose.isOfPrelude && !context.explicit && !context.matchBefore(/[\p{L}_]{2}$/u)) return null;
      const before = context.state.sliceDoc(0, context.pos);
      const { start = 0, words = [] } = (await purpose.complete(before)) ?? {};
      const options = words.filter((word) => context.explicit || word !== before.slice(start)).map((label) => ({ label }));
      return { from: start, options, filter: false };
    };
    const extensions = [
      more,
      Prec.highest(EditorView.domEventHandlers({ keydown: (event) => event.key === "Enter" && event.keyCode === COMPOSING })),
      // A list that opens unasked must not take the Enter or the Tab that was meant for the form.
      autocompletion({ override: [complete], activateOnTyping: purpose.isOfPrelude, selectOnOpen: !purpose.isOfPrelude, interactionDelay: 0, icons: false }),
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Enter", run: () => (purpose.enter(), true), shift: insertNewline },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      history(),
      [language, remarks, colours],
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ id: purpose.id, enterkeyhint: "go", tabindex: "0", ...purpose.attributes }),
      EditorView.contentAttributes.compute([remarks], (state) => ({ "aria-invalid": String(hasMistake(state.field(remarks))) })),
      EditorView.updateListener.of(({ docChanged }) => docChanged && purpose.change()),
    ];
    this.view = new EditorView({ parent: find(`${purpose.id}-field`), doc: purpose.text, extensions });
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length } });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    const insert = this.view.state.toText(text);
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: insert.length }, userEvent: "set", scrollIntoView: this.view.hasFocus });
  }

  speak(language: Language): void {
    this.view.dispatch({ effects: setLanguage.of(language) });
  }

  /** They last until the text changes. */
  remark(marks: Mark[]): void {
    this.view.dispatch({ effects: setRemarks.of(marks) });
  }
}

function hasMistake(marks: DecorationSet): boolean {
  for (const at = marks.iter(); at.value; at.next()) {
    if ((at.value.spec as { class: string }).class === "mistake") return true;
  }
  return false;
}
