// Writes out one step: its messages, what the bot thought and wrote, and what the rules made of it.
/* global element */
/* exported showStep */
"use strict";

const EVENT_WORDS = {
  goal: "Reaches the goal.",
  reset: "Reset is accepted, and the race begins.",
  finish: "Reaches the goal, and finishes.",
};

/** @param {[x: number, y: number, heading: number, ...unknown[]]} place */
function placeWords([x, y, heading]) {
  return `(${x}, ${y}) ${["north", "east", "south", "west"][heading]}`;
}

/** @param {Tally} tally @param {string} letter */
function showStep(tally, letter) {
  const part = (/** @type {string} */ id) => element(id + letter, HTMLElement);
  const { frame, frames } = tally;
  const [place, move] = [tally.place(frame), tally.move(frame)];
  const phase = move?.phase ?? frames.lastPhase;
  part("position").textContent = move ? `Step ${frame + 1} of ${tally.last}` : "The end";
  Object.assign(part("phase"), { textContent: phase, className: `pill ${phase}`, hidden: !phase });

  const verdict = part("verdict");
  verdict.classList.toggle("foul", Boolean(move?.fouls.length));
  verdict.textContent = move ? moveWords(move, place, tally.place(frame + 1)) : `At ${placeWords(place)}.`;
  const belief = tally.wrongBeliefs.get(frame);
  part("belief").textContent = belief ? `△ The bot thinks that it is at ${placeWords(belief)}.` : "";
  part("log").textContent = tally.logs.get(frame) ?? "";

  const sense = place[3] && JSON.stringify({ type: "sense", phase, step: frame + 1, sensors: place[3] });
  const rows = [
    ["referee", sense],
    ["bot", move ? move.reply : sense && "(no valid reply)"],
    ["note", tally.notes.get(frame)],
    ["at start", frame === 0 && frames.startMessage],
    ["referee", !move && frames.endMessage],
  ];
  // Only ever as text: a note is a stranger's.
  const cells = rows.filter(([, text]) => text).flatMap((row) =>
    row.map((textContent, column) => Object.assign(document.createElement(column ? "dd" : "dt"), { textContent })));
  part("messages").replaceChildren(...cells);
}

/** @param {Move} move @param {Place} from @param {Place} to */
function moveWords(move, from, to) {
  const remarks = move.fouls.map((foul) => `✕ Foul: ${foul}.`);
  if (move.event) remarks.push(EVENT_WORDS[move.event]);
  return `From ${placeWords(from)} to ${placeWords(to)}.\n${remarks.join(" ")}`;
}
