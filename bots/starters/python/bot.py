"""Speaks the protocol: one JSON object a line. The thinking is in strategy.py."""

import json
import sys

from strategy import Strategy


def send(**message: object) -> None:
    # Without the flush, the line would wait in a buffer and the referee would never see it.
    print(json.dumps(message), flush=True)


def main() -> None:
    for line in sys.stdin:
        message = json.loads(line)
        if message["type"] == "start":
            x, y = message["start"]
            goal = {(x, y) for x, y in message["goal"]}
            strategy = Strategy(message["width"], message["height"], (x, y), goal)
            send(type="ready")
        elif message["type"] == "sense":
            if message["phase"] == "race":
                move = strategy.race(message["sensors"])
            elif strategy.is_done_exploring():
                strategy.reset()
                send(type="reset")
                continue
            else:
                move = strategy.explore(message["sensors"])
            send(type="move", rotation=move.rotation, movement=move.movement)
        elif message["type"] == "end":
            # Stdout carries the protocol, so log to stderr.
            print("outcome:", message["outcome"], file=sys.stderr)


if __name__ == "__main__":
    main()
