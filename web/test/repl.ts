// The prompt, the stepper and the tour.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { click, enter, last, press, reload, scenario, textOf, typed } from "./browser";

scenario("an error is underlined in its entry", async (page) => {
  await click(page, "REPL");
  assert.match(await enter(page, "λ𝑥: Bool. if 𝑥 then nott 𝑥 else 𝑥"), /^error: nott is not defined/);
  assert.equal(await textOf(page, ".echo .mistake"), "nott");
});

scenario("the prompt colours, completes, continues and recalls, by keys alone", async (page) => {
  for (const key of ["Tab", "Tab", "Enter"]) await press(page, key);
  await page.keyboard.type("def mine = (const_");
  await press(page, "Tab");
  assert.equal(await typed(page), "def mine = (const_unit");
  assert.equal(await textOf(page, "#entry .strong"), "def");
  await press(page, "Enter");
  await page.keyboard.type("unit)");
  await press(page, "Enter");
  assert.match(await last(page), /mine : Unit/);

  await page.keyboard.type(":s");
  await press(page, "Tab");
  await page.getByRole("option", { name: ":step" }).waitFor();
  await press(page, "Escape");
  await press(page, "ArrowUp");
  assert.equal(await typed(page), "def mine = (const_unit\n  unit)");
  await press(page, "ArrowDown");
  assert.equal(await typed(page), ":s");
  for (const key of ["Escape", "Tab"]) await press(page, key);
  assert.equal(await page.evaluate(() => document.activeElement?.id), "run");

  await enter(page, ":target");
  assert.equal(await textOf(page, "#prompt"), "λu> ");
});

scenario("the stepper moves in place, by arrows and by buttons", async (page) => {
  await click(page, "REPL");
  await enter(page, ":target :step compile(not) true");
  for (const key of ["ArrowRight", "Enter", "ArrowRight", "ArrowLeft"]) await press(page, key);
  assert.match(await last(page), /^2↪/);
  await click(page, "Finish");
  assert.match(await last(page), /ends in 7 steps/);
  await click(page, "Start");
  assert.match(await last(page), /^0/);
  assert.equal(await page.locator("#log .reply").count(), 1);
  await enter(page, "true");
  assert.ok(await page.locator("#controls").isHidden());
});

scenario("the tour plays to its end, through a reload, and leaves the session alone", async (page) => {
  const entries = readFileSync("../transcripts/tour.md", "utf8").match(/^λ[τu].*?> /gm)?.length ?? 0;
  const hint = (): Promise<string | null> => page.locator("#entry").getAttribute("aria-placeholder");
  await click(page, "REPL");
  await enter(page, "def id = true");
  await enter(page, ":tour");
  const first = await hint();
  await click(page, "Next →");
  await press(page, "ArrowLeft");
  assert.equal(await hint(), first);
  await page.locator("#entry").focus();
  for (let played = 0; played < entries; played++) {
    assert.notEqual(await hint(), "[Enter] leave the tour");
    if (played === 5) await reload(page);
    await press(page, "Enter");
  }
  assert.equal(await hint(), "[Enter] leave the tour");
  assert.match(await textOf(page, "#log"), /is the least that works/);
  assert.equal(await page.locator("#log .is-error").count(), 0);
  await press(page, "Enter");
  assert.match(await last(page), /back in your own session/);
  assert.match(await enter(page, "id"), /typeBool/);
});

scenario("no key loses what was typed", async (page) => {
  await click(page, "REPL");
  await enter(page, "not true");
  await page.keyboard.type("const_");
  for (const key of ["Control+a", "Tab"]) await press(page, key);
  assert.equal(await typed(page), "const_");
  await page.locator("#entry").focus();
  for (const key of ["End", "Tab"]) await press(page, key);
  assert.equal(await typed(page), "const_unit");
  await press(page, "Control+z");
  assert.equal(await typed(page), "const_");

  await press(page, "ArrowUp");
  await page.keyboard.type(" edited");
  for (const key of ["ArrowDown", "ArrowUp"]) await press(page, key);
  assert.equal(await typed(page), "not true edited");

  await page.locator("#entry").evaluate((entry) => {
    entry.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", keyCode: 229, bubbles: true, cancelable: true }));
  });
  assert.equal(await typed(page), "not true edited");
});

scenario("the up arrow moves within a wrapped entry before it recalls", async (page) => {
  await click(page, "REPL");
  await enter(page, "not true");
  const long = "unit; ".repeat(18);
  await page.locator("#entry").fill(long);
  await press(page, "ArrowUp");
  assert.equal(await typed(page), long);
  await press(page, "ArrowUp");
  assert.equal(await typed(page), "not true");
});

scenario("a mistake is underlined at the prompt, where a name has the session's meaning", async (page) => {
  await click(page, "REPL");
  await enter(page, "def not = unit");
  await page.keyboard.type("<nott, not, \\id: Unit. id>");
  assert.equal(await textOf(page, "#entry .mistake"), "nott");
  assert.match(await textOf(page, "#review"), /nott is not defined/);
  const meanings = page.locator("#entry [data-meaning]:not(.mistake)");
  assert.deepEqual(await meanings.allTextContents(), ["not"]);
  await meanings.hover();
  assert.equal(await textOf(page, "#meaning"), "not = unit");
});
