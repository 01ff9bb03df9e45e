// The prompt, the stepper and the tour.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { click, enter, last, press, reload, scenario, textOf } from "./browser";

scenario("an error is underlined in its entry", async (page) => {
  await click(page, "REPL");
  assert.match(await enter(page, "λ𝑥: Bool. if 𝑥 then nott 𝑥 else 𝑥"), /^error: .*did you mean `not`/s);
  assert.equal(await textOf(page, ".echo .mistake"), "nott");
});

scenario("the prompt colours, completes, continues and recalls, by keys alone", async (page) => {
  const typed = (): Promise<string> => page.locator("#entry").inputValue();
  for (const key of ["Tab", "Tab", "Enter"]) await press(page, key);
  await page.keyboard.type("def mine = (const_");
  await press(page, "Tab");
  assert.equal(await typed(), "def mine = (const_unit");
  assert.equal(await textOf(page, ".entry .field .strong"), "def");
  await press(page, "Enter");
  await page.keyboard.type("unit)");
  await press(page, "Enter");
  assert.match(await last(page), /mine : Unit/);

  await page.keyboard.type(":s");
  await press(page, "Tab");
  assert.ok((await page.locator("#completions button").allTextContents()).includes(":step"));
  await press(page, "ArrowUp");
  assert.equal(await typed(), "def mine = (const_unit\n  unit)");
  await press(page, "ArrowDown");
  assert.equal(await typed(), ":s");
  for (const key of ["Escape", "Tab"]) await press(page, key);
  assert.equal(await page.evaluate(() => document.activeElement?.id), "run");

  await enter(page, ":target");
  assert.equal(await textOf(page, "#prompt"), "λu> ");
});

scenario("the stepper moves in place, by arrows and by buttons", async (page) => {
  await click(page, "REPL");
  await enter(page, ":target :step compile(not) true");
  for (const key of ["ArrowRight", "Enter", "ArrowRight", "ArrowLeft"]) await press(page, key);
  assert.match(await last(page), /^ +2 /);
  await click(page, "Finish");
  assert.match(await last(page), /ends in 7 steps/);
  await click(page, "Start");
  assert.match(await last(page), /^ +0 /);
  assert.equal(await page.locator("#log .reply").count(), 1);
  await enter(page, "true");
  assert.ok(await page.locator("#controls").isHidden());
});

scenario("the tour plays to its end, through a reload, and leaves the session alone", async (page) => {
  const entries = readFileSync("../transcripts/tour.md", "utf8").match(/^λ[τu].*?> /gm)?.length ?? 0;
  const hint = (): Promise<string | null> => page.locator("#entry").getAttribute("placeholder");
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
  assert.equal(await page.locator("#log .error").count(), 0);
  await press(page, "Enter");
  assert.match(await last(page), /back in your own session/);
  assert.match(await enter(page, "id"), /type +Bool/);
});
