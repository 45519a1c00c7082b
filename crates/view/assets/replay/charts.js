// Draws the timeline, and the plot of the sensors' readings.
/* global Surface */
/* exported findEvents, drawTimeline, drawSensors */
"use strict";

/** @typedef {Record<"goal" | "reset" | "fouls" | "lost", number[]>} Events The frames of each. At "lost" a belief goes wrong. */

/** The steps that the plot shows at once. */
const PLOTTED_STEPS = 60;
/** Half of a scrubber's thumb, in pixels, so that the two line up. */
const THUMB = 8;

/** @param {Tally} tally @returns {Events} */
function findEvents(tally) {
  return {
    goal: tally.where((move) => move.event === "goal" || move.event === "finish"),
    reset: tally.where((move) => move.event === "reset"),
    fouls: tally.where((move) => move.fouls.length > 0),
    lost: [...tally.wrongBeliefs.keys()].filter((frame) => !tally.wrongBeliefs.has(frame - 1)),
  };
}

/** @param {Tally} tally @param {Events} events @param {Player} player @param {string} letter */
function drawTimeline(tally, events, player, letter) {
  const surface = new Surface(`timeline${letter}`);
  const { pen, rem, width, height } = surface;
  const at = (/** @type {number} */ frame) => THUMB + ((width - 2 * THUMB) * frame) / Math.max(1, player.last);
  const [signs, track, sign] = [0.2 * height, 0.66 * height, 0.3 * rem];

  for (const [first, after, span, isRace] of tally.frames.spans) {
    const [phase, from, to] = [isRace ? "race" : "explore", at(first), at(Math.min(after, tally.last))];
    surface.colour(phase, 0.18).fillRect(from, track - 0.55 * rem, Math.max(0.5, to - from - 1), 1.1 * rem);
    const played = Math.max(0, Math.min(to, at(tally.frame)) - from);
    surface.colour(phase, 0.3).fillRect(from, track - 0.55 * rem, played, 1.1 * rem);
    surface.font(0.75 * rem);
    const name = letter ? `${letter}: ${span}` : span;
    if (pen.measureText(name).width < to - from) surface.colour("ink").fillText(name, (from + to) / 2, track);
  }

  surface.colour("foul");
  let drawn = -Infinity;
  for (const frame of events.fouls) {
    // There may be a million, and few pixels.
    if (at(frame) - drawn >= 2) surface.cross((drawn = at(frame)), signs, 0.7 * sign, 1.5);
  }
  drawn = -Infinity;
  for (const [frame] of tally.frames.wrongBeliefs) {
    if (at(frame) - drawn >= 1) pen.fillRect((drawn = at(frame)), track + 0.4 * rem, Math.max(2, at(1) - at(0)), 0.15 * rem);
  }
  for (const frame of events.reset) {
    // Reset often comes straight after the goal, whose sign would hide it.
    const x = Math.max(at(frame), at(events.goal.filter((goal) => goal <= frame).pop() ?? -Infinity) + 2.4 * sign);
    surface.colour("race").fillRect(x - sign, signs - sign, 2 * sign, 2 * sign);
  }
  for (const frame of events.goal) {
    const radius = 1.3 * sign;
    const diamond = `M${at(frame) - radius} ${signs}l${radius} ${-radius} ${radius} ${radius} ${-radius} ${radius}z`;
    surface.colour("goal").fill(new Path2D(diamond));
  }
  surface.colour("ink");
  surface.lines([[at(player.frame), track - 0.65 * rem, at(player.frame), track + 0.65 * rem]], 0.35 * rem);
}

/** A strip of bars for each sensor, on one scale. @param {Tally} tally @param {string} letter */
function drawSensors(tally, letter) {
  const surface = new Surface(`sensors${letter}`);
  const { rem, width, height } = surface;
  const steps = Math.min(PLOTTED_STEPS, tally.last + 1);
  const first = Math.max(0, Math.min(tally.frame - (steps >> 1), tally.last + 1 - steps));
  const readings = Array.from({ length: steps }, (_, step) => tally.place(first + step).readings ?? []);
  const most = Math.max(1, ...readings.flat());
  const [left, strip] = [4.6 * rem, height / 3];
  const pitch = Math.min((width - left) / steps, 1.2 * rem);

  surface.colour("robot", 0.18).fillRect(left + (tally.frame - first) * pitch, 0, pitch, height);
  ["left", "front", "right"].forEach((name, sensor) => {
    const base = (sensor + 1) * strip - 1;
    surface.font(0.8 * rem, "left", 400);
    surface.colour("quiet").fillText(name, 0, base - strip / 2);
    surface.font(0.9 * rem, "right");
    const now = readings[tally.frame - first][sensor];
    surface.colour("ink").fillText(String(now ?? "–"), left - 0.5 * rem, base - strip / 2);
    surface.colour("line").fillRect(left, base, width - left, 1);
    readings.forEach((reading, step) => {
      const bar = ((reading[sensor] ?? 0) / most) * (strip - 4);
      const pen = first + step === tally.frame ? surface.colour("robot") : surface.colour("quiet", first + step < tally.frame ? 0.8 : 0.3);
      pen.fillRect(left + (step + 0.12) * pitch, base - bar, 0.76 * pitch, bar);
    });
  });
}
