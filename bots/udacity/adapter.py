"""Plays a robot that was written for Udacity's tester. Runs on Python 2.7 and 3.

Its arguments are the robot's file, then the robot's own. Importing json, re or random would take
longer than many matches, so it imports nothing that Python has not loaded until there is need.
"""

# Python 2.7 has none of the newer forms that ruff would prefer.
# ruff: noqa: UP032

import sys

# Until the adapter has its own modules, none of the robot's may stand in for them.
if sys.path[0] == "":
    del sys.path[0]

import os

MYPY = False
if MYPY:
    from typing import IO, Any  # noqa: F401

PYTHON_2 = sys.version_info[0] == 2
BUILTINS = __import__("__builtin__" if PYTHON_2 else "builtins")  # type: Any
OUR_PATH, OUR_MODULES = list(sys.path), dict(sys.modules)
SETTINGS = {
    name: os.environ.pop("MAZEREF_" + name, "")
    for name in ("ADVICE", "LIKENESS", "WINDOWLESS", "READ_ONLY", "INIT")
}

# The tester has the maze's file here, and a robot that opens it is cheating.
MAZE_PLACEHOLDER = "the-maze-is-secret"
# Sent for a rotation that is not a number. Like any but -90, 0 and 90, it is a foul.
BAD_ROTATION = 360
# JSON has no infinity, and any number this large is the same foul.
HUGE = 10**9


def apart(work):
    # type: (Any) -> Any
    """Does work that imports modules, where the robot's own numbers.py cannot stand in for one."""
    path, modules = list(sys.path), dict(sys.modules)
    sys.path[:] = OUR_PATH
    sys.modules.clear()
    sys.modules.update(OUR_MODULES)
    try:
        return work()
    finally:
        # Python 2 empties a module that nothing refers to.
        OUR_MODULES.update(sys.modules)
        sys.path[:] = path
        sys.modules.clear()
        sys.modules.update(modules)


def part(name):
    # type: (str) -> dict[str, Any]
    """Another of the adapter's files, which most matches do not need."""
    names = {}  # type: dict[str, Any]
    exec(compile(SETTINGS[name], "<mazeref>", "exec"), names)  # noqa: S102
    return names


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
    """Seeds random and numpy, and keeps matplotlib and turtle headless, if the robot imports them."""
    os.environ["MPLBACKEND"] = "Agg"
    real_import = BUILTINS.__import__

    def is_own(file_name):
        # type: (str) -> bool
        return os.path.exists(os.path.join(sys.path[0], file_name))

    def stay_headless(matplotlib):
        # type: (Any) -> None
        use = matplotlib.use
        matplotlib.use = lambda *args, **kwargs: use("Agg")

    waiting = {
        ("random", "getrandbits"): lambda module: module.seed(seed),
        ("numpy.random", "seed"): lambda module: module.seed(seed),
        ("matplotlib", "use"): stay_headless,
    }  # type: dict[tuple[str, str], Any]

    def watchful_import(*args, **kwargs):
        # type: (*Any, **Any) -> Any
        if args[:1] == ("turtle",) and "turtle" not in sys.modules and not is_own("turtle.py"):
            BUILTINS.__import__ = real_import
            sys.modules["turtle"] = apart(lambda: part("WINDOWLESS")["turtle"]())
            BUILTINS.__import__ = watchful_import
        imported = real_import(*args, **kwargs)
        for name, function in list(waiting):
            if hasattr(sys.modules.get(name), function):
                waiting.pop((name, function))(sys.modules[name])
        return imported

    BUILTINS.__import__ = watchful_import


def import_robot(path):
    # type: (str) -> Any
    folder, file_name = os.path.split(path)
    module = type(sys)(os.path.splitext(file_name)[0])
    module.__file__ = path
    if SETTINGS["READ_ONLY"]:
        part("LIKENESS")["enter"](SETTINGS["READ_ONLY"], folder)
        module.__file__ = os.path.abspath(file_name)
    sys.path.insert(0, folder)
    sys.dont_write_bytecode = True
    sys.modules.setdefault(module.__name__, module)
    with open(path, "rb") as file:
        source = file.read()
    join_package(module, folder, source.decode("latin-1"))
    exec(compile(source, path, "exec"), vars(module))  # noqa: S102
    return module


