"""A Udacity robot for Python 2 or 3. It explores depth first, and races the way that it came."""

OFFSETS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


class Robot:
    def __init__(self, maze_dim):
        self.middle = (maze_dim // 2 - 1, maze_dim // 2)
        self.cell, self.heading = (0, 0), 0
        self.exits, self.path, self.is_racing = {}, [], False

    def next_move(self, sensors):
        if self.is_racing:
            return self.go(self.path.pop(0))
        if all(part in self.middle for part in self.cell):
            self.heading, self.is_racing = 0, True
            return "Reset", "Reset"

        exits = self.exits.setdefault(self.cell, set())
        exits.update((self.heading + turn) % 4 for turn in (-1, 0, 1) if sensors[turn + 1])
        for way in sorted(exits):
            if self.beyond(way) in self.exits:
                continue
            if way == (self.heading + 2) % 4:
                self.heading = (self.heading + 1) % 4
                return 90, 0
            self.path.append(way)
            return self.go(way)
        return self.go((self.path.pop() + 2) % 4)

    def beyond(self, way):
        return self.cell[0] + OFFSETS[way][0], self.cell[1] + OFFSETS[way][1]

    def go(self, way):
        self.cell, turn = self.beyond(way), (way - self.heading + 1) % 4 - 1
        if turn == 2:
            return 0, -1
        self.heading = way
        return 90 * turn, 1
