// The opening view. It has an engine of its own, so it works while the REPL is busy, whatever is defined there.

import { button, columns, find, make } from "./dom";
import { type Engine, explain } from "./engine";
import { EXAMPLES } from "./examples";
import { Field } from "./field";
import { draw } from "./markup";
import { showOutcome } from "./outcome";
import { Progress } from "./progress";
import type { EventOf } from "./messages";
import type { Event, Language, Request } from "./protocol";
import { Slider } from "./slider";
import type { Store } from "./store";
import type { Serve } from "./wasm";
import type { Experiment, Terms } from "./work";

/** Typing pauses this long before the terms are run, so that half a word is not an error. */
const PAUSE_MS = 300;
/** Work that is out of date may go on this long, which is cheaper than a new worker. */
const GRACE_MS = 200;
const MOST_NAMES = 4;

export class Idea {
  /** The `:back` that is on show. */
  entry = "";
  private readonly fields: Record<keyof Terms, Field>;
  private readonly slider = new Slider(() => this.move());
  private readonly progress: Progress;
  /** The terms whose levels are marked on the slider. */
  private marked = "";
  private isStale = false;
  private isRunning = false;
  private pause: number | undefined;
  private grace: number | undefined;

  constructor(
    private readonly engine: Engine,
    serve: Serve,
    private readonly store: Store,
  ) {
    this.progress = new Progress(find("idea-progress"), find("idea"), () => engine.stop());
    const field = (id: keyof Terms, language: Language): Field => {
      const attributes = { "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-names trouble` };
      const complete = (before: string): Promise<EventOf<"completions"> | undefined> => {
        const command = `:${language} `;
        let found: EventOf<"completions"> | undefined;
        serve({ kind: "complete", text: command + before }, (event) => {
          if (event.kind === "completions") found = { ...event, start: event.start - command.length };
        });
        return Promise.resolve(found);
      };
      const change = (): void => {
        store.set("experiment", this.experiment);
        clearTimeout(this.pause);
        this.pause = window.setTimeout(() => this.refresh(), PAUSE_MS);
      };
      find(`${id}-label`).onclick = () => this.fields[id].view.focus();
      return new Field({ id, language, attributes, isOfPrelude: true, text: start[id], complete, enter: () => this.refresh(), change }, serve);
    };
    const start = store.get("experiment") ?? EXAMPLES[0];
    this.fields = { context: field("context", "target"), program: field("program", "source") };
    this.slider.level = start.level;
    for (const example of EXAMPLES) {
      const choose = (): void => {
        this.experiment = example;
        this.move();
      };
      find("examples").append(button(example.name, choose));
    }
  }

  get experiment(): Experiment {
    return { context: this.fields.context.text, program: this.fields.program.text, level: this.slider.level };
  }

  set experiment({ context, program, level }: Experiment) {
    this.fields.context.text = context;
    this.fields.program.text = program;
    this.slider.level = level;
  }

  /** Runs the terms as they now stand. */
  refresh(): void {
    const { context, program } = this.experiment;
    clearTimeout(this.pause);
    for (const [id, { marks }] of Object.entries(this.fields)) {
      const meanings = [...new Set(marks.flatMap((mark) => mark.meaning ?? []))].slice(0, MOST_NAMES);
      find(`${id}-names`).replaceChildren(...meanings.map((it) => make("li", "", "where ", make("code", "", it))));
    }
    find("examples").querySelectorAll("button").forEach((choice, at) => {
      choice.ariaPressed = String(EXAMPLES[at]?.context === context && EXAMPLES[at].program === program);
    });
    this.isStale = true;
    if (this.isRunning) this.grace ??= window.setTimeout(() => this.engine.stop(), GRACE_MS);
    else void this.catchUp();
  }

  private move(): void {
    this.store.set("experiment", this.experiment);
    this.refresh();
  }

  private async catchUp(): Promise<void> {
    this.isRunning = true;
    this.progress.begin();
    while (this.isStale) {
      this.isStale = false;
      await this.run();
      clearTimeout(this.grace);
      this.grace = undefined;
    }
    this.progress.end();
    this.isRunning = false;
  }

  private async run(): Promise<void> {
    const { context, program } = this.experiment;
    const question = { context, program, width: columns(find("explanation")) };
    const terms = JSON.stringify([context, program]);
    if (terms !== this.marked) {
      if (!(await this.ask({ kind: "levels", ...question }))) return;
      this.marked = terms;
    }
    await this.ask({ kind: "back", level: this.slider.level, ...question });
  }

  /** Whether it was answered. */
  private async ask(request: Request): Promise<boolean> {
    let isRefused = false;
    const ending = await this.engine.ask(request, (event) => {
      isRefused ||= event.kind === "refused";
      this.show(event, request.kind === "back" ? request.level : 0);
    });
    if (ending.kind !== "done" && !this.isStale) this.showTrouble(make("p", "bad", explain(ending)));
    return ending.kind === "done" && !isRefused;
  }

  private show(event: Event, level: number): void {
    if (event.kind === "progress") this.progress.report(event.text);
    if (event.kind === "levels") this.slider.mark(event.verdicts);
    if (event.kind === "back") {
      this.entry = event.entry;
      this.showTrouble();
      showOutcome(event, level);
    }
    if (event.kind === "refused" && !this.isStale) {
      this.showTrouble(draw(event.body));
      this.fields[event.field].remark([{ place: event.place, classes: "mistake" }]);
    }
  }

  /** The last outcome stays, dimmed, so that the page does not jump at each slip. */
  private showTrouble(...trouble: Node[]): void {
    for (const field of Object.values(this.fields)) field.remark([]);
    find("trouble").replaceChildren(...trouble);
    for (const id of ["outcome", "explanation"]) find(id).inert = trouble.length > 0;
  }
}
