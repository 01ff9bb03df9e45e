// The REPL view: sends what is typed to the session, one thing at a time, and logs what comes back.

import { toBinary } from "./bytes";
import { Controls } from "./controls";
import { columns, download, find } from "./dom";
import { Editor } from "./editor";
import { type Engine, explain } from "./engine";
import { Log } from "./log";
import { Progress } from "./progress";
import type { Ending, EventOf } from "./messages";
import type { Event } from "./protocol";
import { Session } from "./session";
import type { Store } from "./store";
import type { Serve } from "./wasm";

/** Who asks for an entry: the prompt, a button of the stepper or the tour, another button, or a link. */
type Sender = "prompt" | "control" | "button" | "link";

/** One byte past the engine's limit, so that the refusal is the engine's. */
const MOST_FILE_BYTES = (16 << 20) + 1;

export class Repl {
  private readonly log: Log;
  private readonly editor: Editor;
  private readonly controls: Controls;
  private readonly session: Session;
  private readonly progress = new Progress(find("repl-progress"), find("repl"), () => this.stop());
  private queue = Promise.resolve();
  private waiting = 0;
  private isStepping = false;

  constructor(
    engine: Engine,
    serve: Serve,
    private readonly store: Store,
  ) {
    this.log = new Log(store);
    this.session = new Session(engine, store, (event) => this.show(event));
    this.editor = new Editor(serve, store, {
      submit: (text) => this.run(text, "prompt"),
      complete: (text) => this.complete(text),
    });
    const isBusy = (): boolean => this.progress.isBusy;
    this.controls = new Controls(this.editor.field.input, (entry) => this.run(entry, "control"), isBusy);
    find("repl").addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && isBusy()) this.stop();
    });
  }

  /** The view has come on show. A phone's keyboard would cover it, so there the prompt waits for a tap. */
  enter(): void {
    this.log.reveal();
    if (matchMedia("(pointer: fine)").matches) this.editor.field.input.focus();
    this.enqueue((width) => this.session.restore(width));
  }

  run(text: string, sender: Sender): void {
    this.enqueue(async (width) => {
      const isMove = this.controls.mode === "stepper" && (sender === "control" || !text.trim());
      const roles = new Set<string | undefined>();
      const request = { kind: "run", text, width, mayWait: sender === "prompt" } as const;
      const ending = await this.session.ask(request, width, (event) => {
        if (event.kind === "unfinished") this.editor.resume(text);
        if (event.kind === "echo" && sender === "prompt") this.editor.history.remember(text.trimEnd());
        if (event.kind === "reply") roles.add(event.role);
        if (event.kind === "reply" && event.role === "step" && isMove) this.log.dropStep();
        if (event.kind === "echo" && (isMove || sender === "control")) return;
        // A link may not put files on the visitor's disk.
        if (event.kind !== "download" || sender !== "link") this.show(event);
      });
      const isResult = roles.size === 1 && (roles.has("result") || roles.has("first-step"));
      if (isResult && this.controls.mode !== "tour") this.store.set("entry", text);
      if (ending.kind === "too-deep" && sender === "prompt") this.editor.history.remember(text);
      return ending;
    });
  }

  /** For an entry that is meant for the visitor's own session. */
  leaveTour(): void {
    if (this.store.get("tour")) this.run(":quit", "control");
  }

  async open(file: File): Promise<void> {
    const bytes = toBinary(new Uint8Array(await file.slice(0, MOST_FILE_BYTES).arrayBuffer()));
    // `:load` takes the rest of its line, where quotes and comments mean something.
    const name = file.name.replace(/[^\p{L}\p{N}._]+/gu, "-");
    this.leaveTour();
    this.enqueue((width) => this.session.ask({ kind: "file", name, bytes }, width));
    this.run(`:load ${name}`, "button");
  }

  startAfresh(): void {
    this.session.forget();
    this.enqueue((width) => {
      this.session.forget();
      this.isStepping = false;
      this.log.clear();
      return this.session.restore(width);
    });
  }

  private stop(): void {
    this.session.stop();
    this.editor.field.input.focus();
  }

  private complete(text: string): void {
    this.enqueue((width) =>
      this.session.ask({ kind: "complete", text }, width, (event) => {
        if (event.kind === "completions") this.editor.offer(text, event.start, event.words);
      }),
    );
  }

  private enqueue(work: (width: number) => Promise<Ending>): void {
    if (this.waiting++ === 0) this.progress.begin();
    this.queue = this.queue
      .then(async () => {
        const ending = await work(columns(find("sheet")));
        if (ending.kind === "done") return;
        this.isStepping = false;
        if (this.controls.mode === "stepper") this.controls.mode = "plain";
        const kept = this.controls.mode === "tour" ? "The tour is where it was." : "Your definitions are kept.";
        this.log.add({ kind: "note", text: `${explain(ending)} ${kept}`, isBad: ending.kind !== "stopped" });
      })
      .catch((error: unknown) => this.log.add({ kind: "note", text: String(error), isBad: true }))
      .then(() => {
        if (--this.waiting === 0) this.progress.end();
        this.log.settle();
      });
  }

  private show(event: Event): void {
    switch (event.kind) {
      case "progress":
        this.progress.report(event.text);
        return this.log.reveal();
      case "download":
        return download(event.name, event.text);
      case "state":
        return this.showState(event);
      case "reply":
        if (event.role !== "other" && event.role !== "error") this.isStepping = !!event.role?.endsWith("step");
        return this.log.add(event);
      case "echo":
      case "played":
      case "prose":
      case "note":
        return this.log.add(event);
    }
  }

  private showState({ prompt, tour, canStepOn }: EventOf<"state">): void {
    if (tour) this.isStepping = false;
    this.controls.mode = tour ? "tour" : this.isStepping ? "stepper" : "plain";
    const next = tour ? (tour.next ?? "leave the tour") : canStepOn ? ":next" : undefined;
    this.editor.setPrompt(prompt, next === undefined ? "a term, or :help" : `[Enter] ${next.split("\n")[0]}`);
  }
}
