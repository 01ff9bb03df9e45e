// Every session that this browser has kept. All tabs share it, and so may other versions of the page.

import { storedInFormat1 } from "./format1";
import { fieldsOf, FORMAT, type Work, workOf } from "./work";

export interface Archived {
  /** Absent for the session of format 1, which is never written. */
  key?: string;
  /** When it last changed, in milliseconds. */
  touched: number;
  work: Work;
}

const PREFIX = "uval:session:";

export function freshKey(): string {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function encode({ touched, work }: Archived): string {
  return JSON.stringify({ format: FORMAT, touched, ...work });
}

/** Undefined if it is damaged, or in a later format. */
export function decode(text: string | null): Archived | undefined {
  try {
    const fields = fieldsOf(JSON.parse(text ?? ""));
    return fields.format === FORMAT ? { touched: Number(fields.touched) || 0, work: workOf(fields) } : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. */
export function archived(): Archived[] {
  try {
    const sessions = Object.keys(localStorage).flatMap((key): Archived[] => {
      const session = key.startsWith(PREFIX) ? decode(localStorage.getItem(key)) : undefined;
      return session ? [{ ...session, key }] : [];
    });
    const work = storedInFormat1(localStorage, "uval:");
    return [...sessions.sort((a, b) => b.touched - a.touched), ...(work ? [{ touched: 0, work }] : [])];
  } catch {
    return [];
  }
}

/** If there is no room, the other sessions give up their logs, which hold nothing that was not also typed. */
export function archive(key: string, text: string): void {
  try {
    localStorage.setItem(key, text);
  } catch {
    for (const other of archived().slice(1)) {
      if (other.key) localStorage.setItem(other.key, encode({ ...other, work: { ...other.work, log: [] } }));
    }
    localStorage.setItem(key, text);
  }
}
