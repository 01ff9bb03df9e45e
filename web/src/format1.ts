// Reads the links and the storage of format 1, which has no number. Its storage is left as it is, for older copies of the page.

import { type Block, note } from "./messages";
import type { Markup } from "./protocol";
import { type Fields, type Scene, type Work, workOf } from "./work";

type Lines = [text: string, classes: string][][];

interface OldBlock {
  kind: string;
  text?: string;
  prompt?: { text: string; language: string };
  lines?: Lines;
  picture?: string | null;
}

const KEYS = ["view", "experiment", "script", "tour", "entry", "history", "log"];

export function storedInFormat1(storage: Storage, prefix: string): Work | undefined {
  const fields: Fields = {};
  for (const key of KEYS) {
    try {
      const text = storage.getItem(prefix + key);
      if (text !== null) fields[key] = key === "log" ? (JSON.parse(text) as OldBlock[]).map(block) : JSON.parse(text);
    } catch {
      // One damaged part costs no other.
    }
  }
  return Object.keys(fields).length > 0 ? fromFormat1(fields) : undefined;
}

export function fromFormat1(fields: Fields): Work {
  const work = workOf(fields);
  const { entry: text } = fields;
  const entries = typeof text === "string" && text.trim() ? [{ text: text.trimEnd(), isApart: false }] : [];
  const scene: Scene = { setup: work.script, entries, loaded: [], isClosed: true };
  return { ...work, scene };
}

function block({ kind, text, prompt, lines = [], picture }: OldBlock): Block {
  if (text !== undefined) return note(text);
  const span = ([words, classes]: [string, string]): Markup => ["span", [["class", classes]], [words]];
  const typed = prompt ? [span([prompt.text, prompt.language])] : [];
  const pieces = lines.flatMap((line, number) => [number > 0 ? "\n" : "", ...line.map(span)]);
  const classes = kind === "reply" ? "lines wide" : kind === "prose" ? "lines wrapped" : "lines wrapped echo";
  const drawn = picture ? [markupOf(new DOMParser().parseFromString(picture, "image/svg+xml").documentElement)] : [];
  const body: Markup[] = [
    ["pre", [["class", classes]], [["span", [], [...typed, ...pieces]]]],
    ...drawn.map((svg): Markup => ["div", [["class", "picture wide"]], [svg]]),
  ];
  return kind === "reply" ? { kind, body, role: "other", place: null } : { kind: "prose", body };
}

function markupOf(node: Node): Markup {
  if (!(node instanceof Element)) return node.textContent ?? "";
  return [node.localName, [...node.attributes].map(({ name, value }) => [name, value]), [...node.childNodes].map(markupOf)];
}
