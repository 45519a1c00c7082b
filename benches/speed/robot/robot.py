"""A robot of the usual kind: it floods the maze from the goal before each step."""

from __future__ import annotations

OFFSETS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


class Robot:
    def __init__(self, maze_dim: int) -> None:
        middle = (maze_dim // 2 - 1, maze_dim // 2)
        self.goal = [(x, y) for x in middle for y in middle]
        self.cells = {(x, y) for x in range(maze_dim) for y in range(maze_dim)}
        self.walls: set[tuple[tuple[int, int], tuple[int, int]]] = set()
        self.cell, self.heading = (0, 0), 0

    def exits(self, cell: tuple[int, int]) -> list[tuple[int, tuple[int, int]]]:
        beyond = [(cell[0] + dx, cell[1] + dy) for dx, dy in OFFSETS]
        return [it for it in enumerate(beyond) if it[1] in self.cells and (cell, it[1]) not in self.walls]

    def next_move(self, sensors: list[int]) -> tuple[int, int] | tuple[str, str]:
        if self.cell in self.goal:
            self.cell, self.heading = (0, 0), 0
            return "Reset", "Reset"
        for turn, reach in zip((-1, 0, 1), sensors):
            dx, dy = OFFSETS[(self.heading + turn) % 4]
            x, y = self.cell[0] + reach * dx, self.cell[1] + reach * dy
            self.walls |= {((x, y), (x + dx, y + dy)), ((x + dx, y + dy), (x, y))}

        distance, queue = dict.fromkeys(self.goal, 0), list(self.goal)
        for cell in queue:
            for _, beyond in self.exits(cell):
                if beyond not in distance:
                    distance[beyond] = distance[cell] + 1
                    queue.append(beyond)

        way, beyond = min(self.exits(self.cell), key=lambda it: distance[it[1]])
        if (way - self.heading) % 4 == 2:
            self.heading = (self.heading + 1) % 4
            return 90, 0
        turn = (way - self.heading + 1) % 4 - 1
        self.cell, self.heading = beyond, way
        return 90 * turn, 1
