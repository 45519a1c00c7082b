// Draws the maze, its layers and the robot.
/* global Camera, WAYS */
/* exported Board */
"use strict";

/** In a cell of fewer pixels, text and dots would be a blur. */
const LEGIBLE = 14;
/** The visits at which a cell's shade is deepest. */
const MANY_VISITS = 12;
/** The most race moves drawn, so that a frame of an endless race stays quick. */
const RACE_TRAIL = 5000;
/** Facing north, in a cell of side 20. */
const ROBOT = "M0-7.5 6 6 0 3-6 6z";

/** A label as it is written in a cell: in two rows if it is long. @param {string} label */
function rows(label) {
  return label.match(/.{1,5}/gu) ?? [];
}

/** One drawing of the board. */
class Board extends Camera {
  draw() {
    const { surface, size, view } = this;
    this.axes();
    surface.pen.beginPath();
    surface.pen.rect(this.left - 3, this.bottom + 3, view.columns * size + 6, -view.rows * size - 6);
    surface.pen.clip();
    this.floor();
    this.beams();
    this.exploreTrail();
    this.raceTrail();
    if (this.layers.best) this.bestRace();
    this.walls();
    if (this.layers.marks) this.markedWalls();
    this.labels();
    this.nextStop();
    this.outline(this.robot, "card", 2, "robot");
    this.wrongBelief();
  }

  /** @param {number} side */
  isKnown(side) {
    const first = this.frames.revealed[side];
    return this.layers.truth || (first >= 0 && first <= this.tally.frame);
  }

  /** Whether a sensor has looked into the cell. @param {number} cell */
  isLit(cell) {
    const sides = [2 * cell, 2 * cell + 1, 2 * (cell - 1), 2 * (cell - this.frames.height) + 1];
    const seenOpen = (/** @type {number} */ side) => this.frames.walls[side] === "0" && this.isKnown(side);
    return this.layers.truth || this.tally.visits[cell] > 0 || sides.some(seenOpen);
  }

  floor() {
    const { surface, layers, tally } = this;
    const { distances, goal } = this.frames;
    surface.colour("fog");
    for (const { x, y, number } of this.cells) if (!this.isLit(number)) this.fill(x, y);
    if (layers.distances) {
      const farthest = distances.reduce((a, b) => Math.max(a, b), 1);
      this.shade("best", (cell) => (distances[cell] < 0 ? 0 : 1 - distances[cell] / farthest));
    }
    if (layers.visits) this.shade("explore", (cell) => Math.sqrt(Math.min(1, tally.visits[cell] / MANY_VISITS)));
    surface.colour("goal-floor");
    for (const [x, y] of goal) this.fill(x, y);
    for (const { x, y, number } of layers.marks ? this.cells : []) {
      const colour = tally.ink(number, 0);
      if (!colour) continue;
      // A name that is no colour leaves the grey.
      surface.colour("quiet", this.frames.stats.length ? 1 : 0.35).fillStyle = colour;
      this.fill(x, y);
    }
  }

  /** @param {string} colour @param {(cell: number) => number} depth From 0 to 1. */
  shade(colour, depth) {
    const pen = this.surface.colour(colour);
    for (const { x, y, number } of this.cells) {
      pen.globalAlpha = 0.5 * depth(number);
      this.fill(x, y);
    }
  }

  beams() {
    const { at: [x, y], beams } = this.tally.place(this.tally.frame);
    const pen = this.surface.colour("robot", 0.3 * (1 - this.progress));
    for (const [bearing, halves] of beams) {
      const [dx, dy] = WAYS[bearing];
      const along = (/** @type {number} */ cells, /** @type {number} */ aside) =>
        this.at(x + dx * cells + (aside * dy) / Math.hypot(dx, dy), y + dy * cells - (aside * dx) / Math.hypot(dx, dy));
      pen.beginPath();
      for (const [cells, aside] of [[0, 0.06], [halves / 2, 0.24], [halves / 2, -0.24], [0, -0.06]]) pen.lineTo(...along(cells, aside));
      pen.fill();
    }
  }

