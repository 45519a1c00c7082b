// Which part of the maze is in view, and where its cells and the robot are on the canvas.
/* global Surface, WAYS */
/* exported Camera, CLOSE_CELLS */
"use strict";

/** @typedef {Record<"truth" | "visits" | "distances" | "best" | "marks" | "zoom", boolean>} Layers */

/** The cells each way that are in view when following the robot closely. */
const CLOSE_CELLS = 20;

class Camera {
  /**
   * @param {string} id The canvas.
   * @param {Tally} tally
   * @param {number} progress How far the robot is through this frame's move, from 0 to 1.
   * @param {Layers} layers
   */
  constructor(id, tally, progress, layers) {
    this.tally = tally;
    this.frames = tally.frames;
    this.layers = layers;
    this.progress = progress;
    this.surface = new Surface(id);
    this.robot = this.robotNow();

    const { width, height, rem } = this.surface;
    const [columns, rows] = [this.frames.width, this.frames.height].map((side) =>
      layers.zoom ? Math.min(side, CLOSE_CELLS) : side);
    const axis = 1.7 * rem;
    /** A cell's side in pixels. */
    this.size = Math.max(0.1, Math.min((width - axis - 6) / columns, (height - axis) / rows, 7 * rem));
    const first = (/** @type {number} */ at, /** @type {number} */ shown, /** @type {number} */ side) =>
      Math.max(0, Math.min(at - (shown - 1) / 2, side - shown));
    /** The part of the maze that is in view, in cells. */
    this.view = {
      x: first(this.robot.x, columns, this.frames.width),
      y: first(this.robot.y, rows, this.frames.height),
      columns,
      rows,
    };
    this.left = Math.max(axis, (width - columns * this.size) / 2);
    this.bottom = (height - axis + rows * this.size) / 2 + 4;
    this.cells = this.cellsInView();
  }

  /** The robot turns, and then drives. After a move that drives nowhere, it jumps. */
  robotNow() {
    const { tally, progress } = this;
    const { at: [x, y], bearing } = tally.place(tally.frame);
    const move = tally.move(tally.frame);
    if (!move) return { x, y, bearing };
    const turn = ((tally.place(tally.frame + 1).bearing - bearing + 11) % 8) - 3;
    const driven = (move.halves / 2) * (turn ? Math.max(0, (progress - 0.3) / 0.7) : progress);
    const [dx, dy] = WAYS[move.way];
    return { x: x + dx * driven, y: y + dy * driven, bearing: bearing + turn * Math.min(1, progress / 0.3) };
  }

  cellsInView() {
    const { view } = this;
    const cells = [];
    for (let x = Math.floor(view.x); x < view.x + view.columns; x++) {
      for (let y = Math.floor(view.y); y < view.y + view.rows; y++) {
        cells.push({ x, y, number: this.tally.number(x, y) });
      }
    }
    return cells;
  }

  /** The pixel at a cell's centre. @param {number} x @param {number} y @returns {[number, number]} */
  at(x, y) {
    return [this.left + (x - this.view.x + 0.5) * this.size, this.bottom - (y - this.view.y + 0.5) * this.size];
  }

  /** @param {number} x @param {number} y */
  fill(x, y) {
    // Whole pixels, or seams show between cells.
    const [left, top] = this.at(x - 0.5, y + 0.5).map(Math.round);
    const [right, bottom] = this.at(x + 0.5, y - 0.5).map(Math.round);
    this.surface.pen.fillRect(left, top, right - left, bottom - top);
  }

  axes() {
    const { surface, view, size } = this;
    const every = [1, 2, 5, 10, 20, 50].find((cells) => cells * size > 1.7 * surface.rem) ?? 100;
    const pen = surface.colour("quiet");
    const tick = (/** @type {number} */ from) => Math.ceil(from / every) * every;
    surface.font(0.7 * surface.rem, "center", 400);
    for (let x = tick(view.x); x <= view.x + view.columns - 1; x += every) {
      pen.fillText(String(x), this.at(x, 0)[0], this.bottom + 0.85 * surface.rem);
    }
    pen.textAlign = "right";
    for (let y = tick(view.y); y <= view.y + view.rows - 1; y += every) {
      pen.fillText(String(y), this.left - 0.35 * surface.rem, this.at(0, y)[1]);
    }
  }
}
