"""The writing half of decomp's JSON. docs/command-line.md describes the format."""

import json
import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from decomp.errors import InputError
from decomp.inputs.names import Name, Names
from decomp.primitives.kinds import KINDS
from decomp.tree.layout import Layout
from decomp.wording import brief

FORMAT_VERSION = 1
MAX_NAME_DEPTH = 20
"""How deep tuples may nest in a name, so that what is written can be read."""


def document(kind: str, **fields: Any) -> dict[str, Any]:
    """`fields` under the heading that every document has."""
    return {"format": "decomp", "version": FORMAT_VERSION, "type": kind, **fields}


def standing(found: Any) -> dict[str, Any]:
    """The fields that the answer of every search has."""
    return {
        name: getattr(found, name) for name in ("cost", "lower_bound", "optimal", "interrupted")
    }


def as_json(fields: dict[str, Any]) -> str:
    """A document as text."""
    return json.dumps(fields, default=int)  # for numpy integers within tuples


def tree_fields(layout: Layout, names: Names) -> dict[str, Any]:
    """What every saved tree holds."""
    words = [kind.value for kind in KINDS]
    return {
        "kinds": [words[kind] for kind in layout.kinds.tolist()],
        "parents": layout.parents.tolist(),
        "leaves": storable(names.pick(layout.frontier)),
    }


def storable(names: Iterable[Name]) -> list[Name]:
    """`names` as a list, once it is sure that JSON will give them back equal."""
    names = list(names)
    pending = [(name, 0) for name in names if not isinstance(name, str | int)]
    while pending:
        value, depth = pending.pop()
        if isinstance(value, tuple) and depth < MAX_NAME_DEPTH:
            pending += [(item, depth + 1) for item in value]
        elif not _is_scalar(value):
            raise InputError(
                f"JSON cannot hold the name {brief(value)}; "
                "use text, numbers or tuples of them, or pickle the result"
            )
    return names


def _is_scalar(value: object) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    return value is None or isinstance(value, str | int | np.integer)
