// The REPL view: sends what is typed to the session, one thing at a time, and logs what comes back.

import { Answering } from "./answering";
import { toBinary } from "./bytes";
import { Controls } from "./controls";
import { columns, download, find } from "./dom";
import { Editor } from "./editor";
import { type Engine, explain } from "./engine";
import { Log } from "./log";
import { type Ending, type EventOf, note } from "./messages";
import { Progress } from "./progress";
import type { Event, LessonChoice, Markup, ReplyRole, Request } from "./protocol";
import { Scenes } from "./scenes";
import { Session } from "./session";
import type { Store } from "./store";
import type { Serve } from "./wasm";
import type { Work } from "./work";

/** Who asks for an entry: the prompt, a button of the stepper or the tour, another button, or a link. */
type Sender = "prompt" | "control" | "button" | "link";

/** One byte past the engine's limit, so that the refusal is the engine's. */
const MOST_FILE_BYTES = (16 << 20) + 1;
const MOST_SKIPPED_SHOWN = 10;
const MOST_SETUP_SHOWN = 20_000;

export class Repl {
  private readonly log: Log;
  private readonly editor: Editor;
  private readonly controls: Controls;
  private readonly session: Session;
  private readonly scenes: Scenes;
  private readonly answering: Answering;
  private readonly progress = new Progress(find("repl-progress"), find("repl"), () => this.stop());
  private queue = Promise.resolve();
  private waiting = 0;
  private skipped = 0;
  private isStepping = false;
  /** The built-in lesson that Enter begins, at the end of one. */
  private sequel: string | undefined;

  constructor(
    engine: Engine,
    serve: Serve,
    private readonly store: Store,
  ) {
    this.log = new Log(store);
    this.scenes = new Scenes(store);
    this.session = new Session(engine, store, (event) => this.show(event));
    this.editor = new Editor(serve, store, {
      // A stray Enter must not skip an exercise.
      submit: (text) => void ((text.trim() || this.controls.mode !== "exercise") && this.run(text, "prompt")),
      complete: (text) => this.query({ kind: "complete", text }, "completions"),
      review: async (text) => (this.waiting ? [] : ((await this.query({ kind: "review", text }, "highlighted"))?.marks ?? [])),
    });
    const complete = (text: string): Promise<EventOf<"completions"> | undefined> => this.query({ kind: "complete", text }, "completions");
    this.answering = new Answering(serve, store, (entry) => this.run(entry, "control"), complete);
    const isBusy = (): boolean => this.progress.isBusy;
    this.controls = new Controls(this.editor.field, (entry) => this.run(entry, "control"), isBusy);
    find("repl").addEventListener("keydown", ({ key, defaultPrevented }) => {
      if (key === "Escape" && isBusy() && !defaultPrevented) this.stop();
    });
    find("scroller").addEventListener("click", ({ target }) => {
      const entry = target instanceof Element && target.closest("[data-entry]")?.getAttribute("data-entry");
      if (entry && getSelection()?.isCollapsed !== false) this.run(entry, "button");
    });
  }

  /** The view has come on show. */
  enter(): void {
    this.log.reveal();
    this.focus();
    this.enqueue(() => this.session.restore());
  }

  run(text: string, sender: Sender, isApart = false): void {
    if (this.sequel && !text.trim() && sender !== "link" && !this.waiting) return this.play({ name: this.sequel, text: null });
    this.enqueue(async () => {
      const restored = await this.session.restore();
      if (restored.kind !== "done") return restored;
      const [setup, wasInTour] = [this.session.scriptWithIt, this.store.get("tour") !== null];
      const isMove = this.controls.mode === "stepper" && (sender === "control" || !text.trim());
      const roles = new Set<ReplyRole>();
      const request = { kind: "run", text, width: columns(find("sheet")), mayWait: sender === "prompt", isApart } as const;
      const ending = await this.session.ask(request, (event) => {
        if (event.kind === "unfinished") this.editor.resume(text);
        if (event.kind === "echo" && sender === "prompt") this.editor.history.remember(text.trimEnd());
        if (event.kind === "reply") roles.add(event.role);
        if (event.kind === "reply" && event.role === "step" && isMove) this.log.dropStep();
        if (event.kind === "state" && !event.tour && !wasInTour && roles.size > 0) {
          this.scenes.add(setup, { text: text.trim() ? text : ":next", isApart }, roles, event.loaded);
        }
        if (event.kind === "echo" && !event.isPlayed && (isMove || sender === "control")) return;
        // A link may not put files on the visitor's disk.
        if (event.kind !== "download" || sender !== "link") this.show(event);
      });
      if (ending.kind === "too-deep" && sender === "prompt") this.editor.history.remember(text);
      return ending;
    });
  }

  /** Shows what the sender of a link saw, and ends in the sender's session. */
  replay({ script, scene, tour, lesson }: Work): void {
    const setup = scene?.setup ?? script;
    if (setup.trim().includes("\n")) {
      const definitions: Markup = ["pre", [["class", "lines wrapped"]], [setup.slice(0, MOST_SETUP_SHOWN)]];
      this.log.add({ kind: "prose", body: [["details", [], [["summary", [], ["What the sender had defined"]], definitions]]] });
    }
    if (tour) {
      this.store.set("tour", tour.length > 0 ? tour.slice(0, -1) : null);
      return tour.length > 0 ? this.run(tour.at(-1) ?? "", "link") : this.play(lesson ?? { name: "tour", text: null });
    }
    this.store.set("script", setup);
    for (const { text, isApart } of scene?.entries ?? []) this.run(text, "link", isApart);
    this.enqueue(() => {
      if (script !== setup && script !== this.store.get("script")) {
        this.store.set("script", script);
        this.session.stop();
      }
      return this.session.restore();
    });
  }

