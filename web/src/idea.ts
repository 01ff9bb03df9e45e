// The opening view. It has an engine of its own, so it works while the REPL is busy, whatever is defined there.

import { button, columns, find, make } from "./dom";
import { type Engine, explain } from "./engine";
import { EXAMPLES } from "./examples";
import { Field } from "./field";
import { grid } from "./lines";
import { showOutcome } from "./outcome";
import { Progress } from "./progress";
import type { Terms } from "./messages";
import type { Event, Request } from "./protocol";
import { Slider } from "./slider";
import type { Experiment, Store } from "./store";
import type { Serve } from "./wasm";

/** Typing pauses this long before the terms are run, so that half a word is not an error. */
const PAUSE_MS = 300;
/** Work that is out of date may go on this long, which is cheaper than a new worker. */
const GRACE_MS = 200;

export class Idea {
  /** The `:back` that is on show. */
  entry = "";
  private readonly fields: Record<keyof Terms, Field>;
  private readonly slider = new Slider(() => this.refresh());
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
    this.fields = {
      context: new Field(find("context"), "target", serve),
      program: new Field(find("program"), "source", serve),
    };
    for (const { input } of Object.values(this.fields)) {
      input.addEventListener("input", () => {
        clearTimeout(this.pause);
        this.pause = window.setTimeout(() => this.refresh(), PAUSE_MS);
      });
      input.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" || event.isComposing) return;
        event.preventDefault();
        this.refresh();
      });
    }
    for (const example of EXAMPLES) {
      const choose = (): void => {
        this.experiment = example;
        this.refresh();
      };
      find("examples").append(button(example.name, choose));
    }
    this.experiment = store.get("experiment") ?? EXAMPLES[0];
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
    this.store.set("experiment", this.experiment);
    find("examples").querySelectorAll("button").forEach((choice, at) => {
      choice.ariaPressed = String(EXAMPLES[at]?.context === context && EXAMPLES[at].program === program);
    });
    this.isStale = true;
    if (this.isRunning) this.grace ??= window.setTimeout(() => this.engine.stop(), GRACE_MS);
    else void this.catchUp();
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
      this.showTrouble(grid(event.reply.lines));
      this.fields[event.field].underline(event.place);
    }
  }

  /** The last outcome stays, dimmed, so that the page does not jump at each slip. */
  private showTrouble(...trouble: HTMLElement[]): void {
    for (const field of Object.values(this.fields)) field.underline(undefined);
    find("trouble").replaceChildren(...trouble);
    for (const id of ["outcome", "explanation"]) find(id).inert = trouble.length > 0;
  }
}
