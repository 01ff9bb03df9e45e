// Keeps the entries that lead to what is on the screen, so that a link can run them again.

import type { ReplyRole } from "./protocol";
import type { Store } from "./store";
import type { Entered, Scene } from "./work";

const MOST_ENTRIES = 300;

export class Scenes {
  /** The one that began the stepper. A move goes back to it, whatever results came between. */
  private stepping: Scene | null = null;

  constructor(private readonly store: Store) {}

  /** `entered` ran in the session that `setup` makes, and its replies had these roles. */
  add(setup: string, entered: Entered, roles: Set<ReplyRole>, loaded: string[]): void {
    const extended = (scene: Scene | null): Scene | null => {
      if (!scene || scene.isClosed) return scene;
      const entries = [...scene.entries, entered];
      return { ...scene, entries, loaded: [...scene.loaded, ...loaded], isClosed: entries.length >= MOST_ENTRIES };
    };
    const begun = extended({ setup, entries: [], loaded: [], isClosed: false });
    this.stepping = roles.has("first-step") ? begun : extended(this.stepping);
    const latest = roles.has("result") ? begun : extended(this.store.get("scene"));
    this.store.set("scene", roles.has("step") || roles.has("first-step") ? this.stepping : (latest ?? begun));
  }

  /** The engine has lost `it` and the stepper, and may have run part of an entry. */
  close(): void {
    const scene = this.store.get("scene");
    this.stepping = null;
    this.store.set("scene", scene && { ...scene, isClosed: true });
  }
}
