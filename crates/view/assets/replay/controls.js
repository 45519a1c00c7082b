// Connects the buttons, the scrubber, the keyboard and the address to the player.
/* global element */
/* exported connectControls, followAddress */
"use strict";

/** Steps that an arrow key moves with Shift. */
const LEAP = 10;

/** @param {Player} player @param {Panel[]} panels */
function connectControls(player, panels) {
  const scrubber = element("scrubber", HTMLInputElement);
  scrubber.max = String(player.last);
  scrubber.addEventListener("input", () => player.pauseAt(scrubber.valueAsNumber));

  const speed = element("speed", HTMLSelectElement);
  const changeSpeed = (/** @type {number} */ by) => {
    speed.selectedIndex = Math.max(0, Math.min(speed.selectedIndex + by, speed.length - 1));
    player.stepsASecond = Number(speed.value);
  };
  speed.addEventListener("change", () => changeSpeed(0));
  changeSpeed(0);

  /** @param {string} id @param {() => void} action @param {boolean} enabled */
  const button = (id, action, enabled = true) => {
    const found = element(id, HTMLButtonElement);
    found.disabled = !enabled;
    found.addEventListener("click", action);
    return () => found.click();
  };
  /** Goes to the next of these frames, and from the last to the first. @param {string} id @param {number[]} frames */
  const jump = (id, frames) =>
    button(id, () => player.pauseAt(frames.find((frame) => frame > player.frame) ?? frames[0]), frames.length > 0);
  const all = (/** @type {keyof Events} */ kind) => panels.flatMap(({ events }) => events[kind]).sort((a, b) => a - b);

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    " ": button("play", () => player.toggle()),
    home: button("first", () => player.pauseAt(0)),
    end: button("last", () => player.pauseAt(player.last)),
    arrowleft: button("back", () => player.pauseAt(player.frame - 1)),
    arrowright: button("forward", () => player.pauseAt(player.frame + 1)),
    "shift arrowleft": () => player.pauseAt(player.frame - LEAP),
    "shift arrowright": () => player.pauseAt(player.frame + LEAP),
    g: jump("to-goal", all("goal")),
    r: jump("to-reset", all("reset")),
    f: jump("to-foul", all("fouls")),
    w: jump("to-lost", all("lost")),
    x: jump("to-fork", panels[0].firstDifference(panels[panels.length - 1])),
    "+": () => changeSpeed(1),
    "=": () => changeSpeed(1),
    "-": () => changeSpeed(-1),
  };
  for (const box of document.querySelectorAll("input")) {
    const shortcut = box.getAttribute("aria-keyshortcuts");
    if (shortcut) keys[shortcut.toLowerCase()] = () => box.click();
  }
  connectKeys(keys);
}

/** @param {Record<string, (() => void) | undefined>} keys */
function connectKeys(keys) {
  // Space presses a control that Tab has reached, but one that was clicked does not hold on to it.
  let tabbing = false;
  addEventListener("pointerdown", () => (tabbing = false));
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    tabbing ||= key === "tab";
    const pressable = event.target instanceof Element && event.target.matches("button, select, [type=checkbox]");
    if (event.ctrlKey || event.metaKey || event.altKey || (key === " " && tabbing && pressable)) return;
    const action = (event.shiftKey && keys[`shift ${key}`]) || keys[key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/**
 * Goes to the step in the address, such as `#step=14` or `#step=end`, now and when it changes.
 * @param {Player} player
 * @returns {() => void} Writes the player's step into the address.
 */
function followAddress(player) {
  const read = () => {
    const step = /^#step=(\d+|end)$/.exec(location.hash)?.[1] ?? "1";
    player.pauseAt(step === "end" ? player.last : Number(step) - 1);
  };
  const write = () => history.replaceState(null, "", `#step=${player.frame === player.last ? "end" : player.frame + 1}`);
  addEventListener("hashchange", read);
  read();
  // Browsers limit how often the address may change, so wait until the step has settled.
  let timer = 0;
  return () => {
    window.clearTimeout(timer);
    timer = window.setTimeout(write, 200);
  };
}
