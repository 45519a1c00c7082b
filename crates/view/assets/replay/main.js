// Starts the page.
/* global CLOSE_CELLS, Panel, Player, connectControls, element, followAddress */
"use strict";

(() => {
  const panels = (document.body.classList.contains("pair") ? ["A", "B"] : [""]).map((letter) => new Panel(letter));
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  const box = (/** @type {keyof Layers} */ id) => element(id, HTMLInputElement);

  const { width, height, bestRace } = panels[0].frames;
  const side = Math.max(width, height);
  const hasMarks = panels.some(({ frames }) => frames.picture.changes.length > 0);
  Object.assign(box("marks"), { checked: hasMarks, disabled: !hasMarks });
  Object.assign(box("zoom"), { checked: side > 2 * CLOSE_CELLS, disabled: side <= CLOSE_CELLS });
  box("best").disabled = bestRace.length === 0;

  const player = new Player(Math.max(...panels.map(({ tally }) => tally.last)), draw);
  let [shownFrame, writeAddress] = [-1, () => {}];

  function draw() {
    /** @type {Layers} */
    const layers = { truth: false, visits: false, distances: false, best: false, marks: false, zoom: false };
    for (const id of /** @type {(keyof Layers)[]} */ (Object.keys(layers))) {
      layers[id] = box(id).checked;
      document.getElementById(`key-${id}`)?.toggleAttribute("hidden", !layers[id]);
    }
    // Rewriting the label on every frame would swallow a click that spans two.
    const [play, label] = [element("play", HTMLElement), player.playing ? "Pause" : "Play"];
    if (play.textContent !== label) play.textContent = label;
    if (shownFrame !== player.frame) {
      shownFrame = player.frame;
      const ariaValueText = shownFrame < player.last ? `Step ${shownFrame + 1} of ${player.last}` : "The end";
      Object.assign(element("scrubber", HTMLInputElement), { valueAsNumber: shownFrame, ariaValueText });
      writeAddress();
    }
    for (const panel of panels) panel.draw(player, layers, !calm.matches);
  }

  connectControls(player, panels);
  writeAddress = followAddress(player);
  addEventListener("change", draw);
  addEventListener("resize", draw);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  for (const tail of document.querySelectorAll(".tail")) {
    tail.scrollTo(0, 1e9);
    tail.parentElement?.addEventListener("toggle", () => tail.scrollTo(0, 1e9));
  }
})();
