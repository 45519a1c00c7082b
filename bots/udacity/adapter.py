"""Plays a robot that was written for Udacity's tester. Runs on Python 2.7 and 3.

Usage: python adapter.py ROBOT_FILE [ARGUMENT...]
"""

# Python 2.7 has none of the newer forms that ruff would prefer.
# ruff: noqa: UP032

import sys

# Until the adapter has its own modules, none of the robot's may stand in for them.
if sys.path[0] == "":
    del sys.path[0]
PRELOADED = set(sys.modules)

import json
import numbers
import os
import random
import re
import traceback
import types

MYPY = False
if MYPY:
    from typing import IO, Any  # noqa: F401

PYTHON_2 = sys.version_info[0] == 2
BUILTINS = __import__("__builtin__" if PYTHON_2 else "builtins")  # type: Any
# Python 2 empties a module that nothing refers to, and the robot's may displace these.
OUR_MODULES = dict(sys.modules)

# The tester has the maze's file here, and a robot that opens it is cheating.
MAZE_PLACEHOLDER = "the-maze-is-secret"
# Sent for a rotation that is not a number. Like any but -90, 0 and 90, it is a foul.
BAD_ROTATION = 360
# JSON has no infinity, and any number this large is the same foul.
HUGE = 10**9

# What Python 3 says of code that was written for 2.
SIGNS_OF_PYTHON_2 = re.compile(
    r"^(Syntax|Tab|Indentation)Error"
    r"|^TypeError.*('float'|not float|float64|dict_(keys|values|items)|'(range|map|filter|zip)'"
    r"|not supported between|slice indices|'cmp')"
    r"|^IndexError.*(only integers|must be of integer)"
    r"|^KeyError.*\d\.\d"
    r"|^ValueError.*non-integer"
    r"|^NameError.*'(xrange|raw_input|unicode|basestring|long|reduce|cmp|file|reload)'"
    r"|^AttributeError.*('(iter(items|keys|values)|has_key|maxint)'|'(range|map|filter|zip|dict_))"
    r"|^(Import|ModuleNotFound)Error.*'(Queue|sets|cPickle|c?StringIO|Tkinter)'"
)
TRY_PYTHON_2 = "run it with --python python2.7"


def take_protocol():
    # type: () -> tuple[IO[str], IO[str]]
    """Moves the protocol out of reach of print() and input(), in C libraries too."""
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    def press_enter(prompt=""):
        # type: (object) -> str
        sys.stderr.write("{}\n".format(prompt))
        return ""

    BUILTINS.input = press_enter
    if PYTHON_2:
        BUILTINS.raw_input = press_enter
    return requests, replies


def prepare_libraries(seed):
    # type: (int) -> None
    """Seeds numpy and keeps matplotlib headless, without the cost of importing either."""
    random.seed(seed)
    os.environ["MPLBACKEND"] = "Agg"
    real_import = BUILTINS.__import__

    def stay_headless(matplotlib):
        # type: (Any) -> None
        use = matplotlib.use
        matplotlib.use = lambda *args, **kwargs: use("Agg")

    waiting = {
        ("numpy.random", "seed"): lambda module: module.seed(seed),
        ("matplotlib", "use"): stay_headless,
    }  # type: dict[tuple[str, str], Any]

    def watchful_import(*args, **kwargs):
        # type: (*Any, **Any) -> Any
        imported = real_import(*args, **kwargs)
        for name, function in list(waiting):
            if hasattr(sys.modules.get(name), function):
                waiting.pop((name, function))(sys.modules[name])
        return imported

    BUILTINS.__import__ = watchful_import


def listing(folder):
    # type: (str) -> list[str]
    try:
        return sorted(os.listdir(folder))
    except OSError:
        # A confined robot that is a single file cannot see its neighbours.
        return []


def work_in_likeness_of(folder):
    # type: (str) -> None
    """Lets a robot in a read-only folder both read its data and write its logs."""
    likeness = os.path.join(os.environ["TMPDIR"], "robot")
    folders, copies = [(folder, likeness)], 200
    for original, copy in folders:
        os.mkdir(copy)
        for name in listing(original):
            source, target = os.path.join(original, name), os.path.join(copy, name)
            copies -= 1
            if copies < 0 or name.startswith(".") or os.path.islink(source):
                os.symlink(source, target)
            elif os.path.isdir(source):
                folders.append((source, target))
            elif os.path.isfile(source) and os.path.getsize(source) < 256 * 1024:
                with open(source, "rb") as old, open(target, "wb") as new:
                    new.write(old.read())
            else:
                os.symlink(source, target)
    os.chdir(likeness)


