// The engine's markup as elements. It comes back from storage, which other pages can write, so only the harmless is let through.

import { make } from "./dom";
import type { Mark, Markup } from "./protocol";

const WRITING = /^(a|b|blockquote|br|button|cite|code|dd|details|div|dl|dt|em|figure|h2|hr|li|mark|ol|p|pre|small|span|strong|sub|summary|sup|table|tbody|td|th|thead|tr|ul|var)$/;
const DRAWING = /^(svg|title|desc|text|tspan|polyline|rect)$/;

/** What scrolls must take the focus, or a keyboard could not scroll it. */
const scrolling = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    if (!target.isConnected) scrolling.unobserve(target);
    else if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});

export function draw(body: Markup[]): DocumentFragment {
  const fragment = new DocumentFragment();
  for (const markup of body) fragment.append(node(markup));
  // Each name is one stop of the Tab key, however often it comes.
  const seen = new Set<string | undefined>();
  for (const name of fragment.querySelectorAll<HTMLElement>("[data-meaning]")) {
    if (seen.size < seen.add(name.dataset.meaning).size) name.tabIndex = 0;
  }
  for (const mark of fragment.querySelectorAll("mark")) {
    mark.before(make("span", "unseen spoken", mark.matches(".mistake") ? "(underlined: " : "(marked: "));
    mark.after(make("span", "unseen spoken", ")"));
  }
  fragment.querySelectorAll(".wide").forEach((element) => scrolling.observe(element));
  return fragment;
}

function node(markup: Markup): Node | string {
  if (typeof markup === "string") return markup;
  const [tag, attributes, children] = markup;
  const element = DRAWING.test(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(WRITING.test(tag) ? tag : "span");
  for (const [name, value] of attributes) {
    const isHarmless = name === "href" ? value.startsWith("https://") : !/^(on|id$)|href/i.test(name);
    if (isHarmless) element.setAttribute(name, value);
  }
  for (const child of children) element.append(node(child));
  if (element instanceof HTMLAnchorElement) Object.assign(element, { target: "_blank", rel: "noreferrer" });
  if (element instanceof SVGSVGElement) {
    // It grows with the page's type, and shrinks to fit only while it stays legible.
    const width = element.viewBox.baseVal.width / 16;
    Object.assign(element.style, { width: `${width}rem`, minWidth: `${width * 0.75}rem` });
  }
  return element;
}

/** Typed text with its marks, which are in order, and with a mistake underlined. */
export function marked(text: string, marks: Mark[], mistake?: [number, number]): Markup[] {
  const stretch = (from: number, to: number): Markup[] => {
    const pieces: Markup[] = [];
    for (const { place, classes, meaning } of marks) {
      const [start, end] = [Math.max(place[0], from), Math.min(place[1], to)];
      if (start >= end) continue;
      const attributes: [string, string][] = meaning ? [["data-meaning", meaning]] : [];
      pieces.push(text.slice(from, start), ["span", [["class", classes], ...attributes], [text.slice(start, end)]]);
      from = end;
    }
    return [...pieces, text.slice(from, to)];
  };
  if (!mistake || mistake[0] > text.length) return stretch(0, text.length);
  const [start, end] = mistake;
  // What is missing has no text of its own to underline.
  const underlined: Markup = ["mark", [["class", "mistake"]], start < end ? stretch(start, end) : ["\u00A0"]];
  return [...stretch(0, start), underlined, ...stretch(end, text.length)];
}
