// No work is lost: to Stop, an overflow, a reload, another tab or another version.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import type { Page } from "playwright-core";

import { ADDRESS, click, downloaded, enter, idle, last, leaveBy, open, press, reload, scenario, tab, textOf, typed } from "./browser";

/** It counts in binary for ever, so it never repeats a state and hardly grows. */
const ENDLESS = String.raw`:set fuel 1000000000000000
:target def up = fix \up n. case n of inl _ => inr <true, n> | inr p => if p.1 then inr <false, up p.2> else inr <true, p.2>
:target fix (\go n. go (up n)) (inl unit)`;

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

const bracketed = (depth: number): string => `${"(".repeat(depth)}true${")".repeat(depth)}`;

/** Opens a new tab on a session whose stored script is this. */
async function withScript(page: Page, script: string): Promise<Page> {
  const session = JSON.stringify({ format: 2, touched: Date.now() + 1000, view: "repl", script });
  await page.evaluate((text) => localStorage.setItem("uval:session:planted", text), session);
  return tab(page);
}

scenario("the limit on nesting is the same after each reload", async (page) => {
  await click(page, "REPL");
  await enter(page, `def deep = ${bracketed(299)}`);
  for (let round = 0; round < 3; round++) {
    assert.match(await enter(page, `def deeper = ${bracketed(430)}`), /nested too deeply for a browser/);
    assert.match(await enter(page, bracketed(300)), /the limit is 600/);
    for (const entry of [bracketed(299), `${"let x = true in ".repeat(599)}x`, `${"inl ".repeat(598)}deep`]) {
      assert.match(await enter(page, entry), /^type/);
    }
    await reload(page);
  }
});

scenario("a stored entry that is refused is named, skipped and kept", async (first) => {
  const refused = [`:source def deep = ${bracketed(430)}`, ":target def later =\n  a_later_form"];
  const page = await withScript(first, [":source def a = true", ...refused, ":source def b = not a"].join("\n"));
  assert.match(await textOf(page, "#log"), /def deep.*skipped.*too deeply.*def later.*skipped/s);
  assert.match(await enter(page, "b"), /false/);
  await reload(page);
  await enter(page, "def c = b");
  assert.equal(await textOf(page, "#skipped-text"), "2 entries could not be restored.");
  assert.equal((await downloaded(page, () => click(page, "Download them")))[1], `${refused.join("\n")}\n`);
  assert.match((await downloaded(page, () => click(page, "Download")))[1], /def c = b.*a_later_form/s);
});

