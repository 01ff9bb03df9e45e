// All that a visitor has done in one tab, as it is stored and as it goes into a link.

import type { Block } from "./messages";
import type { LessonChoice } from "./protocol";

/** Of storage and links. Those without a number are in format 1. */
export const FORMAT = 2;

export type View = "idea" | "repl" | "lessons";

export interface Terms {
  context: string;
  program: string;
}

export interface Experiment extends Terms {
  level: number;
}

export interface Entered {
  text: string;
  /** Whether it ran with the paper's compiler and the prelude, whatever the session had changed. */
  isApart: boolean;
}

/** How to show the last result again, and what followed it. */
export interface Scene {
  /** The session just before, with `it`. */
  setup: string;
  entries: Entered[];
  /** The files that the entries loaded. */
  loaded: string[];
  /** Set once an entry was stopped, since those after it might not run the same again. */
  isClosed: boolean;
}

/** A name, and the file's bytes, one to a character. */
export type KeptFile = [name: string, bytes: string];

export interface Answer {
  lesson: string;
  exercise: string;
  /** As it was last typed, or the last that was right. */
  text: string;
  isRight: boolean;
}

export interface Work {
  view: View;
  experiment: Experiment | null;
  /** The definitions and settings. */
  script: string;
  /** Entries of the script that could not be restored. */
  skipped: string[];
  /** What has been typed in the lesson, if one is playing. */
  tour: string[] | null;
  /** Which lesson that is. Null for the tour. */
  lesson: LessonChoice | null;
  /** Those that the visitor has opened. */
  lessons: LessonChoice[];
  answers: Answer[];
  scene: Scene | null;
  /** What is at the prompt. */
  draft: string;
  history: string[];
  files: KeptFile[];
  log: Block[];
}

export type Fields = Record<string, unknown>;

const isText = (value: unknown): boolean => typeof value === "string";
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean => Array.isArray(value) && value.every(test);
const isTexts = (value: unknown): boolean => isListOf(value, isText);
export const fieldsOf = (value: unknown): Fields => (typeof value === "object" ? { ...value } : {});

function isExperiment(value: unknown): boolean {
  const { context, program, level } = fieldsOf(value);
  return isText(context) && isText(program) && Number.isInteger(level) && Number(level) >= 0;
}

function isScene(value: unknown): boolean {
  const { setup, entries, loaded } = fieldsOf(value);
  const isEntered = (it: unknown): boolean => isText(fieldsOf(it).text) && typeof fieldsOf(it).isApart === "boolean";
  return isText(setup) && isListOf(entries, isEntered) && isTexts(loaded);
}

function isLesson(value: unknown): boolean {
  const { name, text } = fieldsOf(value);
  return isText(name) && (text === null || isText(text));
}

const PARTS: { [Key in keyof Work]: [blank: Work[Key], isValid: (value: unknown) => boolean] } = {
  view: ["idea", (value) => value === "repl" || value === "lessons"],
  experiment: [null, isExperiment],
  script: ["", isText],
  skipped: [[], isTexts],
  tour: [null, isTexts],
  lesson: [null, isLesson],
  lessons: [[], (value) => isListOf(value, isLesson)],
  answers: [[], (value) => isListOf(value, (it) => ["lesson", "exercise", "text"].every((key) => isText(fieldsOf(it)[key])))],
  scene: [null, isScene],
  draft: ["", isText],
  history: [[], isTexts],
  files: [[], (value) => isListOf(value, (file) => isTexts(file) && (file as string[]).length === 2)],
  log: [[], Array.isArray],
};

/** A part that is missing or damaged is blank, and costs no other part. */
export function workOf(fields: Fields): Work {
  const parts = Object.entries(PARTS).map(([key, [blank, isValid]]) => [key, isValid(fields[key]) ? fields[key] : blank]);
  return Object.fromEntries(parts) as Work;
}

/** The last items, as many as fit in `size` characters of JSON. */
export function newest<T>(items: T[], size: number): T[] {
  let room = size;
  return items.slice(items.findLastIndex((item) => (room -= JSON.stringify(item).length) < 0) + 1);
}
