// Uses mouse.html, which replays the fixture of a record under mms's rules.
"use strict";

const assert = require("node:assert/strict");
const { address, assertFitsAPhone, browse, shows } = require("./browser.js");

// As the canvas holds them: alpha, blue, green, red.
const [DARK_GREEN, BLUE, MARKED] = [0xff004d00, 0xffb30000, 0xff4de1ff];

/** Which of those three the board shows. @param {import("playwright-core").Page} page */
function colours(page) {
  return page.locator("#board").evaluate((canvas, wanted) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return wanted.map((colour) => new Uint32Array(data.buffer).includes(colour));
  }, [DARK_GREEN, BLUE, MARKED]);
}

browse(
  async (page) => {
    await page.goto(address("mouse.html"));
    await shows(page, "#verdict", "Crash: it stops short");
    await shows(page, "#messages", "wallFront 4: false");
    assert.deepEqual(await colours(page), [true, false, true]);
    await page.keyboard.press("g");
    await shows(page, "#verdict", "From (0, 0.5) northeast to (0.5, 1) northeast");
    await shows(page, "#phase", "run 2, best");
    assert.deepEqual(await colours(page), [false, true, true]);
    await page.keyboard.press("End");
    assert.equal((await page.locator("#stats span").allTextContents()).join(" "), "8 1 21 2 1 17 2 1 17 20.2");
    await page.keyboard.press("Home");
    assert.deepEqual(await colours(page), [true, false, true]);
    await page.keyboard.press("m");
    assert.deepEqual(await colours(page), [false, false, false]);
    await assertFitsAPhone(page);
  },
  (url) => url.startsWith(address("mouse.html")),
);
