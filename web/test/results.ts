// How replies are set, what can be clicked in them, and what a screen reader meets.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { assertAccessible, click, enter, idle, last, PHONE, scenario, textOf } from "./browser";

const KINDS = [
  ":back buried, not at 3",
  ":levels [] true, dup",
  ":replay [] unit, id, const_unit at 1",
  ":worlds not, \\b. b : Bool -> Bool",
  ":relate not, \\b. b : Bool -> Bool at 2",
  ":type \\f: Bool -> Bool. f true depth 3",
  ":uval 3, <true, inl <unit, false>>",
  ":expand :back [] true, not at 2",
  ":trace not (not true)",
  ":trace :back [] true, not at 2",
  ":equiv id, const_unit",
  "not (nott true)",
  ":help trace",
  ":step :back [] true, not at 2",
];

for (const [name, options] of Object.entries({ "on a light desktop": {}, "on a dark phone": { ...PHONE, colorScheme: "dark" as const } })) {
  scenario(
    `axe-core finds nothing in any view ${name}`,
    async (page) => {
      await assertAccessible(page);
      await page.locator("#program").fill("nott true");
      await page.locator("#program .mistake").waitFor();
      await assertAccessible(page);
      await click(page, "REPL");
      await enter(page, KINDS.join("\n"));
      await enter(page, ":tour");
      await enter(page, "/");
      await page.locator("#entry").fill(":s");
      await page.keyboard.press("Tab");
      await page.getByRole("option").first().waitFor();
      await assertAccessible(page);
      for (const dialog of ["Sessions…", "Share"]) {
        await click(page, dialog);
        await page.getByRole("dialog").waitFor();
        await assertAccessible(page);
        await click(page, "Done");
      }
      assert.equal(await page.locator("#scroller").evaluate((it) => it.scrollWidth - it.clientWidth), 0);
    },
    options,
  );
}

scenario("no reply has a backtick or a row of carets", async (page) => {
  await click(page, "REPL");
  const topics = ["", "terms", "entries", "paper", "settings", "lemmas", "words", "clauses", "5.12"];
  await enter(page, [readFileSync("test/commands.uval", "utf8"), ...KINDS, ...topics.map((it) => `:help ${it}`), ":tour"].join("\n"));
  const texts = await page.locator("#log :is(.reply, .prose)").allTextContents();
  assert.ok(texts.length > 50);
  assert.deepEqual(texts.filter((text) => /`|\^\^/.test(text)), []);
});

scenario("a picture fills the width, and repeats no sentence", async (page) => {
  await click(page, "REPL");
  const width = (await page.locator("#sheet").boundingBox())?.width ?? 0;
  const sentences = [/holds only unk/g, /is the least that works/g, /A low level can lose/g, /The columns differ/g];
  for (const [at, sentence] of sentences.entries()) {
    assert.equal((await enter(page, KINDS[at] ?? "")).match(sentence)?.length, 1);
    assert.ok(((await page.locator("#log svg").last().boundingBox())?.width ?? 0) > 0.95 * width);
  }
  assert.doesNotMatch(await enter(page, ":type \\f: Bool -> Bool. \\x: Bool. f (f x) depth 4"), /D1/);
});

scenario("an offered entry runs on a click, after the definitions that it needs", async (page) => {
  await click(page, "REPL");
  await enter(page, "not (nott true)");
  await click(page, "Try it");
  assert.match(await last(page), /λτtrue/);
  await enter(page, ":target def confine[Unit] = \\y. y");
  await enter(page, ":audit count 1");
  await page.getByRole("button", { name: "C[compile(b)]" }).click();
  await idle(page);
  assert.match(await last(page), /^λu(wrong|unit)/);
  await click(page, ":restore");
  assert.equal(await textOf(page, "#prompt"), "λτ> ");
  await enter(page, ":help reset");
  assert.equal(await page.locator("#log .reply").last().getByRole("button").count(), 0);
});

scenario("a name shows what it meant then, and a screen reader hears marks in words", async (page) => {
  await click(page, "REPL");
  await enter(page, "def mine = \\b: Bool. b");
  await enter(page, ":trace mine true");
  await enter(page, "def mine = unit");
  const reply = page.getByRole("article", { name: "Reply" }).nth(1);
  await reply.locator("[data-meaning]").first().focus();
  assert.equal(await textOf(page, "#meaning"), "mine = λb: Bool. b");
  assert.equal(await reply.getAttribute("aria-atomic"), "true");
  assert.match(await reply.ariaSnapshot(), /\(marked: mine true ?\)/);
});
