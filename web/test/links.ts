// Shared links, and markup in what users write.

import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import { toFragment } from "../src/link";
import { workOf } from "../src/work";
import { ADDRESS, click, enter, idle, last, open, press, reload, scenario, shared, tab, textOf, typed } from "./browser";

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
  const link = await shared(page);
  await enter(page, "def whose = false");
  const own = await stored(page);

  await visit(page, link);
  assert.match(await last(page), /⟨true, unit⟩/);
  await enter(page, "def whose = unit");
  await reload(page);
  assert.match(await enter(page, "whose"), /typeUnit/);
  await click(page, "The idea");
  assert.equal(await typed(page, "#program"), "true");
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
  const scene = { setup: script, entries: [":save asked.uval", MARKUP].map((text) => ({ text, isApart: false })), loaded: [] };
  await visit(page, ADDRESS + (await toFragment(workOf({ view: "repl", experiment, script, scene }))));
  assert.ok((await textOf(page, "#log")).includes(`def a = true -- ${MARKUP}`));
  await click(page, "The idea");
  assert.equal(await typed(page, "#program"), MARKUP);
  assert.match(await textOf(page, "#trouble"), /^error/);
  await assertNothingPlanted(page);
  assert.deepEqual(downloads, []);
});

scenario("a link shows what its sender saw, and ends in the sender's session", async (page) => {
  await click(page, "REPL");
  await open(page, "library.uval", "def yes = true\n<yes, yes>");
  await page.getByText(/loaded library/).waitFor();
  const cases: [entries: string[], shown: number, asked: string][] = [
    [[], 3, "yes"],
    [["not true", "<it, it>"], 2, "it"],
    [["def q = true", "not q", "def q = false"], 4, "q"],
    [[":step not (not true)", "unit", ":next 2"], 6, ":next"],
  ];
  for (const [entries, shown, asked] of cases) {
    for (const entry of entries) await enter(page, entry);
    const visitor = await tab(page, await shared(page));
    const seen = async (by: Page): Promise<string[]> => (await by.locator("#log > *").allTextContents()).slice(-shown);
    assert.deepEqual(await seen(visitor), await seen(page));
    assert.equal(await enter(visitor, asked), await enter(page, asked));
    await visitor.close();
  }
});

scenario("a link holds the sender's place in the tour", async (page) => {
  await click(page, "Tour");
  for (const key of ["Enter", "Enter"]) await press(page, key);
  assert.equal(await last(await tab(page, await shared(page))), await last(page));
});

scenario("a link opens after a mail program or a sentence has had it", async (page) => {
  await click(page, "REPL");
  await enter(page, "<true, unit>");
  const link = await shared(page);
  const middle = link.length - 30;
  const wrapped = (gap: string): string => link.slice(0, middle) + gap + link.slice(middle);
  const escaped = link.replace("=", "%3D");
  for (const mangled of [`${link}.`, `${link}).`, `${link}%3D%3D`, escaped, wrapped("%20"), wrapped("%0D%0A"), `${link}%20and%20so`]) {
    const visitor = await tab(page, mangled);
    assert.match(await textOf(visitor, "#banner"), /shared session/, mangled);
    assert.match(await last(visitor), /⟨true, unit⟩/);
    await visitor.close();
  }
});

scenario("what the engine sends for many definitions grows no faster than they do", async (page) => {
  await page.context().addInitScript(() => {
    const listening = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
    Object.defineProperty(Worker.prototype, "onmessage", {
      set(this: Worker, listen: ((event: MessageEvent) => void) | null) {
        listening?.set?.call(this, listen && ((event: MessageEvent) => {
          window.name = String(Number(window.name) + JSON.stringify(event.data).length);
          listen(event);
        }));
      },
    });
  });
  const sent = async (count: number): Promise<number> => {
    const text = Array.from({ length: count }, (_, n) => `:source def d${n} = true`).join("\n");
    const scene = { setup: text, entries: [{ text, isApart: false }], loaded: [] };
    const visitor = await tab(page, ADDRESS + (await toFragment(workOf({ view: "repl", script: text, scene }))));
    assert.match(await enter(visitor, `d${count - 1}`), /true/);
    return visitor.evaluate(() => Number(window.name));
  };
  assert.ok((await sent(3000)) < 3.3 * (await sent(1000)));
});
