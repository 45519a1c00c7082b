// Starts Chromium, and fails a test on any console error, alert or request that it did not expect.
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/** @typedef {import("playwright-core").Page} Page */

const QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

/** The address of a file in the working folder. @param {string} file */
function address(file) {
  return pathToFileURL(path.resolve(file)).href;
}

/**
 * @param {(page: Page, visitor: () => Promise<Page>) => Promise<void>} test Its page is offline. Each visitor is online, with storage of its own.
 * @param {(url: string) => boolean} mayLoad
 */
async function browse(test, mayLoad) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath = folders.map((folder) => path.join(folder, "chromium")).find(fs.existsSync);
  assert.ok(executablePath, "chromium is not on PATH");
  const browser = await chromium.launch({ executablePath, args: QUIET });
  try {
    /** @type {string[]} */
    const problems = [];
    /** @param {boolean} offline */
    const open = async (offline) => {
      const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, offline });
      context.setDefaultTimeout(90_000);
      context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      context.on("weberror", (error) => problems.push(error.error().message));
      context.on("dialog", (dialog) => (dialog.type() === "confirm" ? dialog.accept() : problems.push(`a dialog: ${dialog.message()}`)));
      context.on("request", (request) => mayLoad(request.url()) || problems.push(`a request: ${request.url()}`));
      return context.newPage();
    };
    await test(await open(true), () => open(false)).finally(() => assert.deepEqual(problems, []));
    console.log("passed");
  } finally {
    await browser.close();
  }
}

/** Waits until an element holds the text. @param {Page} page @param {string} selector @param {string} text */
async function shows(page, selector, text) {
  await page.locator(selector).filter({ hasText: text }).first().waitFor();
}

/** @param {Page} page */
async function assertFitsAPhone(page) {
  await page.setViewportSize({ width: 360, height: 740 });
  assert.equal(await page.locator("html").evaluate((html) => html.scrollWidth), 360);
  await page.setViewportSize({ width: 1280, height: 720 });
}

module.exports = { address, assertFitsAPhone, browse, shows };
