// Speaks the protocol: one JSON object a line. The thinking is in strategy.mjs.

import process from "node:process";
import { createInterface } from "node:readline";

import { Strategy } from "./strategy.mjs";

/**
 * Node sends each write at once, so there is nothing to flush.
 * @param {object} message
 */
function send(message) {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}

/** @type {Strategy | undefined} */
let strategy;

for await (const line of createInterface({ input: process.stdin })) {
  const message = JSON.parse(line);
  if (message.type === "start") {
    strategy = new Strategy(message.start, message.goal);
    send({ type: "ready" });
  } else if (message.type === "sense" && strategy) {
    if (message.phase === "race") {
      send({ type: "move", ...strategy.race() });
    } else if (strategy.isDoneExploring()) {
      strategy.reset();
      send({ type: "reset" });
    } else {
      send({ type: "move", ...strategy.explore(message.sensors) });
    }
  } else if (message.type === "end") {
    // Stdout carries the protocol, so log to stderr: console.error, never console.log.
    process.stderr.write(`outcome: ${message.outcome}\n`);
  }
}
