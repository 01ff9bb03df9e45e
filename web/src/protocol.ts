// Generated from src/front/web/protocol.rs by `npm run declare`. Do not edit.

export type Event = { "kind": "echo", prompt: Prompt, text: string, marks: Array<Mark>, 
/**
 * Whether a lesson typed it.
 */
isPlayed: boolean, }
  | { "kind": "reply", body: Array<Markup>, role: ReplyRole, 
/**
 * Of an error, in the text that was echoed.
 */
place: Place | null, }
  | { "kind": "prose", body: Array<Markup>, }
  | { "kind": "skipped", entry: string, reason: Array<Markup>, }
  | { "kind": "state", prompt: Prompt, script: string, 
/**
 * The script, with the terms that give `it` its values.
 */
scriptWithIt: string, 
/**
 * The files that this request loaded.
 */
loaded: Array<string>, canStepOn: boolean, tour: TourState | null, }
  | { "kind": "script", text: string, 
/**
 * If not, it is to be added to the last.
 */
isWhole: boolean, }
  | { "kind": "entries", entries: Array<string>, }
  | { "kind": "lessons", lessons: Array<LessonSummary>, }
  | { "kind": "judged", lesson: string, exercise: string, answer: string, isRight: boolean, }
  | { "kind": "unfinished" }
  | { "kind": "progress", text: string, }
  | { "kind": "download", name: string, text: string, }
  | { "kind": "json", lines: Array<string>, }
  | { "kind": "completions", start: number, words: Array<string>, }
  | { "kind": "highlighted", marks: Array<Mark>, }
  | { "kind": "levels", verdicts: Array<Verdict>, }
  | { "kind": "back", entry: string, verdict: Verdict, target: RunSummary, source: RunSummary, 
/**
 * The typed context.
 */
translation: Array<Markup>, explanation: Array<Markup>, }
  | { "kind": "refused", field: IdeaField, place: Place, body: Array<Markup>, }
  | { "kind": "panic", message: string, };

export type Exercise = { name: string, 
/**
 * What stands before the blank, unless that is a number.
 */
lead: string | null, language: Language, start: string, };

export type IdeaField = "context" | "program";

export type Language = "source" | "target";

export type LessonChoice = { name: string, 
/**
 * Null for one that is built in.
 */
text: string | null, };

export type LessonSummary = { name: string, title: string, 
/**
 * Each with its number and its title.
 */
sections: Array<[string, string]>, 
/**
 * Each with its name and the number of its section.
 */
exercises: Array<[string, string]>, 
/**
 * Why it cannot be played.
 */
problem: string | null, };

/**
 * How a stretch of typed text is shown.
 */
export type Mark = { place: Place, classes: string, 
/**
 * What a name stands for, or what is wrong with a mistake.
 */
meaning?: string, };

/**
 * Text, or an element of HTML or SVG: its tag, its attributes and its children.
 */
export type Markup = string | [string, Array<[string, string]>, Array<Markup>];

/**
 * A stretch of a text, in UTF-16 units.
 */
export type Place = [start: number, end: number];

export type Prompt = { text: string, language: Language, };

export type ReplyRole = "error" | "result" | "first-step" | "step" | "other";

export type Request = { "kind": "run", text: string, width: number, mayWait: boolean, 
/**
 * Whether it runs with the prelude and the paper's compiler, whatever the session has changed.
 */
isApart: boolean, }
  | { "kind": "restore", script: string, 
/**
 * What has been typed in the lesson, if one is playing.
 */
tour: Array<string> | null, lesson: LessonChoice | null, }
  | { "kind": "play", lesson: LessonChoice, }
  | { "kind": "lessons", own: Array<LessonChoice>, }
  | { "kind": "answers", answers: Array<[string, string]>, }
  | { "kind": "split", script: string, }
  | { "kind": "json", text: string, }
  | { "kind": "file", name: string, bytes: string, }
  | { "kind": "complete", text: string, }
  | { "kind": "highlight", text: string, cursor: number | null, language: Language, }
  | { "kind": "review", text: string, }
  | { "kind": "levels", context: string, program: string, width: number, }
  | { "kind": "back", context: string, program: string, level: number, width: number, };

export type RunSummary = { outcome: string, steps: string, value: string | null, };

export type TourState = { lesson: string, 
/**
 * Null at an exercise, and at the end.
 */
next: string | null, exercise: Exercise | null, 
/**
 * The built-in lesson that follows this one.
 */
sequel: string | null, typed: Array<string>, };

/**
 * How a back-translation compares with its target.
 */
export type Verdict = "diverges" | "partial" | "agrees" | "both-fail" | "unknown";
