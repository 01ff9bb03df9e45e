// The engine's styled lines as elements.

import { make } from "./dom";
import type { Line, Piece } from "./messages";
import type { Place } from "./protocol";

/** The lines as one run of pieces, with `place` underlined. */
export function spans(lines: Line[], place?: Place): DocumentFragment {
  const pieces = lines.flatMap((line, number): Piece[] => (number > 0 ? [["\n", ""], ...line] : line));
  const fragment = new DocumentFragment();
  for (const [text, classes] of place ? underlined(pieces, place) : pieces) {
    if (text) fragment.append(classes ? make("span", classes, text) : text);
  }
  return fragment;
}

function underlined(pieces: Piece[], [start, wantedEnd]: Place): Piece[] {
  const end = Math.max(wantedEnd, start + 1);
  let offset = 0;
  const cut = pieces.flatMap(([text, classes]): Piece[] => {
    const [from, to] = [Math.max(0, start - offset), Math.max(0, end - offset)];
    offset += text.length;
    return [
      [text.slice(0, from), classes],
      [text.slice(from, to), `${classes} mistake`],
      [text.slice(to), classes],
    ];
  });
  // What is missing at the end has no text of its own to underline.
  return start === offset ? [...cut, ["\u00A0", "mistake"]] : cut;
}

/** Lines whose columns matter. */
export function grid(lines: Line[]): HTMLElement {
  // A symbol may come from another font, and must still take one cell, or the carets below would miss.
  const cells = ([text, classes]: Piece): Piece[] =>
    text.split(/([\u2190-\u21FF\u2200-\u22FF\u25A0-\u25FF\u27C0-\u27FF])/).map((part, at) => {
      return [part, at % 2 ? `${classes} cell` : classes];
    });
  return make("pre", "lines", spans(lines.map((line) => line.flatMap(cells))));
}

/** A sentence, with what is between backticks as code. */
export function sentence(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? make("code", "", part) : part));
}

/** Each line is a heading or a paragraph, unless it is set out in columns. */
export function prose(lines: Line[]): HTMLElement {
  const element = make("div", "prose");
  for (const line of lines) {
    const text = line.map(([words]) => words).join("");
    const classes = line[0]?.[1] ?? "";
    if (/ {2}\S/.test(text)) element.append(grid([line]));
    else if (classes === "strong") element.append(make("h2", "", ...sentence(text)));
    else if (text.trim()) element.append(make("p", classes, ...sentence(text)));
  }
  return element;
}
