// Definitions outlive Stop, an overflow and a reload, and travel in files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import type { Page } from "playwright-core";

import { click, enter, idle, last, press, reload, scenario, textOf } from "./browser";

/** It counts in binary for ever, so it never repeats a state and hardly grows. */
const ENDLESS = String.raw`:set fuel 1000000000000000
:target def up = fix \up n. case n of inl _ => inr <true, n> | inr p => if p.1 then inr <false, up p.2> else inr <true, p.2>
:target fix (\go n. go (up n)) (inl unit)`;

async function downloaded(page: Page, act: () => Promise<unknown>): Promise<[name: string, text: string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

scenario("Stop ends an endless run, and keeps even the definitions typed with it", async (page) => {
  await click(page, "REPL");
  await enter(page, "def before = true");
  await page.locator("#entry").fill(ENDLESS);
  await page.keyboard.press("Enter");
  await page.getByText(/Working \(steps: [\d,]+\)/).waitFor();
  await click(page, "Stop");
  assert.equal(await last(page), "Stopped. Your definitions are kept.");
  assert.match(await enter(page, "not before"), /false/);
  assert.match(await enter(page, ":target up zero"), /inr ⟨true, inl unit⟩/);

  await page.locator("#entry").fill(ENDLESS);
  await page.keyboard.press("Enter");
  await page.getByText(/Working \(steps/).waitFor();
  await press(page, "Escape");
  assert.match(await last(page), /^Stopped/);
});

scenario("an entry too deep for the stack is refused, and the session lives on", async (page) => {
  await click(page, "REPL");
  await enter(page, "def before = true");
  assert.match(await enter(page, `${"(".repeat(30_000)}true${")".repeat(30_000)}`), /nested too deeply/);
  assert.match(await enter(page, "not before"), /false/);
});

scenario("a reload keeps the definitions, the language, the log and the history", async (page) => {
  await click(page, "REPL");
  for (const entry of ["def mine = false", ":levels [] true, dup", ":target"]) await enter(page, entry);
  const log = await textOf(page, "#log");
  await reload(page);
  assert.equal(await textOf(page, "#log"), log);
  assert.equal(await textOf(page, "#prompt"), "λu> ");
  await press(page, "ArrowUp");
  assert.equal(await page.locator("#entry").inputValue(), ":target");
  assert.match(await enter(page, ":source not mine"), /true/);
});

scenario("a session is downloaded, forgotten and opened again", async (page) => {
  await click(page, "REPL");
  await enter(page, "def größe = not true");
  const [name, text] = await downloaded(page, () => click(page, "Download"));
  assert.deepEqual(await downloaded(page, () => enter(page, `:save ${name}`)), [name, text]);
  page.once("dialog", (dialog) => void dialog.accept());
  await click(page, "Start afresh");
  assert.match(await enter(page, "größe"), /^error/);

  const file = { name: "my session (1).uval", mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.locator("#chooser").setInputFiles(file);
  await page.getByText(/loaded .*: 1 entry/).waitFor();
  await idle(page);
  assert.match(await enter(page, "größe"), /false/);
  assert.match((await downloaded(page, () => enter(page, ":export slide.tex")))[1], /\\begin\{document\}/);
});
