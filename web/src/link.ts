// A session in the fragment of a link, which browsers send to no server.

import { compress, decompress, fromBase64, toBinary } from "./bytes";
import { type Experiment, isExperiment, type View } from "./store";

export interface Shared {
  view: View;
  experiment: Experiment;
  /** The definitions and settings. */
  script: string;
  /** The entry whose result the sender saw last. */
  entry: string;
}

const MARK = "#session=";
const MOST_BYTES = 1 << 20;

export function isLink(fragment: string): boolean {
  return fragment.startsWith(MARK);
}

/** Undefined if the session is too large. */
export async function toFragment(shared: Shared): Promise<string | undefined> {
  const text = JSON.stringify(shared);
  if (new Blob([text]).size > MOST_BYTES) return undefined;
  const base64 = btoa(toBinary(await compress(text)));
  return MARK + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined if the link is damaged. */
export async function fromFragment(fragment: string): Promise<Shared | undefined> {
  try {
    const bytes = fromBase64(fragment.slice(MARK.length).replaceAll("-", "+").replaceAll("_", "/"));
    const text = new TextDecoder().decode(await decompress(bytes, "deflate", MOST_BYTES));
    const { view, experiment, script, entry } = JSON.parse(text) as Record<string, unknown>;
    if (!isExperiment(experiment) || typeof script !== "string" || typeof entry !== "string") return undefined;
    return { view: view === "repl" ? "repl" : "idea", experiment, script, entry };
  } catch {
    return undefined;
  }
}