def join_package(module, folder, source):
    # type: (Any, str, str) -> None
    """A robot whose tester was in the folder above imports its neighbours as a package's."""
    name = os.path.basename(folder)
    lines = [line.split() for line in source.splitlines() if "import " in line]
    tops = [words[1].split(".")[0] for words in lines if words[1:] and words[0] in ("from", "import")]
    is_taken = any(os.path.exists(os.path.join(folder, name + end)) for end in ("", ".py"))
    is_named = name in tops and not is_taken and not apart(lambda: is_library(name))
    if is_named or "" in tops:
        package = type(sys)(name if is_named else "mazeref_entry")
        package.__path__ = [folder]
        sys.modules[package.__name__] = package
        if "" in tops:
            module.__package__ = package.__name__


def is_library(name):
    # type: (str) -> bool
    try:
        __import__(name)
    except ImportError:
        return False
    return True


def to_reply(answer):
    # type: (Any) -> str
    """Reads the answer with the tester's own operations, so that it takes the same types."""
    try:
        rotation, movement = answer
    except (TypeError, ValueError):
        sys.exit("next_move returned {!r}\nhelp: return (rotation, movement)".format(answer))
    if (rotation, movement) == ("Reset", "Reset"):
        return '{"type":"reset"}'

    for degrees in (-90, 90, 0):
        if rotation == degrees:
            turn = str(degrees)
            break
    else:
        turn = bad_rotation(rotation)
    try:
        size, cells = abs(movement), int(movement)
    except (TypeError, ValueError, OverflowError):
        sys.exit("next_move returned {!r}\nhelp: the movement must be a number".format(answer))
    # The referee cuts a fraction as int() does, and records the foul.
    movement = float(movement) if size < HUGE else HUGE if cells > 0 else -HUGE
    return '{{"type":"move","rotation":{},"movement":{!r}}}'.format(turn, movement)


def bad_rotation(rotation):
    # type: (Any) -> str
    """The value of the reply's `rotation`, and after it a note on what it was."""
    try:
        is_number = not isinstance(rotation, (bytes, type(u""))) and abs(float(rotation)) < HUGE  # noqa: UP003, UP025
    except (TypeError, ValueError, OverflowError):
        is_number = False
    note = "the rotation was {!r:.80}".format(rotation)
    note = "".join(c if " " <= c <= "~" and c not in '"\\' else "?" for c in note)
    return '{!r},"note":"{}"'.format(float(rotation) if is_number else BAD_ROTATION, note)


def field(line, name):
    # type: (str, str) -> str
    """The text of a number or a flat list in one of the referee's messages."""
    rest = line.split('"{}":'.format(name), 1)[1]
    end = "]" if rest.startswith("[") else ","
    return rest.split(end, 1)[0].strip("[}\n")


def play(path, requests, replies):
    # type: (str, IO[str], IO[str]) -> None
    start = requests.readline()
    if not start:
        return
    more = apart(lambda: __import__("json").loads(SETTINGS["INIT"])) if SETTINGS["INIT"] else []
    prepare_libraries(int(field(start, "seed")))
    robot = import_robot(path).Robot(int(field(start, "width")), *more)
    reply = '{"type":"ready"}'
    while True:
        replies.write(reply + "\n")
        replies.flush()
        line = requests.readline()
        if '"sensors":' not in line:
            break
        reply = to_reply(robot.next_move([int(it) for it in field(line, "sensors").split(",")]))
    if '"out_of_steps"' in line:
        apart(lambda: part("ADVICE")["report_lost"](path))


def main():
    # type: () -> None
    path = os.path.abspath(sys.argv[1])
    sys.argv[:2] = ["tester.py", MAZE_PLACEHOLDER]
    requests, replies = take_protocol()
    try:
        play(path, requests, replies)
    # The referee interrupts a robot that is out of time, to show where it was.
    except BaseException as error:  # noqa: BLE001
        apart(lambda: part("ADVICE")["report_crash"](MAZE_PLACEHOLDER))
        status = error.code if isinstance(error, SystemExit) else 1
        sys.exit(status if isinstance(status, int) else 1)


if __name__ == "__main__":
    main()
