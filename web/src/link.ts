// A session in the fragment of a link, which browsers send to no server.

import { compress, decompress, fromBase64, toBinary } from "./bytes";
import { fromFormat1 } from "./format1";
import { type Fields, fieldsOf, FORMAT, type Work, workOf } from "./work";

export type Shared = Pick<Work, "view" | "experiment" | "script" | "scene" | "files" | "tour" | "lesson">;

const MARK = /^#\s*session\s*=(3D)?\s*/;
const MOST_BYTES = 1 << 20;

/** Mail programs escape signs, some of them twice. */
function unescaped(fragment: string): string {
  return fragment.replace(/%(?:25)*([0-7][0-9a-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function isLink(fragment: string): boolean {
  return MARK.test(unescaped(fragment));
}

/** Undefined if the session is too large. */
export async function toFragment({ scene, ...shared }: Shared): Promise<string | undefined> {
  // The setup is most often the script, and is then left out.
  const short = scene && { ...scene, setup: scene.setup === shared.script ? undefined : scene.setup };
  // A page that knows only format 1 needs an entry, and still gets the definitions.
  const text = JSON.stringify({ format: FORMAT, ...shared, scene: short, entry: "" });
  if (new Blob([text]).size > MOST_BYTES) return undefined;
  const base64 = btoa(toBinary(await compress(text)));
  return `#session=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function fromFragment(fragment: string): Promise<Work | "damaged" | "newer"> {
  const data = unescaped(fragment).replace(MARK, "");
  // A space either comes from a line that was wrapped, or stands before the rest of a sentence.
  const fields = (await unpack(data.replace(/[\s>]/g, ""))) ?? (await unpack(data));
  if (typeof fields?.script !== "string") return "damaged";
  const { format, view, experiment, script, scene, files, tour, lesson, entry } = fields;
  if (format === undefined) return fromFormat1({ view, experiment, script, entry });
  if (format !== FORMAT) return "newer";
  return workOf({ view, experiment, script, files, tour, lesson, scene: { setup: script, ...fieldsOf(scene) } });
}

/** Reads as far as the first sign that is no part of the data. */
async function unpack(data: string): Promise<Fields | undefined> {
  try {
    const base64 = data.replace(/[^\w-].*/s, "").replaceAll("-", "+").replaceAll("_", "/");
    return fieldsOf(JSON.parse(new TextDecoder().decode(await decompress(fromBase64(base64), "deflate", MOST_BYTES))));
  } catch {
    return undefined;
  }
}
