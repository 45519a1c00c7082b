// Uses pair.html, in which A crashes after three steps and B, the same until then, finishes in seven.
"use strict";

const assert = require("node:assert/strict");
const { address, assertFitsAPhone, browse, shows } = require("./browser.js");

browse(
  async (page) => {
    await page.goto(address("pair.html"));
    const positions = () => page.locator("#positionA, #positionB").allTextContents();
    const boards = () => page.locator(".board canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
    const [a, b] = [await page.locator("#boardA").boundingBox(), await page.locator("#boardB").boundingBox()];
    assert.ok(a.x + a.width <= b.x && Math.abs(a.y - b.y) < 5, "the boards are not side by side");

    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await positions(), ["Step 2 of 3", "Step 2 of 7"]);
    await page.keyboard.press("x");
    assert.deepEqual(await positions(), ["The end", "Step 4 of 7"]);

    const before = await boards();
    await page.keyboard.press("ArrowRight");
    const after = await boards();
    assert.ok(before[0] === after[0] && before[1] !== after[1], "A should wait while B plays on");

    await page.selectOption("#speed", "60");
    await page.click("#play");
    await shows(page, "#messagesB", '"outcome":"finished"');
    await shows(page, "#failureA", "exited with status 3");
    assert.equal(await page.locator("img").count(), 0);
    await assertFitsAPhone(page);
  },
  (url) => url.startsWith(address("pair.html")),
);
