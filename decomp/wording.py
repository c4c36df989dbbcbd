"""Names and numbers as people read them."""

import re
import reprlib
from collections.abc import Sequence
from contextvars import ContextVar

IN_A_SHELL = ContextVar("IN_A_SHELL", default=False)
"""Whether messages spell options as flags, and not as keywords."""

NEXT_LINE = "\n  "
"""What stands between the lines of a message."""

# What moves the cursor, breaks or turns the line, or is no character. Joiners and spaces are text.
_CONTROLS = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 80


def option(keyword: str, flag: str) -> str:
    """Whichever the reader of a message would type."""
    return flag if IN_A_SHELL.get() else keyword


def brief(value: object) -> str:
    """`repr`, cut short enough for a message."""
    try:
        return _BRIEF.repr(value)
    except ValueError:  # Python refuses to print a very long int
        return f"<a huge {type(value).__name__}>"


def visible(name: object) -> str:
    """`name` as text, with control characters spelled out so that they control nothing."""
    text = str(name)
    return text if text.isprintable() else _CONTROLS.sub(lambda one: ascii(one[0])[1:-1], text)


def clipped(text: str, width: int) -> str:
    """`text`, cut in the middle if it is wider: long names tend to differ at their ends."""
    if len(text) <= width:
        return text
    tail = (width - 3) // 3
    return f"{text[: width - 3 - tail]}...{text[-tail:]}"


def word(name: object) -> str:
    """`name` as one item of a list: quoted, if it would otherwise look like none or several."""
    text = visible(name)
    if text and not re.search(r'[\s,"]', text):
        return text
    return '"' + text.replace('"', '\\"') + '"'


def listed(names: Sequence[object], *, most: int = 8) -> str:
    """A list for a sentence, such as ``a, b and c`` or ``a, b, ... y, z (26 in all)``."""
    if len(names) > most:
        first, last = (", ".join(map(word, end)) for end in (names[: most - 3], names[-2:]))
        return f"{first}, ... {last} ({len(names):,} in all)"
    *others, final = [word(name) for name in names] or ["none"]
    return f"{', '.join(others)} and {final}" if others else final


def counted(number: int, singular: str, plural: str = "") -> str:
    """``1 set`` or ``2,546 sets``."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def figure(weight: float) -> str:
    """A weight or a cost, for people."""
    return f"{weight:.6f}".rstrip("0").rstrip(".") if 0.01 <= weight < 1e15 else f"{weight:g}"
