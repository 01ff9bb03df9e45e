// One instance of the engine. web/engine/src/lib.rs is the other side.

import type { Event, Request } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  serve(): void;
}

/** Returns when the request is served. If it throws, the instance must not be used again. */
export type Serve = (request: Request, listen: (event: Event) => void) => void;

export async function instantiate(module: WebAssembly.Module): Promise<Serve> {
  let listener: (event: Event) => void;
  // Addresses are unsigned, but arrive as signed numbers.
  const bytesAt = (start: number, length: number): Uint8Array =>
    new Uint8Array(engine.memory.buffer, start >>> 0, length);
  const textAt = (start: number, length: number): string => new TextDecoder().decode(bytesAt(start, length));
  const page = {
    milliseconds: () => performance.now(),
    post: (start: number, length: number) => listener(JSON.parse(textAt(start, length)) as Event),
    panicked: (start: number, length: number) => listener({ kind: "panic", message: textAt(start, length) }),
  };
  const engine = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
  // Half of a surrogate pair is not Unicode, and the engine would refuse the whole request.
  const whole = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
  return (request, listen) => {
    const bytes = new TextEncoder().encode(JSON.stringify(request, whole));
    listener = listen;
    bytesAt(engine.reserve(bytes.length), bytes.length).set(bytes);
    engine.serve();
  };
}
