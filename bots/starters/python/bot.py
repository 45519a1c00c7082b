"""Speaks the protocol: one JSON object a line. The thinking is in strategy.py.

To play a match again in a debugger, give it the file that `mazeref replay --input` prints:

    python3 -m pdb bot.py input.jsonl
"""

import json
import os
import sys
from collections.abc import Iterable

# The protocol keeps the real stdout to itself, so print() goes to stderr, even during an import.
PROTOCOL = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
sys.stdout = sys.stderr

from strategy import Strategy

HEADINGS = ["north", "east", "south", "west"]


def send(message: dict[str, object]) -> None:
    sys.stderr.flush()
    # Without the flush, the line would wait in a buffer and the referee would never see it.
    print(json.dumps(message, default=str), file=PROTOCOL, flush=True)


def answer(strategy: Strategy, phase: str, sensors: list[int]) -> dict[str, object]:
    belief = {"cell": strategy.cell, "heading": HEADINGS[strategy.heading % 4]}
    reply: dict[str, object]
    if phase == "explore" and strategy.is_done_exploring():
        strategy.reset()
        reply = {"type": "reset"}
    else:
        move = strategy.race(sensors) if phase == "race" else strategy.explore(sensors)
        reply = {"type": "move", "rotation": move.rotation, "movement": move.movement}
    marks = [mark._asdict() for mark in strategy.marks]
    reply.update(belief=belief, note=strategy.note, marks=marks)
    strategy.note, strategy.marks = None, []
    return reply


def play(lines: Iterable[str]) -> None:
    for line in lines:
        message = json.loads(line)
        if message["type"] == "start":
            x, y = message["start"]
            goal = {(x, y) for x, y in message["goal"]}
            strategy = Strategy(message["width"], message["height"], (x, y), goal)
            send({"type": "ready"})
        elif message["type"] == "sense":
            send(answer(strategy, message["phase"], message["sensors"]))


if __name__ == "__main__":
    with open(sys.argv[1]) if len(sys.argv) > 1 else sys.stdin as source:
        play(source)