  play(lesson: LessonChoice, section?: string): void {
    this.enqueue(async () => {
      const restored = await this.session.restore();
      if (restored.kind !== "done") return restored;
      this.store.set("lesson", lesson);
      // A jump shows its own section, and not the lesson's start.
      return this.session.ask({ kind: "play", lesson }, (event) => void ((event.kind === "state" || !section) && this.show(event)));
    });
    if (section) this.run(`/${section}`, "control");
  }

  /** For an entry that is meant for the visitor's own session. */
  leaveTour(): void {
    if (this.store.get("tour")) this.run(":quit", "control");
  }

  async open(file: File): Promise<void> {
    const bytes = toBinary(new Uint8Array(await file.slice(0, MOST_FILE_BYTES).arrayBuffer()));
    const quote = /^[\w.]+$/.test(file.name) ? "" : (['"', "'"].find((it) => !file.name.includes(it)) ?? "");
    this.leaveTour();
    this.enqueue(() => this.session.ask({ kind: "file", name: file.name, bytes }));
    this.run(`:load ${quote}${file.name}${quote}`, "button");
  }

  /** A phone's keyboard would cover the view, so there a box waits for a tap. */
  private focus(): void {
    const { field } = this.controls.mode === "exercise" ? this.answering : this.editor;
    if (matchMedia("(pointer: fine)").matches) field.view.focus();
  }

  private stop(): void {
    this.session.stop();
    this.editor.field.view.focus();
  }

  /** Asks for something that changes nothing, and gives the answer of that kind. */
  private query<Kind extends Event["kind"]>(request: Request, kind: Kind): Promise<EventOf<Kind> | undefined> {
    return new Promise((resolve) => {
      const listen = (event: Event): void => (event.kind === kind ? resolve(event as EventOf<Kind>) : undefined);
      this.enqueue(() => this.session.ask(request, listen).finally(() => resolve(undefined)));
    });
  }

  private enqueue(work: () => Promise<Ending>): void {
    if (this.waiting++ === 0) this.progress.begin();
    this.queue = this.queue
      .then(async () => {
        const ending = await work();
        if (ending.kind === "done") return;
        this.isStepping = false;
        this.scenes.close();
        if (this.controls.mode === "stepper") this.controls.mode = "plain";
        const kept = this.store.get("tour") ? "The lesson is where it was." : "Your definitions are kept.";
        this.log.add(note(`${explain(ending)} ${kept}`, ending.kind === "stopped" ? "" : "bad"));
      })
      .catch((error: unknown) => this.log.add(note(String(error), "bad")))
      .then(() => {
        this.log.settle();
        if (--this.waiting > 0) return;
        this.store.save();
        this.progress.end();
      });
  }

  private show(event: Event): void {
    switch (event.kind) {
      case "progress":
        return this.progress.report(event.text);
      case "download":
        return download(event.name, event.text);
      case "state":
        return this.showState(event);
      case "judged":
        return this.answering.record(event);
      case "skipped":
        return this.showSkipped(event);
      case "reply":
        if (event.role !== "other" && event.role !== "error") this.isStepping = event.role.endsWith("step");
        return this.log.add(event);
      case "echo":
      case "prose":
        return this.log.add(event);
    }
  }

  private showSkipped({ entry, reason }: EventOf<"skipped">): void {
    if (this.skipped++ >= MOST_SKIPPED_SHOWN) return;
    const start: Markup = ["code", [], [entry.length > 60 ? `${entry.slice(0, 60)}…` : entry]];
    this.log.add({ kind: "prose", body: [["p", [["class", "note bad"]], [start, " could not be restored, and was skipped: ", ...reason]]] });
  }

  private showState({ prompt, tour, canStepOn }: EventOf<"state">): void {
    if (tour) this.isStepping = false;
    const wasAnswering = this.controls.mode === "exercise";
    this.controls.mode = tour?.exercise ? "exercise" : tour ? "tour" : this.isStepping ? "stepper" : "plain";
    if (this.answering.follow(tour) || (wasAnswering && !tour?.exercise)) this.focus();
    this.sequel = (tour?.next === null && !tour.exercise && tour.sequel) || undefined;
    const ending = this.sequel ? "the next lesson" : `leave the ${tour?.lesson === "tour" ? "tour" : "lesson"}`;
    const next = tour ? (tour.next ?? ending) : canStepOn ? ":next" : undefined;
    const hint = tour?.exercise ? "try things out here" : next ? `[Enter] ${next.split("\n")[0]}` : "a term, or :help";
    this.editor.setPrompt(prompt, hint);
    const { length } = this.store.get("skipped");
    find("skipped").hidden = length === 0;
    find("skipped-text").textContent = `${length === 1 ? "1 entry" : `${length} entries`} could not be restored.`;
  }
}