  exploreTrail() {
    const { surface, tally } = this;
    const lines = [];
    for (const cell of this.cells) {
      // The points that belong to a cell: its centre, and the middles of its west and south sides.
      for (const [x, y] of [[cell.x, cell.y], [cell.x - 0.5, cell.y], [cell.x, cell.y - 0.5]]) {
        for (const [way, [dx, dy]] of WAYS.slice(0, 4).entries()) {
          if (tally.crossings[tally.track(2 * x + 1, 2 * y + 1, way)]) lines.push([...this.at(x, y), ...this.at(x + dx / 2, y + dy / 2)]);
        }
      }
    }
    if (tally.move(tally.frame)?.phase === "explore") lines.push(this.underWay());
    surface.colour("explore", 0.35);
    surface.lines(lines, Math.max(1.5, 0.26 * this.size));
  }

  /** The latest race to have begun, with a dot where each move ends. */
  raceTrail() {
    const { surface, tally, size } = this;
    const race = this.frames.spans.filter(([from, , , isRace]) => isRace && from <= tally.frame).pop();
    if (!race) return;
    const [lines, end] = [tally.frame < race[1] ? [this.underWay()] : [], Math.min(race[1], tally.frame)];
    surface.colour("race");
    for (let frame = Math.max(race[0], end - RACE_TRAIL); frame < end; frame++) {
      if (!tally.move(frame)?.halves) continue;
      const stop = this.at(...tally.place(frame + 1).at);
      lines.push([...this.at(...tally.place(frame).at), ...stop]);
      surface.circle(...stop, 0.15 * size).fill();
    }
    surface.lines(lines, Math.max(1.5, 0.11 * size));
  }

  /** The line that this frame's move has drawn so far. */
  underWay() {
    return [...this.at(...this.tally.place(this.tally.frame).at), ...this.at(this.robot.x, this.robot.y)];
  }

  /** A little off centre, so that it shows beside the race where the two agree. */
  bestRace() {
    const { surface, size } = this;
    const stops = this.frames.bestRace.map(([x, y]) => this.at(x - 0.24, y + 0.24));
    const width = Math.max(1.5, 0.06 * size);
    surface.colour("best");
    surface.lines(stops.slice(1).map((to, move) => [...stops[move], ...to]), width, [2 * width, 2.5 * width]);
    for (const [x, y] of stops) surface.pen.fillRect(x - 1.5 * width, y - 1.5 * width, 3 * width, 3 * width);
  }

  walls() {
    const { surface, size } = this;
    const [walls, unknown] = /** @type {number[][][]} */ ([[], []]);
    for (const { x, y, number } of this.cells) {
      const corner = this.at(x + 0.5, y + 0.5);
      for (const [side, toX, toY] of [[2 * number, x - 0.5, y + 0.5], [2 * number + 1, x + 0.5, y - 0.5]]) {
        if (!this.isKnown(side)) unknown.push([...corner, ...this.at(toX, toY)]);
        else if (this.frames.walls[side] === "1") walls.push([...corner, ...this.at(toX, toY)]);
      }
    }
    const origin = this.at(-0.5, -0.5);
    walls.push([...origin, ...this.at(-0.5, this.frames.height - 0.5)]);
    walls.push([...origin, ...this.at(this.frames.width - 0.5, -0.5)]);
    surface.colour("unknown");
    if (size >= LEGIBLE) surface.lines(unknown, Math.max(1.2, 0.035 * size), [0.01, size / 6]);
    surface.colour("ink");
    surface.lines(walls, Math.min(5, Math.max(0.08 * size, Math.min(1.5, size / 4))));
  }

