"""Plays robot.py in this process, on a maze in Udacity's format, and prints its score."""

from __future__ import annotations

import sys

from robot import OFFSETS, Robot


def score(columns: list[list[int]]) -> float:
    def reach(x: int, y: int, way: int) -> int:
        dx, dy = OFFSETS[way]
        return 1 + reach(x + dx, y + dy, way) if columns[x][y] & 1 << way else 0

    robot, steps = Robot(len(columns)), [0, 0]
    for phase in (0, 1):
        x = y = heading = 0
        while phase == 0 or (x, y) not in robot.goal:
            steps[phase] += 1
            rotation, movement = robot.next_move([reach(x, y, (heading + turn) % 4) for turn in (-1, 0, 1)])
            if rotation == "Reset":
                break
            heading = (heading + int(rotation) // 90) % 4
            cells = min(int(movement), reach(x, y, heading))
            x, y = x + cells * OFFSETS[heading][0], y + cells * OFFSETS[heading][1]
    return steps[1] + steps[0] / 30


with open(sys.argv[1]) as file:
    print(f"{score([[int(cell) for cell in line.split(',')] for line in file][1:]):.3f}")
