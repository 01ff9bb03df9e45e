// Runs the engine off the page's thread. Its first message is the module, and the rest are requests.

import type { Ending } from "./messages";
import type { Request } from "./protocol";
import { instantiate, type Serve } from "./wasm";

let engine: Promise<Serve> | undefined;

async function serve(request: Request): Promise<Ending> {
  let panic: string | undefined;
  try {
    (await engine)?.(request, (event) => {
      if (event.kind === "panic") panic = event.message;
      else postMessage({ event });
    });
    return panic === undefined ? { kind: "done" } : { kind: "crashed", message: panic };
  } catch (error) {
    // Chromium and Safari speak of the call stack, and Firefox of recursion.
    if (/call stack|recursion/i.test(String(error))) return { kind: "too-deep" };
    return { kind: "crashed", message: panic ?? `${String(error)}; it may have run out of memory` };
  }
}

onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  if (data instanceof WebAssembly.Module) engine = instantiate(data);
  else postMessage({ ending: await serve(data) });
};
