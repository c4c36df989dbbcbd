"""PQ-trees in the text of ANGES, the tool for ancestral genomes."""

from collections.abc import Iterable
from typing import NamedTuple

from decomp.drawing.newick import brackets
from decomp.drawing.shape import Shape
from decomp.errors import InputError
from decomp.inputs.names import Name, Names
from decomp.primitives.kinds import KINDS, LEAF, C
from decomp.wording import brief, visible

_RESERVED = {form for letter in "PQRC" for form in (f"_{letter}", f"{letter}_")}


class Region(NamedTuple):
    """A node of some tree; whether a telomere lies before and after it; whether it is a circle."""

    layout: Shape
    top: int
    telomeres: tuple[bool, bool] = (False, False)
    closed: bool = False


def render(regions: Iterable[Region], names: Names, title: str) -> str:
    """A contiguous ancestral region for each of `regions`."""
    lines = [f">{visible(title)}"]
    for number, (layout, top, (before, after), closed) in enumerate(regions, 1):
        words = [_word(layout, names, node, entering) for node, entering in brackets(layout, top)]
        if before or after or closed:
            inside, letter = words[1:-1] if words[0] == "_Q" else words, "C" if closed else "Q"
            words = [f"_{letter}", *["T"] * before, *inside, *["T"] * after, f"{letter}_"]
        lines += f"#CAR{number}", "".join(f"{word} " for word in words)
    return "\n".join([*lines, ""])


def _word(layout: Shape, names: Names, node: int, entering: bool) -> str:
    kind = layout.kinds.item(node)
    if kind == LEAF:
        return _marker(names[layout.labels.item(node)])
    # As ANGES has it: a node with up to two children is a Q node, and only a root is a C node.
    is_centre = node == 0 and layout.circular
    letter = "Q" if not is_centre and (kind == C or layout.fans[node] <= 2) else KINDS[kind]
    return f"_{letter}" if entering else f"{letter}_"


def _marker(name: Name) -> str:
    text = visible(name)
    if text.split() != [text] or text in _RESERVED or text[0] in "#>":
        raise InputError(
            f"the #CAR text has no quotes, so it cannot hold the name {brief(name)}; "
            "write Newick or JSON instead"
        )
    return text
