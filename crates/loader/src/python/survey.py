"""Prints what this interpreter makes of a bot's files, as JSON. Runs none of them.

Usage: python survey.py folder|alone|apart FILE

With `alone` the file's neighbours count only if they import it, and with `apart` only if it imports
them. For Python 2.7 and 3.
"""

# Python 2.7 has none of the newer forms that ruff would prefer.
# ruff: noqa: UP024, UP032

import sys

# The working folder must not supply our modules.
sys.path[:] = [folder for folder in sys.path if folder]

import ast
import json
import os
import re
import warnings

MYPY = False
if MYPY:
    from typing import Any, Iterator  # noqa: F401, UP035

MOST_FILES = 200
MOST_REPORTED = 12
ONLY_IN = {
    2: "xrange raw_input unicode basestring long unichr reduce cmp execfile "
    ".iteritems .iterkeys .itervalues .has_key sys.maxint "
    "Queue Tkinter cPickle cStringIO StringIO sets ConfigParser __builtin__",
    3: "super() math.inf math.isclose math.log2 random.choices "
    "queue tkinter pathlib dataclasses statistics builtins",
}
OLD_SYNTAX = re.compile("Missing parentheses|inconsistent use of tabs|must be parenthesized")
OLD_LINE = re.compile(r"\s*(print\s+[^\s(=]|print\s*['\"]|except\s.*,\s*\w+\s*:)")

SCOPE, MAIN = sys.argv[1:]
FOLDER = os.path.dirname(MAIN)
REPORT = {"failures": [], "signs": [], "missing": [], "divides": False}  # type: dict[str, Any]
FOLDERS = {"."}


def report(key, value):
    # type: (str, object) -> None
    if value not in REPORT[key] and len(REPORT[key]) < MOST_REPORTED:
        REPORT[key].append(value)


def short(path):
    # type: (str) -> str
    name = os.path.relpath(path, FOLDER)[-80:]  # type: Any
    return name if sys.version_info[0] > 2 else name.decode("utf-8", "replace")  # type: ignore[no-any-return]


def read(path):
    # type: (str) -> bytes
    try:
        with open(path, "rb") as file:
            return file.read(4 << 20)
    except (IOError, OSError):
        # What cannot be read says nothing about the version.
        return b""


def parse(path, role):
    # type: (str, str) -> ast.AST | None
    source = read(path)
    try:
        compile(source, path, "exec")
        return ast.parse(source)
    except (SyntaxError, ValueError, TypeError) as error:
        is_old = OLD_SYNTAX.search(str(error)) or OLD_LINE.match(getattr(error, "text", "") or "")
        line = getattr(error, "lineno", 0) or 0
        report("failures", {"file": short(path), "line": line, "role": role, "is_old": bool(is_old)})
        return None


def imports(node, is_sure=True):
    # type: (ast.AST, bool) -> Iterator[tuple[str, bool]]
    """Each module's name, and whether it is imported whatever happens."""
    if isinstance(node, ast.Import):
        for alias in node.names:
            yield alias.name, is_sure
    elif isinstance(node, ast.ImportFrom):
        module = node.module or ""
        yield module, is_sure and not node.level
        for alias in node.names:
            yield module + "." + alias.name, False
    # A robot that imports the tester to try itself out does not need it to play.
    elif not (isinstance(node, ast.If) and "'__main__'" in ast.dump(node.test)):
        for child in ast.iter_child_nodes(node):
            for found in imports(child, is_sure and isinstance(node, ast.Module)):  # noqa: UP028
                yield found


def is_installed(module):
    # type: (str) -> bool
    if module in sys.modules:
        return True
    if sys.version_info[0] == 2:  # noqa: UP036
        return __import__("pkgutil").find_loader(module) is not None
    return __import__("importlib.util").util.find_spec(module) is not None


def is_call(node, *names):
    # type: (object, *str) -> bool
    return isinstance(node, ast.Call) and getattr(node.func, "id", None) in names


def divides(node):
    # type: (ast.AST) -> bool
    """Whether this holds a `/` that may round under 2, with nothing to round it under 3."""
    if is_call(node, "int"):
        return False
    if isinstance(getattr(node, "op", None), ast.Div):
        text = ast.dump(node)
        if not re.search(r"id='float'|(n|value)=\d+\.\d", text):
            return True
    return any(divides(child) for child in ast.iter_child_nodes(node))


