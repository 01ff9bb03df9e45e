// The visitor's session. The store holds it and a worker runs it, so it outlives Stop, a crash and a reload.

import { toBinary } from "./bytes";
import { type Engine, explain } from "./engine";
import type { Ending, EventOf } from "./messages";
import type { Event, Request } from "./protocol";
import type { Store } from "./store";
import { newest } from "./work";

/** Of files, in characters. Any more last until the page is left. */
const MOST_STORED = 1 << 20;

type Listener = (event: Event) => void;

export class Session {
  /** The script that makes the engine's session as it now is, with `it`. */
  scriptWithIt = "";
  private isRestored = false;
  /** The bytes of each file that `:load` can see, one to a character. */
  private readonly files: Map<string, string>;

  constructor(
    private readonly engine: Engine,
    private readonly store: Store,
    private readonly listen: Listener,
  ) {
    this.files = new Map(store.get("files"));
  }

  async ask(request: Request, listen = this.listen): Promise<Ending> {
    const restored = await this.restore();
    if (restored.kind !== "done") return restored;
    if (request.kind === "file") this.keepFile(request.name, request.bytes);
    const ending = await this.engine.ask(request, (event) => {
      this.keep(event);
      listen(event);
    });
    this.isRestored = ending.kind === "done";
    return ending;
  }

  /** The store changes only once all of it is done, so a restoration that is stopped loses nothing. */
  async restore(): Promise<Ending> {
    if (this.isRestored) return { kind: "done" };
    const skipped: EventOf<"skipped">[] = [];
    let script = this.store.get("script");
    let ending = await this.tryScript(script, skipped);
    if (ending.kind === "too-deep" || ending.kind === "crashed") {
      const fatal: EventOf<"skipped">[] = [];
      script = (await this.withoutFatal(script, fatal)) ?? script;
      ending = fatal.length > 0 ? await this.tryScript(script, skipped) : ending;
      skipped.push(...fatal);
    }
    const requests = [...this.files].map(([name, bytes]): Request => ({ kind: "file", name, bytes }));
    for (const request of requests.concat({ kind: "restore", script: "", tour: this.store.get("tour"), lesson: this.store.get("lesson") })) {
      if (ending.kind !== "done") return ending;
      ending = await this.engine.ask(request, (event) => {
        if (event.kind === "state") this.store.set("skipped", this.store.get("skipped").concat(skipped.map((it) => it.entry)));
        if (event.kind === "state") skipped.forEach(this.listen);
        this.keep(event);
        this.listen(event);
      });
    }
    this.isRestored = ending.kind === "done";
    return ending;
  }

  /** The next request restores the session from the store. */
  stop(): void {
    this.engine.stop();
    this.isRestored = false;
  }

  private tryScript(script: string, skipped: EventOf<"skipped">[] = []): Promise<Ending> {
    skipped.length = 0;
    return this.engine.ask({ kind: "restore", script, tour: null, lesson: null }, (event) => {
      if (event.kind === "skipped") skipped.push(event);
      if (event.kind === "progress") this.listen(event);
    });
  }

  /** Finds by halving the entries that end the engine, and leaves them out. Undefined if it is stopped. */
  private async withoutFatal(script: string, fatal: EventOf<"skipped">[]): Promise<string | undefined> {
    const pending: string[][] = [];
    const kept: string[] = [];
    await this.engine.ask({ kind: "split", script }, (event) => event.kind === "entries" && pending.push(event.entries));
    for (let part = pending.pop(); part; part = pending.pop()) {
      const ending = await this.tryScript(kept.concat(part).join("\n"));
      if (ending.kind === "stopped") return void fatal.splice(0);
      this.engine.stop();
      const half = part.length >> 1;
      if (ending.kind === "done") kept.push(part.join("\n"));
      else if (half > 0) pending.push(part.slice(half), part.slice(0, half));
      else fatal.push({ kind: "skipped", entry: part.join("\n"), reason: [explain(ending)] });
    }
    return kept.join("\n");
  }

  private keep(event: Event): void {
    const { store } = this;
    if (event.kind === "script") store.set("script", (event.isWhole ? "" : store.get("script")) + event.text);
    if (event.kind === "download") this.keepFile(event.name, toBinary(new TextEncoder().encode(event.text)));
    if (event.kind !== "state") return;
    this.scriptWithIt = event.scriptWithIt;
    store.set("script", event.script);
    store.set("tour", event.tour?.typed ?? null);
    if (event.tour?.lesson !== store.get("lesson")?.name) store.set("lesson", null);
  }

  private keepFile(name: string, bytes: string): void {
    this.files.delete(name);
    this.files.set(name, bytes);
    this.store.set("files", newest([...this.files].filter((file) => file[1].length < MOST_STORED), MOST_STORED));
  }
}
