// Writes out one step: its messages, what the bot thought and wrote, and what the rules made of it.
/* global element */
/* exported showStep */
"use strict";

const BEARINGS = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/** @param {{at: number[], bearing: number}} place */
function placeWords({ at: [x, y], bearing }) {
  return `(${x}, ${y}) ${BEARINGS[bearing]}`;
}

/** @param {Tally} tally @param {string} letter */
function showStep(tally, letter) {
  const part = (/** @type {string} */ id) => element(id + letter, HTMLElement);
  const { frame, frames } = tally;
  const [place, move] = [tally.place(frame), tally.move(frame)];
  const [, , phase, isRace] = tally.span(frame) ?? [];
  part("position").textContent = move ? `Step ${frame + 1} of ${tally.last}` : "The end";
  Object.assign(part("phase"), { textContent: phase, className: `pill ${isRace ? "race" : "explore"}`, hidden: !phase });

  const verdict = part("verdict");
  verdict.classList.toggle("foul", Boolean(move?.fouls.length));
  verdict.textContent = move ? moveWords(move, place, tally.place(frame + 1)) : `At ${placeWords(place)}.`;
  const belief = tally.wrongBeliefs.get(frame);
  part("belief").textContent = belief ? `△ The bot thinks that it is at ${placeWords({ at: belief, bearing: belief[2] })}.` : "";
  part("log").textContent = tally.logs.get(frame) ?? "";

  const figures = frames.stats[frame]?.split(" ") ?? [];
  document.querySelectorAll(`#stats${letter} span`).forEach((span, index) => {
    span.textContent = figures[index] === "-1" ? "–" : figures[index];
  });

  const sense = place.readings && JSON.stringify({ type: "sense", phase, step: frame + 1, sensors: place.readings });
  const rows = [
    ["referee", sense],
    ["asked", place.asked],
    ["bot", move ? move.reply : sense && "(no valid reply)"],
    ["referee", move?.answer],
    ["note", tally.notes.get(frame)],
    ["at start", frame === 0 && frames.greetings?.[0]],
    ["referee", !move && frames.greetings?.[1]],
  ];
  // Only ever as text: a note is a stranger's.
  const cells = rows.filter(([, text]) => text).flatMap((row) =>
    row.map((textContent, column) => Object.assign(document.createElement(column ? "dd" : "dt"), { textContent })));
  part("messages").replaceChildren(...cells);
}

/** @param {Move} move @param {Place} from @param {Place} to */
function moveWords(move, from, to) {
  const remarks = move.fouls.map((foul) => `✕ ${foul}`);
  if (move.news) remarks.push(move.news);
  return `From ${placeWords(from)} to ${placeWords(to)}.\n${remarks.join(" ")}`;
}
