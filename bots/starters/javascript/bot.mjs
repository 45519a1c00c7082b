// Speaks the protocol: one JSON object a line. The thinking is in strategy.mjs.
//
// To play a match again in a debugger, give it the file that `mazeref replay --input` prints:
//
//     node inspect bot.mjs input.jsonl

import { createReadStream } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";

// The protocol keeps the real stdout to itself, so console.log goes to stderr, even during an import.
const protocol = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);
const { Strategy } = await import("./strategy.mjs");

const HEADINGS = ["north", "east", "south", "west"];

/**
 * Node sends each write at once, so there is nothing to flush.
 * @param {object} message
 */
function send(message) {
  protocol(`${JSON.stringify(message)}\n`);
}

/**
 * @param {InstanceType<typeof Strategy>} strategy
 * @param {{phase: string, sensors: number[]}} sense
 */
function answer(strategy, { phase, sensors }) {
  const belief = { cell: [...strategy.cell], heading: HEADINGS[strategy.heading] };
  let action;
  if (phase === "explore" && strategy.isDoneExploring()) {
    strategy.reset();
    action = { type: "reset" };
  } else {
    action = { type: "move", ...(phase === "race" ? strategy.race() : strategy.explore(sensors)) };
  }
  const reply = { ...action, belief, note: strategy.note, marks: strategy.marks.splice(0) };
  strategy.note = undefined;
  return reply;
}

const [, , file] = process.argv;
let strategy;
for await (const line of createInterface({ input: file ? createReadStream(file) : process.stdin })) {
  const message = JSON.parse(line);
  if (message.type === "start") {
    strategy = new Strategy(message.start, message.goal);
    send({ type: "ready" });
  } else if (message.type === "sense" && strategy) {
    send(answer(strategy, message));
  }
}
