"""Python's turtle without its window: it keeps its place and draws nothing. For Python 2.7 and 3."""

import sys

MYPY = False
if MYPY:
    from typing import Any  # noqa: F401


class Nothing(object):  # noqa: UP004
    """Takes any call that is meant for a window."""

    def __init__(self, *args, **kwargs):
        # type: (*Any, **Any) -> None
        pass

    def __call__(self, *args, **kwargs):
        # type: (*Any, **Any) -> Nothing
        return self

    def __getattr__(self, name):
        # type: (str) -> Nothing
        if name.startswith("_"):
            raise AttributeError(name)
        return Nothing()


def turtle():
    # type: () -> Any
    # The module builds on these as it loads, and many machines have no Tk.
    toolkit = type(sys)("tkinter")
    vars(toolkit).update(Frame=Nothing, Canvas=Nothing, Tk=Nothing, ROUND="round")
    vars(toolkit).update(simpledialog=None, mainloop=None)
    sys.modules.update(tkinter=toolkit, Tkinter=toolkit)
    try:
        module = __import__("turtle")
    finally:
        del sys.modules["tkinter"], sys.modules["Tkinter"]

    def begin(self, *args, **kwargs):
        # type: (Any, *Any, **Any) -> None
        module.TNavigator.__init__(self)

    pen = type("Turtle", (module.TNavigator, Nothing), {"__init__": begin})
    shared = pen()
    vars(module).update((name, getattr(shared, name)) for name in module.__all__ if name.islower())
    vars(module).update(Turtle=pen, RawTurtle=pen, Pen=pen, RawPen=pen, Screen=Nothing)
    return module
