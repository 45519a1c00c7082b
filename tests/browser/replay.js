// Uses match.html and crash.html as a person would. main.rs has the maze and the bot.
"use strict";

const assert = require("node:assert/strict");
const { address, assertFitsAPhone, browse, shows } = require("./browser.js");

/** @typedef {import("playwright-core").Page} Page */

const HOSTILE = "</script><img src=x onerror=alert(1)><!--";

/** @param {Page} page */
function board(page) {
  return page.locator("#board").evaluate((canvas) => /** @type {HTMLCanvasElement} */ (canvas).toDataURL());
}

/** How many of the board's pixels have the light theme's colour for fouls. @param {Page} page */
function foulPixels(page) {
  return page.locator("#board").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(data.buffer).filter((pixel) => pixel === 0xff2023bd).length;
  });
}

/** @param {Page} page */
async function steps(page) {
  await page.goto(address("match.html"));
  await shows(page, "#verdict", "Foul: hit a wall");
  await shows(page, "#messages", '{"type":"sense","phase":"explore","step":1,"sensors":[0,1,0]}');
  await shows(page, "#messages", '{"type":"move","rotation":0,"movement":2}');
  await shows(page, "#figures", "3.133 = 3 race steps + 4 explore steps / 30");
  await page.click("#forward");
  await shows(page, "#verdict", "From (0, 1) north to (2, 1) east");
  for (const [key, step] of /** @type {const} */ ([["g", 3], ["r", 4], ["ArrowRight", 5], ["f", 1], ["ArrowLeft", 1]])) {
    await page.keyboard.press(key);
    await shows(page, "#position", `Step ${step} of 7`);
  }
  await page.selectOption("#speed", "60");
  await page.keyboard.press("Space");
  await shows(page, "#messages", '{"type":"end","outcome":"finished","score":3.133}');
}

/** @param {Page} page */
async function scrubs(page) {
  await page.click("#scrubber", { position: { x: 2, y: 20 } });
  await shows(page, "#position", "Step 1 of 7");
  await page.fill("#scrubber", "4");
  await shows(page, "#phase", "race");
  await page.waitForURL(/#step=5$/);
  await page.reload();
  await shows(page, "#position", "Step 5 of 7");
  for (const [step, position] of [["2", "Step 2 of"], ["999", "The end"], ["<b>", "Step 1 of"]]) {
    await page.goto(`${address("match.html")}#step=${step}`);
    await shows(page, "#position", position);
  }
}

/** @param {Page} page */
async function switchesLayers(page) {
  await page.keyboard.press("ArrowRight");
  const plain = await board(page);
  for (const layer of ["truth", "visits", "distances", "best", "marks"]) {
    await page.click(`#${layer}`);
    assert.ok((await board(page)) !== plain, `${layer} draws nothing`);
    await page.keyboard.press(layer[0]);
    assert.ok((await board(page)) === plain, `${layer} stays on`);
  }
}

/** @param {Page} page */
async function goesBackWithoutATrace(page) {
  await page.goto("about:blank");
  await page.goto(address("match.html"));
  await page.click("#visits");
  const first = await board(page);
  await page.keyboard.press("End");
  await page.keyboard.press("Home");
  assert.ok((await board(page)) === first, "the first step looks different after the last");
}

/** @param {Page} page */
async function showsAStrangersTextAsText(page) {
  await page.goto(address("crash.html"));
  await shows(page, "h1", HOSTILE);
  await shows(page, "#messages", `${HOSTILE} \\u{1b}[2J`);
  await shows(page, "#failure", "exited with status 3");
  await shows(page, "#stderr", HOSTILE);
  assert.equal(await page.locator("img").count(), 0);
  await assertFitsAPhone(page);
}

/** @param {Page} page */
async function showsStderrAndAWrongBeliefAtTheirStep(page) {
  await page.goto("about:blank");
  await page.goto(address("match.html"));
  const texts = () => page.locator("#belief, #log").allTextContents();
  assert.deepEqual(await texts(), ["", ""]);
  await page.keyboard.press("w");
  await shows(page, "#position", "Step 2 of 7");
  assert.deepEqual(await texts(), ["△ The bot thinks that it is at (0, 2) north.", `second ${HOSTILE}`]);
  assert.ok((await foulPixels(page)) > 0, "the belief is not drawn");
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts(), ["", ""]);
  assert.equal(await foulPixels(page), 0);
}

/** @param {Page} page */
async function followsTheRobotInALargeMaze(page) {
  await page.goto("about:blank");
  await page.goto(address("crash.html"));
  assert.ok(await page.isChecked("#zoom"));
  const close = await board(page);
  await page.keyboard.press("z");
  assert.ok((await board(page)) !== close, "the whole maze looks like a part of it");
}

const CHECKS = [
  steps,
  scrubs,
  switchesLayers,
  goesBackWithoutATrace,
  showsAStrangersTextAsText,
  showsStderrAndAWrongBeliefAtTheirStep,
  followsTheRobotInALargeMaze,
];

browse(
  async (page) => {
    for (const check of CHECKS) await check(page);
  },
  (url) => ["match.html", "crash.html"].some((file) => url.startsWith(address(file))),
);
