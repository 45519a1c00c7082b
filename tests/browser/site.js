// Reads the site of a tournament of two bots, one of which crashes, and follows its links.
"use strict";

const assert = require("node:assert/strict");
const { address, assertFitsAPhone, browse, shows } = require("./browser.js");

browse(
  async (page) => {
    await page.goto(address("site/index.html"));
    await shows(page, ".notice", "reveals the mazes");
    assert.deepEqual(await page.locator("#standings tbody bdi").allTextContents(), ["flood-fill", "<img src=x>"]);
    assert.equal(await page.locator("#sizes").count(), 0);
    await shows(page, "#failures", "exited with status 3");
    assert.equal(await page.locator("img").count(), 0);
    await assertFitsAPhone(page);

    await page.locator("#grid a").first().click();
    await shows(page, "h1", "flood-fill on hook");
    await page.click("#forward");
    await shows(page, "#position", "Step 2 of");

    await page.getByRole("link", { name: "Tournament" }).click();
    await page.click("#failures a");
    await shows(page, "#position", "The end");
    await shows(page, "#stderr", "</script>");
  },
  (url) => url.startsWith(`${address("site")}/`),
);
