// Earlier entries, for the up and down arrows.

import { newest, type Store } from "./store";

const MOST_CHARACTERS = 100_000;

export class History {
  private entries: string[];
  /** How far back the prompt is; at 0 it holds the draft. */
  private distance = 0;
  private draft = "";

  constructor(private readonly store: Store) {
    this.entries = store.get("history") ?? [];
  }

  remember(text: string): void {
    this.distance = 0;
    // One huge entry must not push out all the others.
    if (!text.trim() || text === this.entries.at(-1) || text.length > MOST_CHARACTERS / 10) return;
    this.entries = newest([...this.entries, text], MOST_CHARACTERS);
    this.store.set("history", this.entries);
  }

  /** What the prompt should hold in place of `text`, `by` entries further back. */
  move(by: 1 | -1, text: string): string {
    const wanted = this.distance + by;
    if (wanted < 0 || wanted > this.entries.length) return text;
    if (this.distance === 0) this.draft = text;
    this.distance = wanted;
    return this.entries[this.entries.length - wanted] ?? this.draft;
  }
}
