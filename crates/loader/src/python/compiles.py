"""Exits with 0 if a file, and the neighbours that it imports, compile. Runs none of them.

For Python 2.7 and 3.
"""

# Python 2.7 has none of the newer forms that ruff would prefer.
# ruff: noqa: UP024

import sys

# The working folder must not supply our modules.
sys.path[:] = [folder for folder in sys.path if folder]

import ast
import os


def imported(node):
    # type: (ast.AST) -> list[str]
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        module = node.module or ""
        return [module] + [module + "." + alias.name for alias in node.names]
    if isinstance(node, ast.If) and "'__main__'" in ast.dump(node.test):
        # A robot that imports the tester to try itself out does not need it to play.
        return []
    return [name for child in ast.iter_child_nodes(node) for name in imported(child)]


def main():
    # type: () -> None
    paths = [sys.argv[1]]
    folder = os.path.dirname(paths[0])
    for path in paths:
        with open(path, "rb") as file:
            source = file.read()
        compile(source, path, "exec")
        for name in imported(ast.parse(source)):
            stem = os.path.join(folder, *name.split("."))
            for other in (stem + ".py", os.path.join(stem, "__init__.py")):
                if other not in paths and os.path.isfile(other):
                    paths.append(other)


try:
    main()
except (IOError, OSError):
    # What cannot be read says nothing about the version.
    pass
