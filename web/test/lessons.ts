// The list of lessons, exercises, and a lecturer's own lessons.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

import type { Page } from "playwright-core";

import { ADDRESS, assertAccessible, click, downloaded, enter, idle, open, press, reload, scenario, shared, tab, textOf, typed } from "./browser";

const OWN = [
  "---\ntitle: Front matter\n---\n# Mine </script><b id=planted>\n\nOf $[\\![t]\\!]$.\n",
  "```uval-exercise mine\nλu> def u = ___\nλu> :expect wrong u\nstart: unit\nanswer: true unit\n```\n\nDone.",
].join("\n");

async function answer(page: Page, text: string): Promise<string> {
  await page.getByRole("textbox", { name: "Answer" }).fill(text);
  await press(page, "Enter");
  return (await page.locator(".ruling").last().textContent()) ?? "";
}

scenario("an exercise is judged, and progress is kept and can be marked", async (page) => {
  await click(page, "Lessons");
  await assertAccessible(page);
  await click(page, "Attacking erasure");
  assert.equal(await typed(page, "#answer"), "[] unit");
  assert.match(await answer(page, "[] true"), /^Not yet/);
  await click(page, "Hint");
  await assertAccessible(page);
  assert.match(await textOf(page, "#log"), /both end.*Hint 1 of 2/s);
  assert.doesNotMatch(await textOf(page, "#log"), /\[\] true; unit/);
  await page.locator("#answer").fill("[] false; ");
  await reload(page);
  assert.equal(await typed(page, "#answer"), "[] false; ");
  assert.match(await answer(page, "[] false; unit"), /^Right/);
  await reload(page);
  assert.equal(await page.locator("#entry").getAttribute("aria-placeholder"), "[Enter] def pass = \\b: Bool. b");
  await click(page, "Lessons");
  assert.match(await textOf(page, "#lesson-list"), /Attacking erasure1 of 4 right/);
  const [, answers] = await downloaded(page, () => click(page, "Download my answers"));
  assert.match(answers, /\n## erased-unit\n\[\] false; unit\n$/);
});

scenario("the contents lead to a section, and the end of a lesson to the next", async (page) => {
  await click(page, "Lessons");
  await page.getByText("Contents").first().click();
  await click(page, "Asking a function");
  assert.doesNotMatch(await textOf(page, "#log"), /A typed term/);
  await click(page, "Skip");
  await press(page, "Enter");
  assert.match(await textOf(page, "#log"), /Attacking erasure/);
});

scenario("Open plays a lesson, and a link holds it", async (page) => {
  await click(page, "REPL");
  await enter(page, "def u = true");
  await open(page, "my lesson.md", OWN);
  await page.locator(".exercise").waitFor();
  await idle(page);
  const visitor = await tab(page, await shared(page));
  assert.match(await textOf(visitor, "#log"), /Mine <\/script><b id=planted>Of ⟦t⟧\./);
  assert.doesNotMatch(await textOf(visitor, "#log"), /Front matter/);
  assert.match(await answer(visitor, "unit.1"), /^Right/);
});

scenario("a page that is built with a lesson starts on it", async (page) => {
  writeFileSync("dist/test/mine.md", OWN);
  execFileSync("node", ["bundle.js", "../target/wasm32-unknown-unknown/web/uval_web.wasm", "dist/test/mine.html", "dist/test/mine.md"]);
  const visitor = await tab(page, new URL("test/mine.html", ADDRESS).href);
  assert.equal(await visitor.locator("#planted").count(), 0);
  assert.match(await answer(visitor, "unit.1"), /^Right/);
});
