// Shows what came of the experiment at one level.

import { find, make } from "./dom";
import { draw } from "./markup";
import type { EventOf } from "./messages";
import type { RunSummary, Verdict } from "./protocol";

/** Each verdict has a sign and words, as well as a colour. */
export const VERDICTS: Record<Verdict, { sign: string; name: string; meaning: string }> = {
  diverges: { sign: "✕", name: "diverges", meaning: "It needs a value that this level has lost. Raise n." },
  partial: { sign: "?", name: "ends, with gaps", meaning: "Each ? is a part that lies too deep for this level." },
  agrees: { sign: "✓", name: "agrees", meaning: "The typed context gets just what the untyped one does." },
  "both-fail": { sign: "=", name: "fails, like the target", meaning: "Neither run gives a value, at any level." },
  unknown: { sign: "…", name: "is not known", meaning: "The fuel ran out before the runs could be compared." },
};

const MOST_CHARACTERS = 160;

function showRun(id: string, { outcome, steps, value }: RunSummary): void {
  const text = value ?? outcome;
  const shown = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
  const parts = shown.split(/(\?)/).map((part) => (part === "?" ? make("mark", "", part) : part));
  find(`${id}-value`).replaceChildren(...parts);
  find(`${id}-value`).classList.toggle("bad", value === null);
  find(`${id}-steps`).textContent = steps;
}

export function showOutcome({ verdict, target, source, translation, explanation }: EventOf<"back">, level: number): void {
  const { sign, name, meaning } = VERDICTS[verdict];
  showRun("target", target);
  showRun("source", source);
  find("source-level").textContent = String(level);
  find("verdict").dataset.verdict = verdict;
  find("verdict").replaceChildren(
    make("span", "sign", sign),
    make("span", "", make("strong", "", `At level ${level} it ${name}. `), meaning),
  );
  find("translation-level").textContent = String(level);
  find("translation").replaceChildren(draw(translation));
  find("story").replaceChildren(draw(explanation));
}
