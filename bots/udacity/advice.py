"""Says why a robot failed, where there is evidence. Runs on Python 2.7 and 3."""

# Python 2.7 has none of the newer forms that ruff would prefer.
# ruff: noqa: UP032

import re
import sys
import traceback

PYTHON_2 = sys.version_info[0] == 2

# What Python 3 says of code that was written for 2.
SIGNS_OF_PYTHON_2 = re.compile(
    r"^(SyntaxError.*(Missing parentheses|parenthesized|leading zeros)|TabError)"
    r"|^TypeError.*('float'|not float|float64|dict_(keys|values|items)|'(range|map|filter|zip)'"
    r"|not supported between|slice indices|'cmp')"
    r"|^IndexError.*(only integers|must be of integer)"
    r"|^KeyError.*\d\.\d"
    r"|^ValueError.*non-integer"
    r"|^NameError.*'(xrange|raw_input|unicode|basestring|long|reduce|cmp|file|reload)'"
    r"|^AttributeError.*('(iter(items|keys|values)|has_key|maxint)'|'(range|map|filter|zip|dict_))"
    r"|^(Import|ModuleNotFound)Error.*'(Queue|sets|cPickle|c?StringIO|Tkinter)'"
)
TRY_PYTHON_2 = "run it with --python python2.7, or put python = 2 in a bot.toml beside it"


def help_for(last, code, is_in_robot, placeholder):
    # type: (str, str, bool, str) -> str | None
    """Goes by the exception's line, and the lines of code that raised it."""
    if placeholder in last:
        return "sys.argv[1] is not the maze; a robot has only its sensors"
    if last.startswith("TypeError") and not is_in_robot and "__init__" in last:
        return (
            "Robot is given maze_dim alone, and this one wants more; give the rest defaults, "
            'or list them in a bot.toml beside it, as in init = ["fast"]'
        )
    if last.startswith(("IndexError", "ValueError", "SystemExit")) and re.search("argv|parse_args", code):
        return (
            "it reads arguments that it was not given; put them after -- on mazeref's command line, "
            'or in a bot.toml beside it, as in args = ["fast"]'
        )
    if not PYTHON_2 and SIGNS_OF_PYTHON_2.search(last):
        return "this is Python 3; if it was written for Python 2, " + TRY_PYTHON_2
    if PYTHON_2 and last.startswith("SyntaxError"):
        return "this is Python 2; if it was written for 3, use --python python3"
    if re.search("'numpy' has no attribute '(int|float|bool|object|str)'", last):
        return "numpy 1.24 dropped that name; give --python a virtualenv with numpy<1.24"
    if "'time' has no attribute 'clock'" in last:
        return 'Python 3.8 dropped that; put python = "3.7" or python = 2 in a bot.toml beside it'
    if re.search("TclError|No module named '?_?[tT]kinter", last):
        return "it draws in a window, and a match has none; leave the drawing to the tester"
    if "No module named" in last:
        return "if it is a library, install it for Python {}.{}, ".format(*sys.version_info) + (
            "or choose an interpreter or virtualenv that has it with --python"
        )
    return None


def report_crash(placeholder):
    # type: (str) -> None
    """Prints the exception that is being handled, with the robot's frames alone."""
    kind, error, trace = sys.exc_info()
    frames = [frame for frame in traceback.extract_tb(trace) if frame[0] != "<mazeref>"]
    if kind is SystemExit and not frames:
        # The adapter has words of its own for this.
        sys.stderr.write("{}\n".format(error))
        return
    summary = traceback.format_exception_only(kind, error)
    lines = ["Traceback (most recent call last):\n"] + traceback.format_list(frames) + summary
    code = " ".join(frame[3] or "" for frame in (frames if kind is SystemExit else frames[-1:]))
    advice = help_for(summary[-1], code, bool(frames), placeholder)
    sys.stderr.write("".join(lines) + ("help: {}\n".format(advice) if advice else ""))


def report_lost(path):
    # type: (str) -> None
    """Warns if the robot halves something with `/`, and shows no sign of knowing Python 3."""
    with open(path, "rb") as file:
        source = file.read()
    halves = re.search(b"[^/]/ *2(?![.0-9])", source)
    if halves and not PYTHON_2 and not re.search(b"[^:]//|import +division", source):
        hint = "`/` does not round down in Python 3; if this robot was written for Python 2"
        sys.stderr.write("help: {}, {}\n".format(hint, TRY_PYTHON_2))
