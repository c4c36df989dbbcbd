"""JSON and XML, and the limit on brackets, checked before a parser that recurses can meet them."""

import json
import re
from typing import TYPE_CHECKING, Any

import numpy as np

from decomp.errors import InputError
from decomp.formats.problems import LineError
from decomp.formats.source import limits
from decomp.wording import brief

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_OTHER_BYTES = bytes(set(range(256)) - set(b"[]{}"))
_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?'


def check_nesting(text: str) -> None:
    """Refuse `text`, from which strings are already removed, if it nests too deep."""
    brackets = np.frombuffer(text.encode().translate(None, _OTHER_BYTES), np.uint8)
    steps = np.where(np.isin(brackets, list(b"[{")), np.int8(1), np.int8(-1))
    if np.cumsum(steps, dtype=np.int32).max(initial=0) > limits.MAX_NESTING:
        raise InputError(f"its brackets nest deeper than the limit of {limits.MAX_NESTING}")


def parse_json(text: str, **hooks: Any) -> Any:
    """The document in `text`; `hooks` are those of `json.loads`."""
    check_nesting(re.sub(_STRING, "", text))
    try:
        return json.loads(text, **hooks)
    except json.JSONDecodeError as error:
        cause = f"the JSON is broken at column {error.colno}: {error.msg.removesuffix(' at')}"
        raise LineError(error.lineno, cause) from None
    except ValueError:
        raise InputError("holds a number with too many digits") from None


def parse_xml(text: str, tag: str) -> "Element":
    """The root of the document in `text`, which must have this `tag`."""
    from xml.etree.ElementTree import ParseError, fromstring

    if "<!ENTITY" in text:
        raise InputError("declares XML entities, which can expand without end; write them out")
    try:
        root = fromstring(text.lstrip())
    except ParseError as error:
        skipped = text.count("\n", 0, len(text) - len(text.lstrip()))
        reason = str(error).partition(":")[0]
        raise LineError(skipped + error.position[0], f"the XML is broken: {reason}") from None
    if root.tag.rpartition("}")[2] != tag:
        raise InputError(f"is XML, but its root is {brief(root.tag)} and not {tag!r}")
    return root
