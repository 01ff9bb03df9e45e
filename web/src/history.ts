// Earlier entries, for the up and down arrows.

import type { Store } from "./store";
import { newest } from "./work";

const MOST_CHARACTERS = 100_000;

export class History {
  /** How far back the prompt is; at 0 it holds the draft. */
  private distance = 0;
  /** What the prompt held when it was left, at each distance. */
  private readonly edits = new Map<number, string>();

  constructor(private readonly store: Store) {}

  /** Goes back to the draft, and forgets the edits. */
  reset(): void {
    this.distance = 0;
    this.edits.clear();
  }

  remember(text: string): void {
    const entries = this.store.get("history");
    // One huge entry must not push out all the others.
    if (!text.trim() || text === entries.at(-1) || text.length > MOST_CHARACTERS / 10) return;
    this.store.set("history", newest([...entries, text], MOST_CHARACTERS));
  }

  /** What the prompt should hold in place of `text`, `by` entries further back. */
  move(by: 1 | -1, text: string): string | undefined {
    const [entries, wanted] = [this.store.get("history"), this.distance + by];
    if (wanted < 0 || wanted > entries.length) return undefined;
    this.edits.set(this.distance, text);
    this.distance = wanted;
    return this.edits.get(wanted) ?? entries[entries.length - wanted];
  }
}
