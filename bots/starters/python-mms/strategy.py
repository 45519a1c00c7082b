"""A mouse that feels its way to the goal and back, and then races. It runs in mms too.

The score is the best run plus a tenth of all that the mouse drives and turns. Ways to lower it:
count turns when choosing a route, look further than one cell, and learn to drive diagonally.
"""

from __future__ import annotations

from collections import deque

import mouse

Cell = tuple[int, int]

START = (0, 0)
# Headings count clockwise from north.
STEPS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


def beside(cell: Cell, heading: int) -> Cell:
    return cell[0] + STEPS[heading][0], cell[1] + STEPS[heading][1]


class Strategy:
    def __init__(self) -> None:
        width, height = mouse.size()
        self.cells = {(x, y) for x in range(width) for y in range(height)}
        middle_x, middle_y = ({(side - 1) // 2, side // 2} for side in (width, height))
        self.goal = {(x, y) for x in middle_x for y in middle_y}
        # For each side that it has seen: whether that is open.
        self.seen: dict[tuple[Cell, int], bool] = {}
        self.cell, self.heading = START, 0

    def look(self) -> None:
        """Questions are free."""
        for heading in range(4):
            is_open = not mouse.has_wall(heading - self.heading)
            self.seen[self.cell, heading] = is_open
            self.seen[beside(self.cell, heading), (heading + 2) % 4] = is_open
            if not is_open:
                mouse.mark_wall(*self.cell, heading)
        mouse.color(*self.cell, "B")

    def flood(self, targets: set[Cell], hopeful: bool) -> dict[Cell, int]:
        """Each cell's distance to the targets. If hopeful, a side not yet seen counts as open."""
        distances = dict.fromkeys(targets, 0)
        queue = deque(targets)
        while queue:
            cell = queue.popleft()
            for heading in range(4):
                other = beside(cell, heading)
                is_new = other in self.cells and other not in distances
                if is_new and self.seen.get((cell, heading), hopeful):
                    distances[other] = distances[cell] + 1
                    queue.append(other)
        return distances

    def leads_down(self, cell: Cell, heading: int, distances: dict[Cell, int]) -> bool:
        is_nearer = distances.get(beside(cell, heading)) == distances[cell] - 1
        return is_nearer and self.seen.get((cell, heading), False)

    def go_to(self, targets: set[Cell], hopeful: bool) -> None:
        while self.cell not in targets:
            self.look()
            distances = self.flood(targets, hopeful)
            if self.cell not in distances:
                raise SystemExit("there is no way to the goal")
            for cell, distance in distances.items():
                mouse.label(*cell, distance)

            # Straight on is best, and one long move costs less than several short ones.
            ways = [(self.heading + quarters) % 4 for quarters in (0, 1, 3, 2)]
            heading = next(way for way in ways if self.leads_down(self.cell, way, distances))
            mouse.turn(heading - self.heading)
            self.heading, cells = heading, 0
            while self.leads_down(self.cell, heading, distances):
                self.cell, cells = beside(self.cell, heading), cells + 1
            mouse.forward(cells)

    def play(self) -> None:
        self.go_to(self.goal, hopeful=True)
        # A run counts only from the start.
        self.go_to({START}, hopeful=True)
        self.go_to(self.goal, hopeful=False)


if __name__ == "__main__":
    Strategy().play()
