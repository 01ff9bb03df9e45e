// The dialog that lists earlier sessions, and the download of one.

import { type Archived, archived } from "./archive";
import { button, download, find, make } from "./dom";
import type { Store } from "./store";
import type { Work } from "./work";

const LONGEST_SUMMARY = 70;

export function downloadSession({ script, skipped }: Pick<Work, "script" | "skipped">): void {
  const rest = skipped.length > 0 ? ["-- These entries could not be restored.", ...skipped, ""] : [];
  download("session.uval", script + rest.join("\n"));
}

export function showSessions(store: Store, reopen: (session: Archived) => void): void {
  const dialog = find<HTMLDialogElement>("sessions");
  const row = (session: Archived): HTMLElement => {
    const { key, touched, work } = session;
    const when = touched ? new Date(touched).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" }) : "From an earlier version";
    const summary = work.draft || (work.history.at(-1) ?? work.experiment?.context ?? "");
    const item = make("li", "", make("div", "", when, make("code", "", summary.slice(0, LONGEST_SUMMARY))));
    if (key && key === store.key) item.append(make("span", "faint", "This tab"));
    else item.append(button("Reopen", () => (dialog.close(), reopen(session))));
    item.append(button("Download", () => downloadSession(work)));
    if (key && key !== store.key) {
      item.append(button("Delete", () => confirm("Delete this session for good?") && (localStorage.removeItem(key), item.remove())));
    }
    return item;
  };
  store.save();
  const rows = archived().map(row);
  find("session-list").replaceChildren(...(rows.length > 0 ? rows : [make("li", "faint", "None is kept yet.")]));
  dialog.showModal();
}
