// The frames that Rust computed, and their running totals. No rule of the game is known here.
/* exported WAYS, Tally */
"use strict";

/**
 * @typedef {[x: number, y: number]} Cell
 * @typedef {[from: number, to: number, name: string, isRace: boolean]} Span A phase or a run, in frames.
 */

/**
 * A bearing counts eighths of a turn, clockwise from north.
 * @typedef {object} Place
 * @property {Cell} at It may be halfway between two cells.
 * @property {number} bearing
 * @property {[bearing: number, halves: number][]} beams
 * @property {number[] | null} readings Of the sensors to the left, in front and to the right.
 * @property {string} asked The bot's questions, and their answers.
 */

/**
 * @typedef {object} Move
 * @property {"explore" | "race"} phase
 * @property {string} reply The message, without its note and marks.
 * @property {number} way The bearing that the robot drove along.
 * @property {number} halves How far it drove, in half steps.
 * @property {string | null} answer What the referee said to it.
 * @property {string[]} fouls
 * @property {"goal" | "reset" | "finish" | null} event
 * @property {string | null} news
 */

/**
 * The bot's own marks. Cell c has the slots from c * LAYERS: its colour, its label, and its walls from the north.
 * @typedef {object} Picture
 * @property {string[]} inks What a slot can hold. The first is empty.
 * @property {number[]} changes In order, each a slot and then a row in `inks`.
 * @property {[frame: number, end: number][]} ends How far into `changes` each frame that has some goes.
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
 * @property {Span[]} spans
 * @property {Picture} picture
 * @property {[frame: number, text: string][]} logs What the bot wrote to stderr.
 * @property {[frame: number, x: number, y: number, bearing: number][]} wrongBeliefs In order.
 * @property {string[]} stats For each frame, the figures of the table of statistics, if there is one.
 * @property {[start: string, end: string] | null} greetings The referee's first and last messages.
 */

/** What a half step adds to x and y, in half cells, for each bearing. */
const WAYS = [[0, 1], [1, 1], [1, 0], [1, -1], [0, -1], [-1, -1], [-1, 0], [-1, 1]];
const LAYERS = 6;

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
    /** The times that exploring has taken each half step, by `track`. */
    this.crossings = new Int32Array(4 * (2 * frames.width + 1) * (2 * frames.height + 1));
    /** For each slot of the picture, its row in `inks`. */
    this.slots = new Int32Array(LAYERS * area);
    /** The rows of the picture's `ends` that have been applied. */
    this.painted = 0;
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

  /** The span that a frame is in. @param {number} frame */
  span(frame) {
    return this.frames.spans.find(([from, to]) => from <= frame && frame < to);
  }

  /** What the bot has drawn in a cell. @param {number} cell @param {number} layer */
  ink(cell, layer) {
    return this.frames.picture.inks[this.slots[cell * LAYERS + layer]];
  }

  /**
   * The number of a half step, which is the same both ways. x and y count half cells from the border.
   * @param {number} x @param {number} y @param {number} way
   * @returns {number}
   */
  track(x, y, way) {
    if (way >= 4) return this.track(x + WAYS[way][0], y + WAYS[way][1], way - 4);
    return 4 * (x * (2 * this.frames.height + 1) + y) + way;
  }

  /** @param {number} frame */
  seek(frame) {
    if (frame < this.frame) {
      this.slots.fill(0);
      this.painted = 0;
    }
    while (this.frame < frame) this.count(this.frame++, 1);
    while (this.frame > frame) this.count(--this.frame, -1);
    const { changes, ends } = this.frames.picture;
    for (; ends[this.painted]?.[0] <= frame; this.painted++) {
      for (let at = ends[this.painted - 1]?.[1] ?? 0; at < ends[this.painted][1]; at += 2) {
        this.slots[changes[at]] = changes[at + 1];
      }
    }
  }

  /** @param {number} frame @param {1 | -1} change */
  count(frame, change) {
    const { phase, way, halves } = /** @type {Move} */ (this.move(frame));
    const [dx, dy] = WAYS[way];
    let [x, y] = this.place(frame).at.map((cells) => 2 * cells + 1);
    for (let driven = 0; driven < halves; driven++, x += dx, y += dy) {
      if (phase === "explore") this.crossings[this.track(x, y, way)] += change;
      // A half step from an edge enters a cell.
      if ((x + y) % 2) this.visits[this.number((2 * x + dx) >> 2, (2 * y + dy) >> 2)] += change;
    }
  }
}
