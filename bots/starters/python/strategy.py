"""Explores depth first, then races along the path that led to the goal.

To do better: move up to three cells a step, head for the goal, and race the shortest way.
"""

from typing import NamedTuple

Cell = tuple[int, int]

# Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
OFFSETS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


class Move(NamedTuple):
    rotation: int  # -90 (left), 0 or 90 (right)
    movement: int  # cells, from -3 to 3


def neighbour(cell: Cell, way: int) -> Cell:
    return cell[0] + OFFSETS[way][0], cell[1] + OFFSETS[way][1]


class Strategy:
    def __init__(self, width: int, height: int, start: Cell, goal: set[Cell]) -> None:
        self.width, self.height = width, height
        self.start, self.goal = start, goal
        self.cell, self.heading = start, 0
        self.exits: dict[Cell, set[int]] = {}  # the open sides of each visited cell
        self.path: list[int] = []  # the headings that lead from the start to here

    def explore(self, sensors: list[int]) -> Move:
        """`sensors` has the open cells to the left, in front and to the right."""
        exits = self.exits.setdefault(self.cell, set())
        for turn, distance in zip((-1, 0, 1), sensors):
            if distance > 0:
                exits.add((self.heading + turn) % 4)
        for way in sorted(exits):
            if neighbour(self.cell, way) not in self.exits:
                self.path.append(way)
                return self.go(way)
        if self.path:
            return self.go((self.path.pop() + 2) % 4)
        # Only the side behind the start is still unseen.
        self.heading = (self.heading + 1) % 4
        return Move(90, 0)

    def is_done_exploring(self) -> bool:
        return self.cell in self.goal

    def reset(self) -> None:
        self.cell, self.heading = self.start, 0

    def race(self, sensors: list[int]) -> Move:
        return self.go(self.path.pop(0))

    def go(self, way: int) -> Move:
        """Moves one cell. The referee never says where we are, so keep track."""
        self.cell = neighbour(self.cell, way)
        turn = (way - self.heading) % 4
        if turn == 2:
            return Move(0, -1)
        self.heading = way
        return Move(-90 if turn == 3 else 90 * turn, 1)
