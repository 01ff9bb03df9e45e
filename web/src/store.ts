// What survives a reload. A shared link has a store of its own, so it cannot touch the visitor's.

import type { Block, Terms } from "./messages";

export type View = "idea" | "repl";

export interface Experiment extends Terms {
  level: number;
}

interface Saved {
  view: View;
  theme: "light" | "dark";
  experiment: Experiment;
  script: string;
  /** What has been typed in the tour, if it is playing. */
  tour: string[] | null;
  /** The last entry that gave a result. */
  entry: string;
  history: string[];
  log: Block[];
}

export function isExperiment(value: unknown): value is Experiment {
  const { context, program, level } = (value ?? {}) as Record<string, unknown>;
  return typeof context === "string" && typeof program === "string" && Number.isInteger(level) && Number(level) >= 0;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const IS_VALID: Record<keyof Saved, (value: unknown) => boolean> = {
  view: (value) => value === "idea" || value === "repl",
  theme: (value) => value === "light" || value === "dark",
  experiment: isExperiment,
  script: isText,
  tour: isTexts,
  entry: isText,
  history: isTexts,
  log: Array.isArray,
};

export class Store {
  /** Called when the browser refuses to keep the definitions. */
  onRefusal: () => void = () => undefined;
  private readonly written = new Map<string, string>();

  /** Even to name a storage can throw, so it is a function. */
  private constructor(
    private readonly storage: () => Storage,
    private readonly prefix: string,
  ) {}

  static own(): Store {
    return new Store(() => localStorage, "uval:");
  }

  /** It lasts as long as the tab, or until another link is opened there. */
  static ofLink(fragment: string): Store {
    const store = new Store(() => sessionStorage, "uval-link:");
    try {
      if (sessionStorage.getItem("uval-link") !== fragment) {
        for (const key of Object.keys(IS_VALID)) sessionStorage.removeItem(store.prefix + key);
        sessionStorage.setItem("uval-link", fragment);
      }
    } catch {
      // The link still opens, and a reload opens it afresh.
    }
    return store;
  }

  get<K extends keyof Saved>(key: K): Saved[K] | undefined {
    try {
      const text = this.written.get(key) ?? this.storage().getItem(this.prefix + key) ?? "null";
      const value: unknown = JSON.parse(text);
      this.written.set(key, text);
      return IS_VALID[key](value) ? (value as Saved[K]) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Only a change is written, so that an idle tab does not undo another's work. */
  set<K extends keyof Saved>(key: K, value: Saved[K]): void {
    const text = JSON.stringify(value);
    if (this.written.get(key) === text) return;
    this.written.set(key, text);
    try {
      this.storage().setItem(this.prefix + key, text);
    } catch {
      if (key === "script") this.onRefusal();
    }
  }
}

/** The last items, as many as fit in `size` characters of JSON. */
export function newest<T>(items: T[], size: number): T[] {
  let room = size;
  return items.slice(items.findLastIndex((item) => (room -= JSON.stringify(item).length) < 0) + 1);
}
