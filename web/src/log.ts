// The entries so far, and their replies.

import { find, make } from "./dom";
import { draw, marked } from "./markup";
import type { Block } from "./messages";
import type { Place } from "./protocol";
import type { Store } from "./store";
import { newest } from "./work";

const MOST_BLOCKS = 600;
const MOST_SAVED_CHARACTERS = 600_000;

function drawBlock(block: Block): HTMLElement {
  if (block.kind === "prose") return make("div", "prose", draw(block.body));
  if (block.kind === "echo") {
    const prompt = make("span", `prompt ${block.prompt.language}`, block.prompt.text);
    return make("div", "echo", prompt, make("pre", "", draw(marked(block.text, block.marks, block.place))));
  }
  const reply = make("article", `reply result is-${block.role}`, draw(block.body));
  return Object.assign(reply, { ariaLabel: block.role === "error" ? "Error" : "Reply", ariaAtomic: "true" });
}

interface Shown {
  block: Block;
  node?: HTMLElement;
}

export class Log {
  private readonly element = find("log");
  private shown: Shown[] = [];
  /** The first thing that the latest entry added. */
  private latest: Shown | undefined;
  /** Blocks are drawn in batches, so most of those that a long script pushes out are never drawn. */
  private batch: number | undefined;

  constructor(private readonly store: Store) {
    this.shown = store.get("log").map((block) => ({ block }));
  }

  add(block: Block): void {
    if (block.kind !== "echo" && block.body.length === 0) return;
    if (block.kind === "reply" && block.place) this.underline(block.place);
    const shown = { block };
    this.latest ??= shown;
    if (this.shown.push(shown) > MOST_BLOCKS) this.shown.shift()?.node?.remove();
    this.batch ??= window.setTimeout(() => this.reveal(), 300);
  }

  /** Takes away the last block if it is a step, so that the next can take its place. */
  dropStep(): void {
    const last = this.shown.at(-1)?.block;
    if (last?.kind === "reply" && last.role.endsWith("step")) this.shown.pop()?.node?.remove();
  }

  /** Scrolls to the end, but not past the start of what is new. */
  reveal(): void {
    clearTimeout(this.batch);
    this.batch = undefined;
    this.shown = this.shown.filter((shown) => {
      try {
        return (shown.node ??= this.element.appendChild(drawBlock(shown.block)));
      } catch {
        // It was damaged in storage. The definitions are kept apart from it.
        return false;
      }
    });
    const scroller = find("scroller");
    const start = this.latest?.node?.isConnected ? this.latest.node.offsetTop - 12 : Infinity;
    scroller.scrollTop = Math.min(scroller.scrollHeight, start);
  }

  /** Ends an entry. */
  settle(): void {
    if (!this.latest) return;
    this.reveal();
    this.latest = undefined;
    const blocks = this.shown.map(({ block }) => block);
    this.store.set("log", newest(blocks, MOST_SAVED_CHARACTERS));
  }

  /** In the entry that was echoed last, unless it has an error marked already. */
  private underline(place: Place): void {
    const echo = this.shown.findLast(({ block }) => block.kind === "echo");
    if (echo?.block.kind !== "echo" || echo.block.place) return;
    echo.block = { ...echo.block, place };
    echo.node?.replaceChildren(...drawBlock(echo.block).childNodes);
  }
}
