// What the page and the engine say to each other. The engine's side is src/web/.

export type Language = "source" | "target";
export type Piece = [text: string, classes: string];
export type Line = Piece[];
/** A stretch of a text, in UTF-16 units. */
export type Place = [start: number, end: number];

export interface Prompt {
  text: string;
  language: Language;
}

export interface Terms {
  context: string;
  program: string;
}

export type Request =
  | { kind: "run"; text: string; width: number; mayWait: boolean }
  | { kind: "restore"; script: string; tour: string[] | null; width: number }
  | { kind: "json"; text: string }
  | { kind: "file"; name: string; bytes: string }
  | { kind: "complete"; text: string }
  | { kind: "highlight"; text: string; cursor: number | null; language: Language }
  | ({ kind: "levels"; width: number } & Terms)
  | ({ kind: "back"; level: number; width: number } & Terms);

export interface Reply {
  kind: "reply";
  lines: Line[];
  picture: string | null;
  role?: "error" | "result" | "first-step" | "step" | "other";
  /** Of an error, in the text that was echoed. */
  place?: Place;
}

/** What the log shows. */
export type Block =
  | Reply
  | { kind: "echo"; prompt: Prompt; lines: Line[]; place?: Place }
  | { kind: "played" | "prose"; lines: Line[] }
  | { kind: "note"; text: string; isBad?: boolean };

export interface State {
  kind: "state";
  prompt: Prompt;
  script: string;
  canStepOn: boolean;
  /** `next` is null at the tour's end. */
  tour: { next: string | null; typed: string[] } | null;
}

/** How a back-translation compares with its target. */
export type Verdict = "diverges" | "partial" | "agrees" | "both-fail" | "unknown";

export interface Run {
  outcome: string;
  steps: number;
  value: string | null;
}

export interface Back {
  kind: "back";
  entry: string;
  verdict: Verdict;
  target: Run;
  source: Run;
  reply: Reply;
}

export interface Refused {
  kind: "refused";
  field: keyof Terms;
  place: Place;
  reply: Reply;
}

export type Event =
  | Block
  | State
  | Back
  | Refused
  | { kind: "levels"; verdicts: Verdict[] }
  | { kind: "script"; script: string }
  | { kind: "unfinished" }
  | { kind: "progress"; text: string }
  | { kind: "download"; name: string; text: string }
  | { kind: "json"; lines: string[] }
  | { kind: "completions"; start: number; words: string[] }
  | { kind: "highlighted"; lines: Line[] }
  | { kind: "panic"; message: string };

/** How a request ended. After any but `done`, that engine is gone. */
export type Ending = { kind: "done" | "stopped" | "too-deep" } | { kind: "crashed"; message: string };
