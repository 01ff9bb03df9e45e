// Opens the built page from file:// in Chromium, for one test at a time.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";

export const PAGE = resolve("dist/uval.html");
export const ADDRESS = pathToFileURL(PAGE).href;

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  args: [
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
after(() => browser.close());

/** A test with a visitor of its own. It also fails if the page throws, breaks its policy or fetches anything. */
export function scenario(name: string, act: (page: Page) => Promise<void>, options?: BrowserContextOptions): void {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults: string[] = [];
    context.setDefaultTimeout(60_000);
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      const address = request.url();
      if (!address.startsWith(new URL(".", ADDRESS).href) && !/^(blob|data):/.test(address)) faults.push(`fetched ${address}`);
    });
    try {
      const page = await context.newPage();
      await page.goto(ADDRESS);
      await idle(page);
      await act(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export async function idle(page: Page): Promise<void> {
  await page.locator('main[aria-busy="false"]:not([hidden])').waitFor();
}

export async function click(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
  await idle(page);
}

export async function press(page: Page, key: string): Promise<void> {
  await page.keyboard.press(key);
  await idle(page);
}

/** Types an entry at the prompt, and gives the last thing in the log after it. */
export async function enter(page: Page, text: string): Promise<string> {
  await page.locator("#entry").fill(text);
  await press(page, "Enter");
  return last(page);
}

export async function last(page: Page): Promise<string> {
  return textOf(page, "#log > :last-child");
}

export async function textOf(page: Page, selector: string): Promise<string> {
  return (await page.locator(selector).textContent()) ?? "";
}

/** What is in an editor. */
export async function typed(page: Page, editor = "#entry"): Promise<string> {
  return (await page.locator(`${editor} .cm-line`).allTextContents()).join("\n");
}

export async function downloaded(page: Page, act: () => Promise<unknown>): Promise<[name: string, text: string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

/** Another tab of the same visitor. */
export async function tab(page: Page, address = ADDRESS): Promise<Page> {
  const other = await page.context().newPage();
  await other.goto(address);
  await idle(other);
  return other;
}

/** Clicks a button that loads the page again. */
export async function leaveBy(page: Page, button: Locator): Promise<void> {
  await Promise.all([page.waitForEvent("load"), button.click()]);
  await idle(page);
}

export async function open(page: Page, name: string, text: string): Promise<void> {
  await page.locator("#chooser").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

export async function reload(page: Page): Promise<void> {
  await page.reload();
  await idle(page);
}

export async function assertAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run({ preload: false }));
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((it) => `${id}: ${it.html} ${it.failureSummary}`)), []);
}

export async function shared(page: Page): Promise<string> {
  await click(page, "Share");
  // The link is compressed in the page, after the engine is idle again.
  await page.locator("#address").waitFor();
  const link = await page.locator("#address").inputValue();
  await click(page, "Done");
  return link;
}
