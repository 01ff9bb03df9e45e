// This tab's work. A reload reads the tab's own copy, so no other tab can change it.

import { archive, type Archived, archived, decode, encode, freshKey } from "./archive";
import { storedInFormat1 } from "./format1";
import { type Work, workOf } from "./work";

/** Typing is stored once it pauses this long, or when the page is left. */
const PAUSE_MS = 150;
const OWN = "uval:tab";
const OWN_KEY = "uval:tab:key";
const SHARED = "uval:link";
/** The link that `SHARED` came from. Format 1 has it here too. */
const FRAGMENT = "uval-link";

/** Even to name a storage can throw. */
export function attempt<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

export class Store {
  /** Called when the browser refuses to keep the definitions. */
  onRefusal: () => void = () => undefined;
  /** Where the archive has this session. It gets a place at its first change. */
  key: string | undefined;
  private timer: number | undefined;
  private isChanged = false;

  private constructor(
    readonly isShared: boolean,
    private work: Work,
    private touched: number,
    /** Whether the tab had none of this before. */
    readonly isNew: boolean,
  ) {
    addEventListener("pagehide", () => this.save());
    document.addEventListener("visibilitychange", () => this.save());
  }

  /** A new tab starts from a copy of the latest session. */
  static own(): Store {
    const kept = decode(attempt(() => sessionStorage.getItem(OWN)) ?? null);
    const { work, touched } = kept ?? archived()[0] ?? { work: workOf({}), touched: 0 };
    const store = new Store(false, work, touched, !kept);
    if (kept) store.key = attempt(() => sessionStorage.getItem(OWN_KEY)) || undefined;
    else store.saveSoon();
    return store;
  }

  /** It lasts as long as the tab, or until another link is opened there. */
  static ofLink(fragment: string, arriving: Work): Store {
    const kept = attempt(() => {
      if (sessionStorage.getItem(FRAGMENT) !== fragment) return undefined;
      return decode(sessionStorage.getItem(SHARED))?.work ?? storedInFormat1(sessionStorage, "uval-link:");
    });
    const store = new Store(true, kept ?? arriving, 0, !kept);
    store.saveSoon();
    store.save();
    attempt(() => sessionStorage.setItem(FRAGMENT, fragment));
    return store;
  }

  get<K extends keyof Work>(key: K): Work[K] {
    return this.work[key];
  }

  set<K extends keyof Work>(key: K, value: Work[K]): void {
    const old = this.work[key];
    if (typeof value === "string" ? value === old : JSON.stringify(value) === JSON.stringify(old)) return;
    this.work[key] = value;
    // Only to look at a session does not make it the latest.
    this.isChanged ||= key !== "view";
    this.saveSoon();
  }

  /** Leaves this session in the archive, and goes on with another. */
  switchTo({ key, touched, work }: Archived): void {
    this.save();
    [this.key, this.touched, this.work] = [key, touched, work];
    this.saveSoon();
    this.save();
  }

  save(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.isChanged) this.touched = Date.now();
    // The log and the files can be had again, so they give way first.
    const isKept = this.write(this.work) || this.write({ ...this.work, log: [], files: [], scene: null });
    if (!isKept && this.isChanged) this.onRefusal();
    this.isChanged = false;
  }

  private saveSoon(): void {
    this.timer ??= window.setTimeout(() => this.save(), PAUSE_MS);
  }

  private write(work: Work): boolean {
    const text = encode({ touched: this.touched, work });
    const previous = attempt(() => decode(sessionStorage.getItem(OWN))?.touched);
    const isInTab = attempt(() => (sessionStorage.setItem(this.isShared ? SHARED : OWN, text), true));
    if (this.isShared) return isInTab ?? false;
    const isArchived = attempt(() => {
      if (!this.isChanged) return true;
      // A duplicate of this tab may have gone on under the same key.
      if (!this.key || decode(localStorage.getItem(this.key))?.touched !== previous) this.key = freshKey();
      archive(this.key, text);
      return true;
    });
    attempt(() => sessionStorage.setItem(OWN_KEY, this.key ?? ""));
    return (isInTab && isArchived) ?? false;
  }
}
