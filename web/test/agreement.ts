// The WebAssembly engine gives the conformance results, and the same JSON as the native program.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";

import type { Page } from "playwright-core";

import { scenario } from "./browser";

type Fields = Record<string, unknown>;

const CASES = "../tests/conformance";
/** A numeral that is nested past the page's limit, which only the native program reads. */
const TOO_DEEP = "(inr ".repeat(290);
const NATIVE = process.env.UVAL ?? "../target/debug/uval";

/** The rules are those of tests/conformance/README.md. */
function assertMatches(expected: unknown, found: unknown, field: string, entry: string): void {
  const plain = (value: unknown): unknown =>
    typeof value === "string" && ["shape", "decoded"].includes(field) ? value.replace(/[ ()]/g, "") : value;
  const message = `${entry}\n${field} is ${JSON.stringify(found)}`;
  if (Array.isArray(expected)) {
    assert.ok(expected.map(plain).includes(plain(found)), message);
  } else if (typeof expected === "object" && expected !== null) {
    assert.ok(typeof found === "object" && found !== null, message);
    for (const [name, value] of Object.entries(expected)) assertMatches(value, (found as Fields)[name], name, entry);
  } else {
    assert.equal(plain(found), plain(expected), message);
  }
}

/** A search that settles nothing ends by the clock, so how far it got depends on the machine. */
function timeless(line: string): string {
  return line
    .replace(/"verdict":"unknown","contexts":\d+,"reason":"[^"]*"/g, '"verdict":"unknown"')
    .replace(/[\d,]+ attacks? found nothing/g, "attacks found nothing");
}

/** The page's lines of JSON for a script, once they are seen to be the native program's. */
async function agreed(page: Page, script: string): Promise<string[]> {
  const program = spawn(NATIVE, ["--json"], { stdio: ["pipe", "pipe", "inherit"] });
  program.stdin.end(script);
  const inPage = page.evaluate((it) => window.uvalJson(it), script);
  const [native, lines] = await Promise.all([text(program.stdout), inPage]).finally(() => program.kill());
  assert.deepEqual(lines.map(timeless), native.trimEnd().split("\n").map(timeless));
  return lines;
}

scenario("the conformance cases hold, with the native JSON", async (page) => {
  const files = readdirSync(CASES).filter((file) => file.endsWith(".jsonl"));
  assert.ok(files.length >= 11);
  for (const file of files) {
    const lines = readFileSync(`${CASES}/${file}`, "utf8").trimEnd().split("\n");
    const readable = lines.filter((line) => !line.includes(TOO_DEEP));
    const cases = readable.map((line) => JSON.parse(line) as { entry: string; expect: Fields });
    const replies = await agreed(page, cases.map(({ entry }) => entry).join("\n"));
    assert.equal(replies.length, cases.length, file);
    cases.forEach(({ entry, expect }, at) => {
      const reply = JSON.parse(replies[at] ?? "") as Fields;
      assert.equal("error" in reply, "error" in expect, entry);
      assertMatches(expect, reply, "", entry);
    });
  }
});

scenario("every command gives the native JSON, with random draws and numbers past 32 bits", async (page) => {
  const replies = await agreed(page, readFileSync("test/commands.uval", "utf8"));
  assert.equal(replies.filter((line) => line.startsWith('{"error"')).length, 1);
});
