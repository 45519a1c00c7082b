// Plays everyone in a contest. With SCREENSHOTS set, it saves each page in that folder.
"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { assertFitsAPhone, browse, shows } = require("./browser.js");

const [url, invite, token] = process.argv.slice(2);

async function look(page, name) {
  await assertFitsAPhone(page);
  assert.equal(await page.locator("img[src=x]").count(), 0);
  assert.ok(!page.url().includes("#"), page.url());
  for (const width of process.env.SCREENSHOTS ? [360, 1280] : []) {
    await page.setViewportSize({ width, height: 720 });
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${width}.png`, fullPage: true });
  }
}

async function download(page, text) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.getByText(text, { exact: true }).click()]);
  return fs.readFileSync(await saved.path(), "utf8");
}

async function drop(page, name) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...fs.readFileSync(name)]]);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

browse(
  async (_, visitor) => {
    const [projector, ann, organiser, bob, eve] = await Promise.all([1, 2, 3, 4, 5].map(visitor));
    await projector.goto(`${url}/projector.html`);

    await ann.setViewportSize({ width: 360, height: 740 });
    await ann.goto(`${url}/#invite=${invite}`);
    await ann.locator("#name").fill("Ann");
    await look(ann, "join");
    await ann.getByRole("button", { name: "Join" }).click();
    await shows(ann, "#who", "Ann");
    assert.ok((await download(ann, "python")).includes("my-bot/bot.toml"));
    await drop(ann, "slow.zip");
    await shows(ann, "#practice", "Ann");
    await shows(projector, "main", "Ann");
    await ann.locator("#file").setInputFiles("quick.sh");
    await shows(ann, "#submissions", "This one is better than submission 1");
    await look(ann, "entrant");

    const [replay] = await Promise.all([ann.waitForEvent("popup"), ann.getByText("Replay", { exact: true }).first().click()]);
    await shows(replay, "h1", "Ann on a");
    await replay.locator("canvas[width]").first().waitFor();
    await look(replay, "replay");

    await organiser.goto(`${url}/organiser.html#token=${token}`);
    await organiser.locator("#roster").setInputFiles("roster.csv");
    const links = await download(organiser, "Download them");
    assert.ok(links.includes(`"'=<img src=x>","2",`), links);
    const [bobs, eves] = links.match(/http[^"]+/g);
    await bob.goto(bobs);
    await shows(bob, "#who", "Bob");
    await bob.locator("#file").setInputFiles("quick.sh");
    await shows(bob, "#submissions", "finished 2/2");
    await bob.locator("#file").setInputFiles("slow.zip");
    await shows(bob, "#submissions", "worse");
    await bob.getByText("Choose this one to count").last().click();
    await shows(bob, "#submissions > li:last-child", "Let my latest count");
    await eve.goto(eves);
    await shows(eve, "#who", "<img src=x>");
    await eve.locator("#file").setInputFiles("broken.zip");
    await shows(eve, "#submissions pre", "error: <img src=x onerror=alert(1)>");
    await look(eve, "failure");

    await organiser.locator("#submissions summary").filter({ hasText: "#5" }).click();
    await organiser.getByText("Play again").click();
    await organiser.getByText("Close the contest").click();
    await shows(organiser, "#final", "3/3");
    await shows(ann, "#phase", "closed");
    await ann.locator("#drop").waitFor({ state: "hidden" });
    assert.equal(await ann.locator("#final").count(), 0);
    await look(organiser, "organiser");

    await organiser.getByText("Publish the final").click();
    await shows(ann, "#final", "Bob");
    await shows(projector, "header", "Final ·");
    assert.match(await download(organiser, "Download grades"), /Bob,1,2,3,1,3,3,1.067/);
    await ann.reload();
    await shows(ann, "#who", "Ann");
    await look(ann, "published");
    await look(projector, "projector");
  },
  (address) => address.startsWith(url) || address.startsWith("blob:"),
);
