// Thirty bots, one with a very long name, can all be read on a projector without scrolling.
"use strict";

const assert = require("node:assert/strict");
const { address, browse } = require("./browser.js");

browse(
  async (page) => {
    await page.goto(address("site/index.html"));
    await page.getByRole("link", { name: "for a projector" }).click();
    await page.locator(".projector").waitFor();
    const rows = await page.locator("tr").all();
    assert.equal(rows.length, 30);
    for (const row of rows) {
      const box = await row.boundingBox();
      assert.ok(box && box.x + box.width <= 1280 && box.y + box.height <= 720, JSON.stringify(box));
      const size = await row.evaluate((it) => it.ownerDocument.defaultView.getComputedStyle(it).fontSize);
      assert.ok(parseFloat(size) >= 20, size);
    }
  },
  (url) => url.startsWith(`${address("site")}/`),
);
