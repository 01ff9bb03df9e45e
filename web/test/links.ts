// Shared links, and markup in what users write.

import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import { toFragment } from "../src/link";
import { ADDRESS, click, enter, idle, last, reload, scenario, textOf } from "./browser";

const MARKUP = `<img src=x onerror="document.title='ran'"></pre></script><b id=planted>bold</b>`;

const stored = (page: Page): Promise<string[][]> => page.evaluate(() => Object.entries<string>(localStorage).sort());

async function visit(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.locator("#banner").waitFor();
  await idle(page);
}

async function assertNothingPlanted(page: Page): Promise<void> {
  assert.equal(await page.locator("img, #planted").count(), 0);
  assert.notEqual(await page.title(), "ran");
}

scenario("a link opens the sender's session, and leaves the visitor's own alone", async (page) => {
  await click(page, "Deep data");
  await click(page, "REPL");
  await enter(page, "def whose = true");
  await enter(page, "<whose, unit>");
  await click(page, "Share");
  // The link is compressed in the page, after the engine is idle again.
  await page.locator("#address").waitFor();
  const link = await page.locator("#address").inputValue();
  await click(page, "Done");
  await enter(page, "def whose = false");
  const own = await stored(page);

  await visit(page, link);
  assert.match(await last(page), /⟨true, unit⟩/);
  await enter(page, "def whose = unit");
  await reload(page);
  assert.match(await enter(page, "whose"), /type +Unit/);
  await click(page, "The idea");
  assert.equal(await page.locator("#program").inputValue(), "true");
  await click(page, "A loop");
  assert.deepEqual(await stored(page), own);

  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Go to my own" }).click()]);
  await idle(page);
  assert.match(await enter(page, "whose"), /false/);

  await visit(page, link.slice(0, -20));
  assert.match(await textOf(page, "#banner"), /damaged/);
  assert.match(await enter(page, "whose"), /false/);
});

scenario("markup in a comment stays text, also after a reload", async (page) => {
  await click(page, "REPL");
  assert.ok((await enter(page, "nott -- <b id=planted>bold</b>")).includes("<b id=planted>"));
  await enter(page, `:back [] -- ${MARKUP}\n  true, not at 1`);
  await assertNothingPlanted(page);
  await reload(page);
  assert.ok((await textOf(page, "#log")).includes(MARKUP));
  await assertNothingPlanted(page);
});

scenario("markup in a link stays text, and a link downloads nothing", async (page) => {
  const downloads: string[] = [];
  page.on("download", (download) => downloads.push(download.suggestedFilename()));
  const experiment = { context: `[] true -- ${MARKUP}`, program: MARKUP, level: 1 };
  const script = `def a = true -- ${MARKUP}\n:save unasked.uval`;
  await visit(page, ADDRESS + (await toFragment({ view: "repl", experiment, script, entry: MARKUP })));
  assert.ok((await textOf(page, "#log")).includes(`def a = true -- ${MARKUP}`));
  await click(page, "The idea");
  assert.equal(await page.locator("#program").inputValue(), MARKUP);
  assert.match(await textOf(page, "#trouble"), /^error/);
  await assertNothingPlanted(page);
  assert.deepEqual(downloads, []);
});
