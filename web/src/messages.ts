// What the page makes of the engine's protocol, and adds to it.

import type { Event, Lines, Place } from "./protocol";

export type EventOf<Kind extends Event["kind"]> = Extract<Event, { kind: Kind }>;

export type Line = Lines[number];
export type Piece = Line[number];

/** What the log shows. */
export type Block =
  | EventOf<"reply" | "played" | "prose">
  | (EventOf<"echo"> & { place?: Place })
  | (EventOf<"note"> & { isBad?: boolean });

/** How a request ended. After any but `done`, that engine is gone. */
export type Ending = { kind: "done" | "stopped" | "too-deep" } | { kind: "crashed"; message: string };

export interface Terms {
  context: string;
  program: string;
}
