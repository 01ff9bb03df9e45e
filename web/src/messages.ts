// What the page makes of the engine's protocol, and adds to it.

import type { Event, Place } from "./protocol";

export type EventOf<Kind extends Event["kind"]> = Extract<Event, { kind: Kind }>;

/** What the log shows. */
export type Block = EventOf<"reply" | "prose"> | (EventOf<"echo"> & { place?: Place });

/** How a request ended. After any but `done`, that engine is gone. */
export type Ending = { kind: "done" | "stopped" | "too-deep" } | { kind: "crashed"; message: string };

export function note(text: string, classes = ""): Block {
  return { kind: "prose", body: [["p", [["class", `note ${classes}`]], [text]]] };
}
