// The frames that Rust computed, and their running totals. No rule of the game is known here.
/* exported WAYS, Tally */
"use strict";

/**
 * @typedef {[x: number, y: number]} Cell
 * @typedef {[x: number, y: number, heading: number, sensors: number[] | null]} Place
 * @typedef {[frame: number, cell: number, color: string | null, label: string | null]} Mark
 * @typedef {"explore" | "race"} Phase
 */

/**
 * @typedef {object} Move
 * @property {Phase} phase
 * @property {string} reply The message, without its note and marks.
 * @property {number} way The heading that the robot drove along.
 * @property {number} cells How far it drove.
 * @property {string[]} fouls
 * @property {"goal" | "reset" | "finish" | null} event
 */

/**
 * Frame n shows step n + 1 as the bot met it, and one more frame shows the end.
 * Cell (x, y) is number x * height + y. Side 2c is the north of cell c, and 2c + 1 its east.
 * @typedef {object} Frames
 * @property {number} width
 * @property {number} height
 * @property {Cell} start
 * @property {Cell[]} goal
 * @property {string} walls For each side, "1" if it is a wall.
 * @property {number[]} revealed For each side, the first frame that knows it, or -1.
 * @property {number[]} distances For each cell, the cells to the goal, or -1.
 * @property {Cell[]} bestRace The start, and where each move ends.
 * @property {Place[]} places
 * @property {number[]} placeOf For each frame, its row in `places`.
 * @property {Move[]} moves
 * @property {number[]} moveOf For each frame but the last, its row in `moves`.
 * @property {[frame: number, note: string][]} notes
 * @property {Mark[]} marks In order.
 * @property {[frame: number, text: string][]} logs What the bot wrote to stderr.
 * @property {[frame: number, x: number, y: number, heading: number][]} wrongBeliefs In order.
 * @property {Phase | null} lastPhase That of a step which the bot did not answer.
 * @property {string} startMessage
 * @property {string} endMessage
 */

/** The change in x and y for each heading, clockwise from north. */
const WAYS = [[0, 1], [1, 0], [0, -1], [-1, 0]];

/** What has added up by one frame. Seeking costs only the frames in between. */
class Tally {
  /** @param {Frames} frames */
  constructor(frames) {
    const area = frames.width * frames.height;
    this.frames = frames;
    this.frame = 0;
    this.last = frames.moveOf.length;
    /** For each cell, the times that the robot has been in it. */
    this.visits = new Int32Array(area);
    this.visits[this.number(...frames.start)] = 1;
    /** For each phase and side, the times that the robot has crossed it. */
    this.crossings = { explore: new Int32Array(2 * area), race: new Int32Array(2 * area) };
    /** For each cell, the race moves that have ended in it. */
    this.stops = new Int32Array(area);
    /** @type {Map<number, Mark>} */
    this.marks = new Map();
    this.marksApplied = 0;
    // Each of these is by frame.
    this.notes = new Map(frames.notes);
    this.logs = new Map(frames.logs);
    this.wrongBeliefs = new Map(frames.wrongBeliefs.map(([frame, ...pose]) => [frame, pose]));
  }

  /** @param {number} x @param {number} y */
  number(x, y) {
    return x * this.frames.height + y;
  }

  /** @param {number} frame */
  place(frame) {
    return this.frames.places[this.frames.placeOf[frame]];
  }

  /** @param {number} frame @returns {Move | undefined} */
  move(frame) {
    return this.frames.moves[this.frames.moveOf[frame]];
  }

  /** The frames whose move passes a test. @param {(move: Move) => boolean} test */
  where(test) {
    const passes = this.frames.moves.map(test);
    return this.frames.moveOf.flatMap((row, frame) => (passes[row] ? [frame] : []));
  }

  /** @param {number} frame */
  seek(frame) {
    if (frame < this.frame) {
      this.marks.clear();
      this.marksApplied = 0;
    }
    while (this.frame < frame) this.count(this.frame++, 1);
    while (this.frame > frame) this.count(--this.frame, -1);
    const { marks } = this.frames;
    for (; marks[this.marksApplied]?.[0] <= frame; this.marksApplied++) {
      this.marks.set(marks[this.marksApplied][1], marks[this.marksApplied]);
    }
  }

  /** @param {number} frame @param {1 | -1} change */
  count(frame, change) {
    const { phase, way, cells } = /** @type {Move} */ (this.move(frame));
    const [x, y] = this.place(frame);
    const stride = this.number(WAYS[way][0], WAYS[way][1]);
    let cell = this.number(x, y);
    for (let driven = 0; driven < cells; driven++) {
      this.crossings[phase][2 * Math.min(cell, cell + stride) + (way % 2)] += change;
      cell += stride;
      this.visits[cell] += change;
    }
    if (phase === "race") this.stops[cell] += change;
  }
}
