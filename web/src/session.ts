// The visitor's session. The store holds it and a worker runs it, so it outlives Stop, a crash and a reload.

import type { Engine } from "./engine";
import type { Ending } from "./messages";
import type { Event, Request } from "./protocol";
import type { Store } from "./store";

export class Session {
  private isRestored = false;
  /** The bytes of each file that `:load` can see, one to a character. */
  private readonly files = new Map<string, string>();

  constructor(
    private readonly engine: Engine,
    private readonly store: Store,
    private readonly listen: (event: Event) => void,
  ) {}

  async ask(request: Request, width: number, listen = this.listen): Promise<Ending> {
    const restored = await this.restore(width);
    if (restored.kind !== "done") return restored;
    const ending = await this.engine.ask(request, (event) => {
      this.keep(event);
      listen(event);
    });
    this.isRestored = ending.kind === "done";
    if (request.kind === "file") this.files.set(request.name, request.bytes);
    return ending;
  }

  /** It writes nothing to the store, so a restoration that fails or is stopped loses nothing. */
  async restore(width: number): Promise<Ending> {
    if (this.isRestored) return { kind: "done" };
    const requests: Request[] = [...this.files].map(([name, bytes]) => ({ kind: "file", name, bytes }));
    const [script, tour] = [this.store.get("script") ?? "", this.store.get("tour") ?? null];
    for (const request of requests.concat({ kind: "restore", script, tour, width })) {
      const ending = await this.engine.ask(request, this.listen);
      if (ending.kind !== "done") return ending;
    }
    this.isRestored = true;
    return { kind: "done" };
  }

  stop(): void {
    this.engine.stop();
    this.isRestored = false;
  }

  /** Unlike `:reset`, this works even if the session cannot be restored. */
  forget(): void {
    this.stop();
    this.store.set("script", "");
    this.store.set("tour", null);
    this.store.set("entry", "");
  }

  private keep(event: Event): void {
    if (event.kind === "script" || event.kind === "state") this.store.set("script", event.script);
    if (event.kind === "state") this.store.set("tour", event.tour?.typed ?? null);
  }
}
