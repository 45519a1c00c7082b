"""Lets a robot in a read-only folder both read its data and write its logs.

It works in a likeness of the folder under TMPDIR, which begins as links to the original. A link is
replaced by a copy when the robot first writes through it. For Python 2.7 and 3.
"""

import io
import os
import sys

MYPY = False
if MYPY:
    from typing import Any  # noqa: F401

REAL_OPEN = io.open
LIKENESS = os.path.join(os.path.realpath(os.environ["TMPDIR"]), "robot")
# Small files are copied at once, since a library in C does not go through Python's open().
EARLY_COPIES = 200
SMALL = 256 << 10
# A longer log could not grow in the sandbox, so it starts afresh.
LARGEST = 32 << 20


def make_real(link, keep_contents=True):
    # type: (str, bool) -> list[str]
    """Replaces a link by a copy of its file, or by a folder of links. Gives those links."""
    original = os.readlink(link)
    os.remove(link)
    if not os.path.isdir(original):
        with REAL_OPEN(link, "wb") as copy:
            if keep_contents and os.path.isfile(original) and os.path.getsize(original) < LARGEST:
                with REAL_OPEN(original, "rb") as source:
                    copy.write(source.read())
        return []
    os.mkdir(link)
    try:
        names = sorted(os.listdir(original))
    except OSError:
        # A confined robot that is a single file cannot see its neighbours.
        names = []
    for name in names:
        os.symlink(os.path.join(original, name), os.path.join(link, name))
    return [os.path.join(link, name) for name in names]


def make_writable(path, root, keep_contents=True):
    # type: (str, str, bool) -> None
    """Makes real each link to the original on the way to the path."""
    parent = os.path.dirname(path)
    if parent.startswith(LIKENESS):
        make_writable(parent, root)
    if path.startswith(LIKENESS) and os.path.islink(path) and os.readlink(path).startswith(root):
        make_real(path, keep_contents)


def watch_writes(module, name, root):
    # type: (Any, str, str) -> None
    real = getattr(module, name)

    class Open:
        # Like the built-in, and unlike a function, this is not bound when a class keeps it.
        def __call__(self, *args, **kwargs):
            # type: (*Any, **Any) -> Any
            path = args[0] if args else kwargs.get("file")
            mode = str(args[1] if len(args) > 1 else kwargs.get("mode", "r"))
            if set(mode) & set("wa+") and not isinstance(path, int):
                text = getattr(os, "fsdecode", str)(path)
                make_writable(os.path.abspath(text), root, "w" not in mode)
            return real(*args, **kwargs)

        def __getattr__(self, attribute):
            # type: (str) -> Any
            return getattr(real, attribute)

    setattr(module, name, Open())


def enter(root, folder):
    # type: (str, str) -> None
    """Goes to the likeness of the robot's folder, which is the root or lies below it."""
    os.symlink(root, LIKENESS)
    home = os.path.normpath(os.path.join(LIKENESS, os.path.relpath(folder, root)))
    make_writable(home, root)
    links = [os.path.join(home, name) for name in sorted(os.listdir(home))]
    for count, link in enumerate(links):
        original = os.readlink(link)
        if count == EARLY_COPIES:
            break
        if not os.path.islink(original) and os.path.getsize(original) < SMALL:
            links.extend(make_real(link))
    os.chdir(home)
    watch_writes(io, "open", root)
    watch_writes(__import__("__builtin__" if sys.version_info[0] == 2 else "builtins"), "open", root)
