"""The commands of mms's protocol. There is no need to change this file."""

from __future__ import annotations

import sys

# Commands keep the real stdout to themselves, and print() goes to stderr.
COMMANDS, sys.stdout = sys.stdout, sys.stderr


def tell(line: str) -> None:
    """Sends a line that gets no reply. It goes out with the next question."""
    COMMANDS.write(line + "\n")


def ask(line: str) -> str:
    """Sends a command, and waits for its reply."""
    tell(line)
    COMMANDS.flush()
    reply = sys.stdin.readline()
    if not reply:
        sys.exit()
    return reply.strip()


def size() -> tuple[int, int]:
    """The maze's width and height."""
    return int(ask("mazeWidth")), int(ask("mazeHeight"))


def has_wall(quarters: int, cells: int = 1) -> bool:
    """Whether a wall is within so many cells, this many quarter turns to the right."""
    query = ("wallFront", "wallRight", "wallBack", "wallLeft")[quarters % 4]
    return ask(f"{query} {2 * cells}") == "true"


def turn(quarters: int) -> None:
    """Turns by this many quarters to the right. Each turn costs 1."""
    for command in ((), ("turnRight",), ("turnRight", "turnRight"), ("turnLeft",))[quarters % 4]:
        ask(command)


def forward(cells: int = 1) -> bool:
    """Drives ahead, at a cost of cells + 1. False if it hit a wall."""
    return ask(f"moveForward {cells}") == "ack"


def mark_wall(x: int, y: int, heading: int) -> None:
    """Draws a wall in the replay. Headings count clockwise from 0, which is north."""
    tell(f"setWall {x} {y} {'nesw'[heading % 4]}")


def color(x: int, y: int, letter: str) -> None:
    """Colours a cell in the replay: one of kwabcgory, or of ABCGORYV for a dark colour."""
    tell(f"setColor {x} {y} {letter}")


def label(x: int, y: int, text: object) -> None:
    """Writes up to ten characters in a cell of the replay."""
    tell(f"setText {x} {y} {text}")
