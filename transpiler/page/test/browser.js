// Making a page with the real command, and opening it in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const esoforge = process.env.ESOFORGE ?? join(root, "target/debug/esoforge");
const folder = mkdtempSync(join(tmpdir(), "esoforge-pages-"));
let browser;

before(async () => {
  const onPath = process.env.PATH.split(delimiter).map((each) => join(each, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "put chromium on the PATH, or name it in CHROMIUM");
  // Chromium looks up hosts of its own when it starts, and the pages need none.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-quic"];
  browser = await chromium.launch({ executablePath, args });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Writes a program, and gives its path. */
export function program(name, source) {
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

/** The page of a run. The test fails if the page has an error, or asks for anything but itself. */
export async function explore(test, file, flags = [], settings = {}) {
  const output = join(folder, "page.html");
  execFileSync(esoforge, ["explore", file, "-o", output, ...flags], { input: "", stdio: "pipe" });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...settings });
  const url = pathToFileURL(output).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return {
    page,
    bytes: statSync(output).size,
    text: (selector) => page.locator(selector).first().textContent({ timeout: 5000 }),
    texts: (selector) => page.locator(selector).allTextContents(),
    step: async () => Number(await page.inputValue("#slider")),
    slideTo: (step) => page.fill("#slider", `${step}`),
    press: async (key, times = 1) => {
      for (let count = 0; count < times; count++) await page.keyboard.press(key);
    },
  };
}
