// One match on the page. A page has one, or two side by side.
/* global Board, Tally, drawSensors, drawTimeline, element, findEvents, showStep */
/* exported Panel */
"use strict";

class Panel {
  /** @param {string} letter It ends the id of each of the match's elements, and is empty for a match alone. */
  constructor(letter) {
    this.letter = letter;
    /** @type {Frames} */
    this.frames = JSON.parse(element(`frames${letter}`, HTMLScriptElement).text);
    this.tally = new Tally(this.frames);
    this.events = findEvents(this.tally);
    this.shownFrame = -1;
  }

  /**
   * A match that is over stays at its end while a longer one plays on.
   * @param {Player} player @param {Layers} layers @param {boolean} animated
   */
  draw(player, layers, animated) {
    const { tally, letter } = this;
    tally.seek(Math.min(player.frame, tally.last));
    if (this.shownFrame !== tally.frame) {
      this.shownFrame = tally.frame;
      showStep(tally, letter);
    }
    const progress = animated && tally.frame < tally.last ? player.time - player.frame : 0;
    new Board(`board${letter}`, tally, progress, layers).draw();
    drawTimeline(tally, this.events, player, letter);
    if (this.frames.stats.length === 0) drawSensors(tally, letter);
  }

  /** The first frame whose reply is not the other match's, if there is one. @param {Panel} other */
  firstDifference(other) {
    for (let frame = 0; frame < Math.max(this.tally.last, other.tally.last); frame++) {
      if (this.tally.move(frame)?.reply !== other.tally.move(frame)?.reply) return [frame];
    }
    return [];
  }
}
