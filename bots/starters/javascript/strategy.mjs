// Explores depth first, then races along the path that led to the goal.
//
// To do better: move up to three cells a step, head for the goal, and race the shortest way.
// To see what it thinks: console.log, set `this.note` or add to `this.marks`, then `mazeref run --open`.

/** @typedef {[x: number, y: number]} Cell */
/** @typedef {{rotation: number, movement: number}} Move -90, 0 or 90 degrees, then -3 to 3 cells. */
/** @typedef {{cell: Cell, color?: string, label?: string}} Mark Such as "red" or "#0af", and up to 8 characters. */

// Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
const DX = [0, 1, 0, -1];
const DY = [1, 0, -1, 0];

/** @type {(cell: Cell, way: number) => Cell} */
const neighbour = ([x, y], way) => [x + DX[way], y + DY[way]];

export class Strategy {
  /**
   * @param {Cell} start
   * @param {Cell[]} goal
   */
  constructor(start, goal) {
    this.start = start;
    this.goal = new Set(goal.map(String));
    // The replay shows where these two are wrong.
    this.cell = start;
    this.heading = 0;
    /** @type {Map<string, Set<number>>} The open sides of each visited cell. */
    this.exits = new Map();
    /** @type {number[]} The headings that lead from the start to here. */
    this.path = [];
    /** @type {string | undefined} This and the marks go to the replay with the next reply. */
    this.note = undefined;
    /** @type {Mark[]} */
    this.marks = [];
  }

  /**
   * @param {number[]} sensors The open cells to the left, in front and to the right.
   * @returns {Move}
   */
  explore(sensors) {
    const exits = this.exits.get(String(this.cell)) ?? new Set();
    this.exits.set(String(this.cell), exits);
    sensors.forEach((distance, side) => {
      if (distance > 0) exits.add((this.heading + side + 3) % 4);
    });
    // In front, right, left, behind.
    for (const turn of [0, 1, 3, 2]) {
      const way = (this.heading + turn) % 4;
      if (exits.has(way) && !this.exits.has(String(neighbour(this.cell, way)))) {
        if (turn === 2) return this.turnRight();
        this.path.push(way);
        return this.go(way);
      }
    }
    const last = this.path.pop();
    if (last === undefined) return this.turnRight(); // the side behind the start is still unseen
    this.note = "a dead end";
    this.marks.push({ cell: this.cell, color: "gray" });
    return this.go((last + 2) % 4);
  }

  isDoneExploring() {
    return this.goal.has(String(this.cell));
  }

  reset() {
    console.log(`cells to race: ${this.path.length}`);
    this.cell = this.start;
    this.heading = 0;
  }

  /** @returns {Move} */
  race() {
    return this.go(this.path.shift() ?? this.heading);
  }

  /**
   * No sensor looks behind, so backing into a new cell would leave its far side unseen.
   * @returns {Move}
   */
  turnRight() {
    this.heading = (this.heading + 1) % 4;
    return { rotation: 90, movement: 0 };
  }

  /**
   * Moves one cell. The referee never says where we are, so keep track.
   * @param {number} way
   * @returns {Move}
   */
  go(way) {
    this.cell = neighbour(this.cell, way);
    const turn = (way - this.heading + 4) % 4;
    if (turn === 2) return { rotation: 0, movement: -1 };
    this.heading = way;
    return { rotation: turn === 3 ? -90 : 90 * turn, movement: 1 };
  }
}