  /** The walls that the bot has marked. One that is not there is dashed. */
  markedWalls() {
    const { surface, size, tally } = this;
    const [right, wrong] = /** @type {number[][][]} */ ([[], []]);
    for (const { x, y, number } of this.cells) {
      for (let side = 0; side < 4; side++) {
        if (!tally.ink(number, 2 + side)) continue;
        const [dx, dy] = WAYS[2 * side];
        const line = [...this.at(x + (dx + dy) / 2, y + (dy + dx) / 2), ...this.at(x + (dx - dy) / 2, y + (dy - dx) / 2)];
        // A cell has a south or a west mark of its own only on the border.
        (side > 1 || this.frames.walls[2 * number + side] === "1" ? right : wrong).push(line);
      }
    }
    const width = Math.min(5, Math.max(0.08 * size, 1));
    surface.colour("marked");
    surface.lines(right, width);
    surface.colour("foul");
    surface.lines(wrong, width, [width, 2 * width]);
  }

  labels() {
    const { surface, size, layers, tally, frames } = this;
    if (size < LEGIBLE) return;
    const ends = new Map(frames.goal.map((cell) => [tally.number(...cell), "G"]));
    ends.set(tally.number(...frames.start), "S");
    // A rim in the floor's colour keeps text clear of the trails.
    surface.colour("card");
    const { pen } = surface;
    pen.fillStyle = surface.theme.color;
    pen.lineWidth = 0.12 * size;
    for (const { x, y, number } of this.cells) {
      const texts = [
        ends.get(number),
        ...(layers.marks ? rows(tally.ink(number, 1)) : []),
        layers.distances && !ends.has(number) && frames.distances[number] >= 0 && String(frames.distances[number]),
        layers.visits && tally.visits[number] > 0 && `×${tally.visits[number]}`,
      ].filter((text) => typeof text === "string");
      if (texts.length === 0) continue;
      const height = size * Math.min(ends.has(number) ? 0.46 : 0.36, 0.8 / texts.length);
      const [centreX, centreY] = this.at(x, y);
      surface.font(height);
      texts.forEach((text, line) => {
        const textY = centreY + (line - (texts.length - 1) / 2 + 0.06) * height;
        pen.strokeText(text, centreX, textY, 0.85 * size);
        pen.fillText(text, centreX, textY, 0.85 * size);
      });
    }
  }

  /** A ring where this step's move ends, or a cross if it is a foul. */
  nextStop() {
    const { surface, tally, size } = this;
    const move = tally.move(tally.frame);
    if (!move) return;
    const [x, y] = tally.place(tally.frame + 1).at;
    surface.colour(move.fouls.length ? "foul" : "robot");
    surface.pen.lineWidth = Math.max(1, 0.05 * size);
    if (move.fouls.length) surface.cross(...this.at(x, y), Math.max(6, 0.38 * size), Math.max(2, 0.09 * size));
    else if (move.halves) surface.circle(...this.at(x, y), 0.3 * size).stroke();
  }

  /** A hollow robot where the bot thinks that it is, tied to the real one. */
  wrongBelief() {
    const { surface, robot, size } = this;
    const belief = this.tally.wrongBeliefs.get(this.tally.frame);
    if (!belief) return;
    // One that is outside the maze shows on its edge.
    const [x, y] = [this.frames.width, this.frames.height].map((side, axis) => Math.max(-0.5, Math.min(belief[axis], side - 0.5)));
    surface.colour("foul");
    surface.lines([[...this.at(robot.x, robot.y), ...this.at(x, y)]], Math.max(1, 0.04 * size), [2, 4]);
    this.outline({ x, y, bearing: belief[2] }, "foul", 1.6);
  }

  /** @param {{x: number, y: number, bearing: number}} pose @param {string} rim @param {number} width @param {string} [fill] */
  outline({ x, y, bearing }, rim, width, fill) {
    const pen = this.surface.colour(rim);
    const [shape, scale] = [new Path2D(ROBOT), Math.max(this.size, 18) / 20];
    pen.save();
    pen.translate(...this.at(x, y));
    pen.rotate((bearing * Math.PI) / 4);
    pen.scale(scale, scale);
    pen.lineWidth = width;
    pen.stroke(shape);
    if (fill) this.surface.colour(fill).fill(shape);
    pen.restore();
  }
}
