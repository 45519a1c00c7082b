// Keeps the time: which frame is showing, and how fast the frames go by.
/* exported Player */
"use strict";

/** After a longer gap the tab was hidden, and playing goes on from where it was. */
const LONGEST_GAP_MS = 250;

class Player {
  /**
   * @param {number} last The last frame.
   * @param {() => void} onChange Called whenever there is something new to draw.
   */
  constructor(last, onChange) {
    this.last = last;
    this.onChange = onChange;
    /** A frame, and the fraction of its move that has been played. */
    this.time = 0;
    this.stepsASecond = 1;
    this.playing = false;
    this.request = 0;
  }

  get frame() {
    return Math.floor(this.time);
  }

  /** @param {number} frame */
  pauseAt(frame) {
    cancelAnimationFrame(this.request);
    this.playing = false;
    this.time = Math.max(0, Math.min(frame, this.last));
    this.onChange();
  }

  toggle() {
    if (this.playing) {
      this.pauseAt(this.frame);
      return;
    }
    if (this.frame === this.last) this.time = 0;
    this.playing = true;
    this.advance(performance.now(), performance.now());
  }

  /** @param {number} before @param {number} now */
  advance(before, now) {
    this.time += (Math.max(0, Math.min(now - before, LONGEST_GAP_MS)) * this.stepsASecond) / 1000;
    if (this.time >= this.last) {
      this.pauseAt(this.last);
      return;
    }
    this.request = requestAnimationFrame((next) => this.advance(now, next));
    this.onChange();
  }
}
