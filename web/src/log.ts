// The entries so far, and their replies.

import { find, make } from "./dom";
import { grid, prose, sentence, spans } from "./lines";
import { picture } from "./picture";
import type { Block } from "./messages";
import type { Place } from "./protocol";
import { newest, type Store } from "./store";

const MOST_BLOCKS = 600;
const MOST_SAVED_CHARACTERS = 400_000;

function draw(block: Block): HTMLElement {
  switch (block.kind) {
    case "echo": {
      const prompt = make("span", `prompt ${block.prompt.language}`, block.prompt.text);
      return make("div", "echo", prompt, make("pre", "", spans(block.lines, block.place)));
    }
    case "played":
      return make("div", "echo", make("pre", "", spans(block.lines)));
    case "prose":
      return prose(block.lines);
    case "note":
      return make("p", block.isBad ? "note bad" : "note", ...sentence(block.text));
    case "reply": {
      const drawing = block.picture ? [picture(block.picture)] : [];
      return make("div", `reply ${block.role ?? ""}`, grid(block.lines), ...drawing);
    }
  }
}

export class Log {
  readonly element = find("log");
  private shown: { block: Block; node: HTMLElement }[] = [];
  /** The first thing that the latest entry added. */
  private latest: HTMLElement | undefined;

  constructor(private readonly store: Store) {
    try {
      store.get("log")?.forEach((block) => this.add(block));
    } catch {
      // Another version of the page wrote it. The definitions are kept apart from it.
      this.clear();
    }
    this.latest = undefined;
  }

  add(block: Block): void {
    if (block.kind === "reply" && block.lines.length === 0) return;
    if (block.kind === "reply" && block.place) this.underline(block.place);
    const node = this.element.appendChild(draw(block));
    this.latest ??= node;
    if (this.shown.push({ block, node }) > MOST_BLOCKS) this.shown.shift()?.node.remove();
  }

  /** Takes away the last block if it is a step, so that the next can take its place. */
  dropStep(): void {
    const last = this.shown.at(-1)?.block;
    if (last?.kind === "reply" && last.role?.endsWith("step")) this.shown.pop()?.node.remove();
  }

  clear(): void {
    this.shown = [];
    this.element.replaceChildren();
  }

  /** Scrolls to the end, but not past the start of what is new. */
  reveal(): void {
    const scroller = find("scroller");
    const start = this.latest?.isConnected ? this.latest.offsetTop - 12 : Infinity;
    scroller.scrollTop = Math.min(scroller.scrollHeight, start);
  }

  /** Ends an entry. */
  settle(): void {
    if (this.latest) this.reveal();
    this.latest = undefined;
    const blocks = this.shown.map(({ block }) => block);
    this.store.set("log", newest(blocks, MOST_SAVED_CHARACTERS));
  }

  /** In the entry that was echoed last, unless it has an error marked already. */
  private underline(place: Place): void {
    const echo = this.shown.findLast(({ block }) => block.kind === "echo" || block.kind === "played");
    if (echo?.block.kind !== "echo" || echo.block.place) return;
    echo.block.place = place;
    echo.node.replaceChildren(...draw(echo.block).childNodes);
  }
}
