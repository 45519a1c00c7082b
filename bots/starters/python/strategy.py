"""Explores depth first, then races along the path that led to the goal.

To do better: move up to three cells a step, head for the goal, and race the shortest way.
To see what it thinks: print(), set `self.note` or add to `self.marks`, then `mazeref run --open`.
"""

from __future__ import annotations

from typing import NamedTuple

Cell = tuple[int, int]

# Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
OFFSETS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


class Move(NamedTuple):
    rotation: int  # -90 (left), 0 or 90 (right)
    movement: int  # cells, from -3 to 3


class Mark(NamedTuple):
    cell: Cell
    color: str | None = None  # such as "red" or "#0af"
    label: str | None = None  # up to 8 characters


def neighbour(cell: Cell, way: int) -> Cell:
    return cell[0] + OFFSETS[way][0], cell[1] + OFFSETS[way][1]


class Strategy:
    def __init__(self, width: int, height: int, start: Cell, goal: set[Cell]) -> None:
        self.width, self.height = width, height
        self.start, self.goal = start, goal
        self.cell, self.heading = start, 0  # the replay shows where these are wrong
        self.exits: dict[Cell, set[int]] = {}  # the open sides of each visited cell
        self.path: list[int] = []  # the headings that lead from the start to here
        self.note: str | None = None  # these two go to the replay with the next reply
        self.marks: list[Mark] = []

    def explore(self, sensors: list[int]) -> Move:
        """`sensors` has the open cells to the left, in front and to the right."""
        exits = self.exits.setdefault(self.cell, set())
        for turn, distance in zip((-1, 0, 1), sensors):
            if distance > 0:
                exits.add((self.heading + turn) % 4)
        for turn in (0, 1, 3, 2):  # in front, right, left, behind
            way = (self.heading + turn) % 4
            if way in exits and neighbour(self.cell, way) not in self.exits:
                if turn == 2:
                    return self.turn_right()
                self.path.append(way)
                return self.go(way)
        if not self.path:
            return self.turn_right()  # the side behind the start is still unseen
        self.note = "a dead end"
        self.marks.append(Mark(self.cell, "gray"))
        return self.go((self.path.pop() + 2) % 4)

    def is_done_exploring(self) -> bool:
        return self.cell in self.goal

    def reset(self) -> None:
        print("cells to race:", len(self.path))
        self.cell, self.heading = self.start, 0

    def race(self, sensors: list[int]) -> Move:
        return self.go(self.path.pop(0))

    def turn_right(self) -> Move:
        """No sensor looks behind, so backing into a new cell would leave its far side unseen."""
        self.heading = (self.heading + 1) % 4
        return Move(90, 0)

    def go(self, way: int) -> Move:
        """Moves one cell. The referee never says where we are, so keep track."""
        self.cell = neighbour(self.cell, way)
        turn = (way - self.heading) % 4
        if turn == 2:
            return Move(0, -1)
        self.heading = way
        return Move(-90 if turn == 3 else 90 * turn, 1)
