// Starts the page.
/* global Board, CLOSE_CELLS, Player, Tally, connectControls, drawSensors, drawTimeline, element, findEvents, followAddress, showStep */
"use strict";

(() => {
  /** @type {Frames} */
  const frames = JSON.parse(element("frames", HTMLScriptElement).text);
  const tally = new Tally(frames);
  const events = findEvents(tally);
  const notes = new Map(frames.notes);
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  const box = (/** @type {keyof Layers} */ id) => element(id, HTMLInputElement);

  const side = Math.max(frames.width, frames.height);
  Object.assign(box("marks"), { checked: frames.marks.length > 0, disabled: frames.marks.length === 0 });
  Object.assign(box("zoom"), { checked: side > 2 * CLOSE_CELLS, disabled: side <= CLOSE_CELLS });
  box("best").disabled = frames.bestRace.length === 0;

  const player = new Player(tally.last, draw);
  let [shownFrame, writeAddress] = [-1, () => {}];

  function draw() {
    tally.seek(player.frame);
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
      element("scrubber", HTMLInputElement).valueAsNumber = player.frame;
      showStep(tally, notes.get(player.frame));
      writeAddress();
    }
    new Board(tally, calm.matches ? 0 : player.time - player.frame, layers).draw();
    drawTimeline(tally, events);
    drawSensors(tally);
  }

  connectControls(player, events);
  writeAddress = followAddress(player);
  addEventListener("change", draw);
  addEventListener("resize", draw);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  document.getElementById("stderr")?.scrollTo(0, 1e9);
})();
