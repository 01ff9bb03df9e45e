// An engine in a worker. Stopping it ends the worker, and the next request starts another.

import type { Ending } from "./messages";
import type { Event, Request } from "./protocol";

/** worker.ts, bundled. A page at file:// cannot load a worker from a file. */
declare const WORKER_SOURCE: string;
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export class Engine {
  private worker: Worker | undefined;
  private finish: ((ending: Ending) => void) | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  started(): this {
    this.worker ??= this.start();
    return this;
  }

  /** One request at a time: wait for its ending before the next. */
  ask(request: Request, listen: (event: Event) => void): Promise<Ending> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve) => {
      this.finish = resolve;
      worker.onmessage = ({ data }: MessageEvent<{ event: Event } | { ending: Ending }>) => {
        if ("event" in data) listen(data.event);
        else this.end(data.ending);
      };
      worker.postMessage(request);
    });
  }

  /** Ends the request that is running, if any, and forgets the session. */
  stop(): void {
    this.end({ kind: "stopped" });
  }

  private start(): Worker {
    const worker = new Worker(workerAddress);
    worker.onerror = (error) => this.end({ kind: "crashed", message: error.message || "no worker could start" });
    worker.postMessage(this.module);
    return worker;
  }

  private end(ending: Ending): void {
    if (ending.kind !== "done" && this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
      this.worker = undefined;
    }
    this.finish?.(ending);
    this.finish = undefined;
  }
}

/** Why a request gave no answer, as a sentence. */
export function explain(ending: Ending): string {
  if (ending.kind === "crashed") return `The engine failed: ${ending.message}.`;
  if (ending.kind !== "too-deep") return "Stopped.";
  return "This is nested too deeply for the browser's stack; uval in a terminal can run it.";
}