def is_fraction(node):
    # type: (Any) -> bool
    node = getattr(node, "value", node) if type(node).__name__ == "Index" else node
    return isinstance(node, ast.BinOp) and divides(node)


def used_names(tree):
    # type: (ast.AST) -> set[str]
    """Less those that the file defines, as one that is written for both versions does."""
    used, defined = set(), set()  # type: set[str], set[str]
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            (used if isinstance(node.ctx, ast.Load) else defined).add(node.id)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") != "six":
            used.update(["." + node.attr, getattr(node.value, "id", "") + "." + node.attr])
        elif is_call(node, "super") and not getattr(node, "args", None):
            used.add("super()")
        for field in ("name", "asname", "arg"):
            defined.update([getattr(node, field, ""), ".{}".format(getattr(node, field, ""))])
    return used - defined


def sign(major, is_firm, path, what):
    # type: (int, bool, str, str) -> None
    report("signs", {"major": major, "is_firm": is_firm, "text": short(path) + " " + what})


def examine(path, tree, modules):
    # type: (str, ast.AST, set[str]) -> None
    names = used_names(tree) | modules
    everything = [name for name, _ in imports(tree)]
    has_shims = any(name.split(".")[0] in ("six", "past", "future") for name in everything)
    for major, marks in sorted(ONLY_IN.items()):
        found = [mark for mark in marks.split() if mark in names]
        if found and not has_shims and ".version_info" not in names:
            sign(major, True, path, "uses " + found[0].lstrip("."))
    if "__future__.division" in everything:
        return
    REPORT["divides"] = REPORT["divides"] or divides(tree)
    for node in ast.walk(tree):
        whole = getattr(node, "args", []) if is_call(node, "range") else [getattr(node, "slice", 0)]
        if any(is_fraction(number) for number in whole):
            sign(2, True, path, "needs `/` to give a whole number")


def survey_needed():
    # type: () -> list[str]
    paths = [MAIN]
    for path in paths:
        tree = parse(path, "needed")
        modules = set()
        for name, is_sure in imports(tree) if tree else []:
            parts = name.split(".")
            homes = [os.path.join(home, *parts) for home in (FOLDER, os.path.dirname(path))]
            for other in [home + end for home in homes for end in (".py", os.sep + "__init__.py")]:
                if other not in paths and os.path.isfile(other) and len(paths) < MOST_FILES:
                    paths.append(other)
                    FOLDERS.add(os.path.relpath(os.path.dirname(other), FOLDER))
            tops = [os.path.join(home, parts[0]) for home in (FOLDER, os.path.dirname(path))]
            if is_sure and not any(os.path.exists(top + end) for top in tops for end in ("", ".py")):
                modules.add(parts[0])
        if tree:
            examine(path, tree, modules)
        # One that changes the path may find its modules anywhere.
        for module in sorted(modules) if b"sys.path" not in read(path) else []:
            # The adapter lets a robot import its own folder.
            if module != os.path.basename(FOLDER) and not is_installed(module):
                report("missing", module)
    return paths


def survey_neighbours(needed):
    # type: (list[str]) -> None
    try:
        names = sorted(name for name in os.listdir(FOLDER) if name.endswith(".py"))
    except OSError:
        return
    stem = re.escape(os.path.splitext(os.path.basename(MAIN))[0])
    takes_bot = re.compile(r"^\s*(from|import)\s+{}\b".format(stem), re.MULTILINE)
    for name in names[:MOST_FILES]:
        path = os.path.join(FOLDER, name)
        if path in needed or name.startswith(".") or not os.path.isfile(path):
            continue
        text = read(path).decode("latin-1")
        if takes_bot.search(text) or (name == "tester.py" and SCOPE == "folder"):
            # Udacity's own tester has print statements, so one without them was ported.
            if parse(path, "driver") and "print(" in text and "print_function" not in text:
                sign(3, False, path, "is written for Python 3")
        elif SCOPE == "folder":
            parse(path, "other")


def main():
    # type: () -> None
    warnings.simplefilter("ignore")
    needed = survey_needed()
    if SCOPE != "apart":
        survey_neighbours(needed)
    site = sys.modules.get("site")
    REPORT["path"] = sys.path + [getattr(site, "USER_SITE", None) or ""]
    REPORT["folders"] = sorted(FOLDERS)[:MOST_REPORTED * 4]
    sys.stdout.write("\n" + json.dumps(REPORT) + "\n")


main()
