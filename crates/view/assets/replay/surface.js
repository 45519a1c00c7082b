// The page's elements, and canvases that are sharp on any screen and follow the theme.
/* exported element, Surface */
"use strict";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** A cleared canvas, measured in CSS pixels. A colour is the name of one in the theme. */
class Surface {
  /** @param {string} id */
  constructor(id) {
    const canvas = element(id, HTMLCanvasElement);
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.theme = getComputedStyle(canvas);
    this.rem = parseFloat(this.theme.fontSize);
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.lineCap = this.pen.lineJoin = "round";
    this.pen.textBaseline = "middle";
  }

  /** @param {string} name @param {number} opacity */
  colour(name, opacity = 1) {
    this.pen.fillStyle = this.pen.strokeStyle = this.theme.getPropertyValue(`--${name}`);
    this.pen.globalAlpha = opacity;
    return this.pen;
  }

  /** @param {number} size @param {CanvasTextAlign} align @param {number} weight */
  font(size, align = "center", weight = 600) {
    this.pen.font = `${weight} ${size}px ${this.theme.fontFamily}`;
    this.pen.textAlign = align;
  }

  /** @param {number[][]} lines Each is x and y, then x and y. @param {number} width @param {number[]} dashes */
  lines(lines, width, dashes = []) {
    const { pen } = this;
    pen.beginPath();
    for (const [x, y, toX, toY] of lines) {
      pen.moveTo(x, y);
      pen.lineTo(toX, toY);
    }
    pen.lineWidth = width;
    pen.setLineDash(dashes);
    pen.stroke();
    pen.setLineDash([]);
  }

  /** @param {number} x @param {number} y @param {number} radius */
  circle(x, y, radius) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    return this.pen;
  }

  /** @param {number} x @param {number} y @param {number} arm @param {number} width */
  cross(x, y, arm, width) {
    this.lines([[x - arm, y - arm, x + arm, y + arm], [x - arm, y + arm, x + arm, y - arm]], width);
  }
}
