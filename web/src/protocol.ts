// Generated from src/front/web/protocol.rs by `npm run declare`. Do not edit.

export type DrawnReply = { lines: Lines, picture: string | null, };

export type Event = { "kind": "echo", prompt: Prompt, lines: Lines, }
  | { "kind": "reply", role: ReplyRole, 
/**
 * Of an error, in the text that was echoed.
 */
place?: Place, lines: Lines, picture: string | null, }
  | { "kind": "played", lines: Lines, }
  | { "kind": "prose", lines: Lines, }
  | { "kind": "note", text: string, }
  | { "kind": "state", prompt: Prompt, script: string, canStepOn: boolean, tour: TourState | null, }
  | { "kind": "script", script: string, }
  | { "kind": "unfinished" }
  | { "kind": "progress", text: string, }
  | { "kind": "download", name: string, text: string, }
  | { "kind": "json", lines: Array<string>, }
  | { "kind": "completions", start: number, words: Array<string>, }
  | { "kind": "highlighted", lines: Lines, }
  | { "kind": "levels", verdicts: Array<Verdict>, }
  | { "kind": "back", entry: string, verdict: Verdict, target: RunSummary, source: RunSummary, reply: DrawnReply, }
  | { "kind": "refused", field: IdeaField, place: Place, reply: DrawnReply, }
  | { "kind": "panic", message: string, };

export type IdeaField = "context" | "program";

export type Language = "source" | "target";

export type Lines = [text: string, classes: string][][];

/**
 * A stretch of a text, in UTF-16 units.
 */
export type Place = [start: number, end: number];

export type Prompt = { text: string, language: Language, };

export type ReplyRole = "error" | "result" | "first-step" | "step" | "other";

export type Request = { "kind": "run", text: string, width: number, mayWait: boolean, }
  | { "kind": "restore", script: string, tour: Array<string> | null, width: number, }
  | { "kind": "json", text: string, }
  | { "kind": "file", name: string, bytes: string, }
  | { "kind": "complete", text: string, }
  | { "kind": "highlight", text: string, cursor: number | null, language: Language, }
  | { "kind": "levels", context: string, program: string, width: number, }
  | { "kind": "back", context: string, program: string, level: number, width: number, };

export type RunSummary = { outcome: string, steps: number, value: string | null, };

export type TourState = { 
/**
 * Null at the tour's end.
 */
next: string | null, typed: Array<string>, };

/**
 * How a back-translation compares with its target.
 */
export type Verdict = "diverges" | "partial" | "agrees" | "both-fail" | "unknown";