scenario("an entry that overflows the stack is refused, and is skipped if it was stored", async (first) => {
  const tower = [":target def t0 = []", ...Array.from({ length: 15 }, (_, n) => `:target def t${n + 1} = t${n}[${n ? `t${n}` : "inl []"}]`)];
  const fatal = ":back t15, true at 1";
  const page = await withScript(first, [":source def a = true", ...tower, fatal, ":source def b = not a"].join("\n"));
  assert.match(await textOf(page, "#log"), /could not be restored.*browser's stack/s);
  assert.match(await enter(page, "b"), /false/);
});

scenario("text that was not entered is kept", async (page) => {
  await page.locator("#context").fill("[] (half typed");
  await click(page, "REPL");
  await page.keyboard.type("def unfinished = ");
  await reload(page);
  assert.equal(await typed(page), "def unfinished = ");
  await click(page, "The idea");
  assert.equal(await typed(page, "#context"), "[] (half typed");
});

scenario("each tab keeps its own work, and an earlier session can be reopened", async (page) => {
  await click(page, "REPL");
  await enter(page, "def shared = true");
  const other = await tab(page);
  await enter(page, "def mine = shared");
  await enter(other, "def yours = not shared");
  await reload(page);
  assert.match(await enter(page, "<mine, unit>"), /⟨true, unit⟩/);
  assert.match(await enter(page, "yours"), /^error/);
  await page.close();
  await enter(other, "yours");

  const third = await tab(other);
  assert.match(await enter(third, "yours"), /false/);
  await click(third, "Sessions…");
  assert.equal(await third.locator("#session-list li").count(), 3);
  await leaveBy(third, third.getByRole("button", { name: "Reopen" }).last());
  assert.match(await enter(third, "mine"), /true/);
});

scenario("a duplicated tab parts from the first", async (page) => {
  await click(page, "REPL");
  await enter(page, "def shared = true");
  const [copy] = await Promise.all([page.waitForEvent("popup"), page.evaluate((it) => void window.open(it), ADDRESS)]);
  await idle(copy);
  await enter(copy, "def yours = shared");
  await enter(page, "def mine = shared");
  await click(page, "Sessions…");
  assert.deepEqual(await page.locator("#session-list code").allTextContents(), ["def mine = shared", "def yours = shared"]);
});

scenario("Stop keeps saved files, and the definitions of a file that was being loaded", async (page) => {
  await click(page, "REPL");
  await enter(page, "def saved = true");
  await downloaded(page, () => enter(page, ":save mine.uval"));
  await open(page, "slow.uval", `def early = false\n${ENDLESS}`);
  await page.getByText(/Working \(steps/).waitFor();
  await click(page, "Stop");
  assert.match(await enter(page, "early"), /false/);
  await reload(page);
  assert.match(await enter(page, ":load mine.uval"), /loaded mine.uval: 1 entry/);
});

scenario("the storage and a link of format 1 open whole, and the storage is left as it is", async (first) => {
  const { link, storage } = JSON.parse(readFileSync("test/format-1.json", "utf8")) as { link: string; storage: Record<string, string> };
  await first.evaluate((items) => items.forEach(([key, text]) => localStorage.setItem(key, text)), Object.entries(storage));
  const page = await tab(first);
  assert.match(await textOf(page, "#log"), /λτ> def earlier = not true.*rows = 12.*⟨false, false⟩/s);
  await press(page, "ArrowUp");
  assert.equal(await typed(page), "dup earlier");
  for (const visitor of [page, await tab(first, ADDRESS + link)]) {
    assert.match(await last(visitor), /⟨false, false⟩/);
    assert.equal(await textOf(visitor, "#prompt"), "λτ [changed]> ");
    assert.match(await enter(visitor, ":set"), /rows +12/);
    await click(visitor, "The idea");
    assert.match(await typed(visitor, "#context"), /^<\[\] \(\\b\. b\)/);
  }
  const kept = await page.evaluate((keys) => keys.map((key) => localStorage.getItem(key)), Object.keys(storage));
  assert.deepEqual(kept, Object.values(storage));
});

scenario("a reload keeps the definitions, the language, the log and the history", async (page) => {
  await click(page, "REPL");
  for (const entry of ["def mine = false", ":levels [] true, dup", ":target"]) await enter(page, entry);
  const log = await textOf(page, "#log");
  await reload(page);
  assert.equal(await textOf(page, "#log"), log);
  assert.equal(await textOf(page, "#prompt"), "λu> ");
  await press(page, "ArrowUp");
  assert.equal(await typed(page), ":target");
  assert.match(await enter(page, ":source not mine"), /true/);
});

scenario("a session is downloaded, forgotten and opened again", async (page) => {
  await click(page, "REPL");
  await enter(page, "def größe = not true");
  const [name, text] = await downloaded(page, () => click(page, "Download"));
  assert.deepEqual(await downloaded(page, () => enter(page, `:save ${name}`)), [name, text]);
  await leaveBy(page, page.getByRole("button", { name: "Start afresh" }));
  assert.match(await enter(page, "größe"), /^error/);

  await open(page, "my session (1).uval", text);
  await page.getByText(/loaded .*: 1 entry/).waitFor();
  await idle(page);
  assert.match(await enter(page, "größe"), /false/);
  assert.match(await enter(page, ":load my session (1).uval"), /loaded my session \(1\)\.uval: 1 entry/);
  assert.match((await downloaded(page, () => enter(page, ":export slide.tex")))[1], /\\begin\{document\}/);
});
