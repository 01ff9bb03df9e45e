// The opening view.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import type { Page } from "playwright-core";

import { EXAMPLES } from "../src/examples";
import { click, enter, idle, last, PAGE, PHONE, press, reload, scenario, textOf, typed } from "./browser";

async function edit(page: Page, field: string, text: string): Promise<void> {
  await page.locator(field).fill(text);
  await press(page, "Enter");
}

test("the page is at most 1.5 MB gzipped", () => {
  assert.ok(gzipSync(readFileSync(PAGE)).length <= 1_500_000);
});

scenario("the slider goes from diverging, through gaps, to agreeing", async (page) => {
  assert.match(await textOf(page, "#verdict"), /At level 1 it diverges/);
  assert.match(await textOf(page, "#program-names"), /^where not = λb: Bool\. if b/);
  assert.match(await textOf(page, "#translation"), /^downgrade1;1.*injectBool→Bool;1/s);
  assert.match(await textOf(page, "#story"), /this value was lost: true/);
  assert.equal(await page.locator("#story svg").count(), 1);
  await page.locator("#level").focus();
  await press(page, "ArrowRight");
  assert.match(await textOf(page, "#verdict"), /At level 2 it ends, with gaps/);
  assert.match(await textOf(page, "#translation"), /^downgrade2;1/);
  assert.match(await textOf(page, "#source-value"), /^⟨false, inl \?/);
  await press(page, "End");
  assert.match(await textOf(page, "#verdict"), /it agrees/);
  assert.equal(await textOf(page, "#source-value"), await textOf(page, "#target-value"));
  assert.match((await page.locator("#marks .sign").allTextContents()).join(""), /^✕✕\?✓+$/);
});

scenario("each example runs, and its mark on the slider is its verdict", async (page) => {
  for (const { name, context, level } of EXAMPLES) {
    await click(page, name);
    assert.equal(await typed(page, "#context"), context);
    assert.equal(await textOf(page, "#trouble"), "");
    assert.match(await textOf(page, "#verdict"), new RegExp(`At level ${level} `));
    assert.equal(await textOf(page, "#marks .current .sign"), await textOf(page, "#verdict .sign"));
  }
  assert.match(await textOf(page, "#verdict"), /fails, like the target/);
});

scenario("both terms can be edited, and a slip is underlined in its own box", async (page) => {
  await edit(page, "#context", "[] true -- a comment");
  await edit(page, "#program", "λb: Bool. nott b");
  assert.match(await textOf(page, "#trouble"), /nott is not defined/);
  assert.equal(await textOf(page, "#program .mistake"), "nott");
  await edit(page, "#program", "not");
  assert.equal(await textOf(page, "#target-value"), "false");
  assert.equal(await page.locator(".field .mistake").count(), 0);
  await reload(page);
  assert.equal(await typed(page, "#context"), "[] true -- a comment");
  await click(page, "Step through both runs");
  await click(page, "Finish");
  assert.match(await last(page), /false/);
});

scenario("a term goes on after a comment, and an accent does not shift an underline", async (page) => {
  await edit(page, "#context", "[] -- the hole\ntrue");
  assert.equal(await textOf(page, "#target-value"), "false");
  await edit(page, "#program", "\\e\u0301e\u0301: Bool.\nnott e\u0301e\u0301");
  assert.equal(await textOf(page, "#program .mistake"), "nott");
});

scenario("the idea's buttons keep the paper's compiler and the prelude's names", async (page) => {
  await click(page, "An attack");
  await click(page, "REPL");
  await enter(page, ":target def confine[Unit] = \\y. y");
  await click(page, "The idea");
  await click(page, "Open in the REPL");
  assert.match((await page.locator("#log .reply").last().textContent()) ?? "", /^λuwrong/);
  await enter(page, "def not = unit");
  await click(page, "The idea");
  await click(page, "One call");
  await page.locator("#marks li").last().click();
  await idle(page);
  await click(page, "Step through both runs");
  await enter(page, "not");
  assert.match(await enter(page, ":finish"), /⟨false, inl false⟩/);
  assert.match(await enter(page, "not"), /typeUnit/);
});

scenario("a term too deep for the stack is refused, and the slider lives on", async (page) => {
  await edit(page, "#program", `${"(".repeat(30_000)}not${")".repeat(30_000)}`);
  assert.match(await textOf(page, "#trouble"), /nested too deeply/);
  await click(page, "Deep data");
  assert.equal(await textOf(page, "#source-value"), "⟨true, inl ⟨?, ?⟩⟩");
});

scenario(
  "on a dark phone nothing is wider than the screen",
  async (page) => {
    const overflow = (selector: string): Promise<number> =>
      page.locator(selector).evaluate((element) => element.scrollWidth - element.clientWidth);
    assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
    assert.deepEqual([await overflow("html"), await overflow("#story .picture")], [0, 0]);
    await click(page, "REPL");
    await enter(page, ":back buried, not at 3");
    assert.deepEqual([await overflow("html"), await overflow("#log .picture")], [0, 0]);
    await page.locator("#entry").fill(":lev");
    await page.getByRole("button", { name: "Tab" }).tap();
    await idle(page);
    assert.equal(await typed(page), ":levels");
    await page.getByRole("button", { name: "↑" }).tap();
    assert.equal(await typed(page), ":back buried, not at 3");
    await page.getByRole("button", { name: "↓" }).tap();
    assert.equal(await typed(page), ":levels");
  },
  { ...PHONE, colorScheme: "dark" },
);