def import_robot(path):
    # type: (str) -> Any
    folder, file_name = os.path.split(path)
    if os.environ.pop("MAZEREF_READ_ONLY", None):
        work_in_likeness_of(folder)
    # Under the tester, the robot's own numbers.py would be found before Python's.
    for name in listing(folder):
        if name.endswith(".py") and name[:-3] not in PRELOADED:
            sys.modules.pop(name[:-3], None)
    sys.path.insert(0, folder)
    sys.dont_write_bytecode = True
    module = types.ModuleType(os.path.splitext(file_name)[0])
    module.__file__ = path
    sys.modules.setdefault(module.__name__, module)
    with open(path, "rb") as source:
        code = compile(source.read(), path, "exec")
    exec(code, vars(module))  # noqa: S102
    return module


def to_reply(answer):
    # type: (Any) -> dict[str, object]
    """Reads the answer with the tester's own operations, so that it takes the same types."""
    try:
        rotation, movement = answer
    except (TypeError, ValueError):
        sys.exit("next_move returned {!r}\nhelp: return (rotation, movement)".format(answer))
    if (rotation, movement) == ("Reset", "Reset"):
        return {"type": "reset"}

    reply = {"type": "move"}  # type: dict[str, object]
    for degrees in (-90, 90, 0):
        if rotation == degrees:
            reply["rotation"] = degrees
            break
    else:
        is_number = isinstance(rotation, numbers.Real) and abs(float(rotation)) < HUGE
        reply["rotation"] = float(rotation) if is_number else BAD_ROTATION
        reply["note"] = "the rotation was {!r:.80}".format(rotation)
    try:
        size, cells = abs(movement), int(movement)
    except (TypeError, ValueError, OverflowError):
        sys.exit("next_move returned {!r}\nhelp: the movement must be a number".format(answer))
    # The referee cuts a fraction as int() does, and records the foul.
    reply["movement"] = float(movement) if size < HUGE else HUGE if cells > 0 else -HUGE
    return reply


def may_divide_differently(path):
    # type: (str) -> bool
    """Whether the robot halves something with `/`, and shows no sign of knowing Python 3."""
    with open(path, "rb") as file:
        source = file.read()
    return bool(re.search(b"[^/]/ *2(?![.0-9])", source)) and not re.search(
        b"[^:]//|import +division", source
    )


def play(path, requests, replies):
    # type: (str, IO[str], IO[str]) -> None
    for line in iter(requests.readline, ""):
        message = json.loads(line)
        if message["type"] == "start":
            prepare_libraries(message["seed"])
            module = import_robot(path)
            robot = module.Robot(message["width"])
            reply = {"type": "ready"}  # type: dict[str, object]
        elif message["type"] == "sense":
            reply = to_reply(robot.next_move(message["sensors"]))
        else:
            lost = message.get("outcome") == "out_of_steps"
            if lost and not PYTHON_2 and may_divide_differently(path):
                hint = "`/` does not round down in Python 3; if this robot was written for Python 2"
                sys.stderr.write("help: {}, {}\n".format(hint, TRY_PYTHON_2))
            continue
        replies.write(json.dumps(reply) + "\n")
        replies.flush()


def report_crash():
    # type: () -> None
    kind, error, trace = sys.exc_info()
    ours = play.__code__.co_filename
    frames = [frame for frame in traceback.extract_tb(trace) if frame[0] != ours]
    summary = traceback.format_exception_only(kind, error)
    lines = ["Traceback (most recent call last):\n"] + traceback.format_list(frames) + summary
    last = summary[-1]
    if MAZE_PLACEHOLDER in last:
        lines.append("help: sys.argv[1] is not the maze; a robot has only its sensors\n")
    elif not PYTHON_2 and SIGNS_OF_PYTHON_2.search(last):
        lines.append("help: this is Python 3; if it was written for Python 2, " + TRY_PYTHON_2 + "\n")
    elif PYTHON_2 and last.startswith("SyntaxError"):
        lines.append("help: this is Python 2; if it was written for 3, use --python python3\n")
    elif last.startswith(("ImportError", "ModuleNotFoundError")):
        lines.append(
            "help: install it for Python {}.{}, ".format(*sys.version_info)
            + "or choose an interpreter or virtualenv that has it with --python\n"
        )
    sys.stderr.write("".join(lines))


def main():
    # type: () -> None
    path = os.path.abspath(sys.argv[1])
    sys.argv[:2] = ["tester.py", MAZE_PLACEHOLDER]
    requests, replies = take_protocol()
    try:
        play(path, requests, replies)
    except Exception:  # noqa: BLE001
        report_crash()
        sys.exit(1)


if __name__ == "__main__":
    main()
