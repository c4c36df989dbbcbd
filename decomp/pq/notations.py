"""PQ-trees from text: Newick, brackets, and the CAR text of ANGES."""

import re

import numpy as np

from decomp.errors import InputError, warn
from decomp.inputs.limits import check_items
from decomp.inputs.names import Names
from decomp.pq.algebra.operations import drafted, restricted
from decomp.pq.regions import Regions, worth_keeping
from decomp.primitives.arrays import IntArray
from decomp.primitives.kinds import LEAF, C, P, Q
from decomp.tree.layout import Layout
from decomp.tree.parsing import ONE_TREE, QUOTED, Nodes, read_newick, unquoted
from decomp.wording import brief, counted

_BRACKETS = re.compile(rf"{QUOTED}|[^][(),\s]++|[^,\s]")
_CAR = re.compile(r"(?m)^[ \t]*+[>#].*+|\S++")
_KINDS = {"": P, "P": P, "Q": Q, "C": C}


def parse(text: str, *, circular: bool) -> tuple[Layout, Names, Regions]:
    """The tree, in whichever notation it is. A C node makes it circular."""
    nodes, cars = Nodes(text), []
    if re.match(r"\s*+(?:>.*+\s*+)?(?:#CAR|_[PQRC]\s)|\s*+>.*+\s*+\Z", text):
        cars = _read_cars(nodes)
    elif _is_newick(text):
        read_newick(nodes)
    else:
        _read_brackets(nodes)
    nodes.check_closed()
    check_items(len(nodes.parents), "nodes")
    names, kinds = Names(tuple(nodes.leaves)), _kinds(nodes)
    size, circular = len(names), circular or C in kinds
    labels = np.where(kinds == LEAF, np.cumsum(kinds == LEAF) - 1, -1)
    draft = drafted(np.array(nodes.parents, int), np.where(kinds == C, Q, kinds), labels, size + 1)
    if circular:  # hang it from one more leaf, and let go of that
        everything = np.arange(size + 1, dtype=np.int32)
        hung = Layout.of_circle(draft, size, np.roll(everything, 1))
        layout = restricted(hung, everything[:-1], names.ascending)
    else:
        layout = Layout.of(draft, names.ascending)
    return layout, names, worth_keeping(layout, np.array(cars, np.int32)) if cars else None


def _is_newick(text: str) -> bool:
    """Newick ends in a semicolon, or has labels. To it ``[a b]`` is a comment, never a node."""
    if not text.rstrip().endswith(";"):
        return bool(re.search(r",[^()\s]*+\)[PQRC](?:[,)]|\s*\Z)", text))
    bare = re.sub(QUOTED, "x", text)
    if ":" in bare or "[&" in bare:
        return True
    for_a_node = r"(?:\A|[(,])\s*+\[[^][]*+(?:\[|\]\s*+[,);])"
    return not re.search(for_a_node if "," in bare else r"(?:\A|[\s(])\[", bare)


def _kinds(nodes: Nodes) -> IntArray:
    """An inner node without a label is a P node."""
    kinds = np.full(len(nodes.parents), P, np.int32)
    kinds[[node for node, _ in nodes.leaves.values()]] = LEAF
    for node, (at, letter) in nodes.labels.items():
        if letter not in _KINDS:
            fault = "an R node" if letter == "R" else f"the label {brief(letter)}"
            raise nodes.error(
                at, f"only P, Q and C nodes can be read from text, not {fault}; for others use JSON"
            )
        kinds[node] = _KINDS[letter]
    return kinds


def _read_brackets(nodes: Nodes) -> None:
    """``[a b]`` is a Q node and ``(a b)`` a P node. A number and a tab may come first."""
    end = len(nodes.text.rstrip().removesuffix(";"))
    numbered = re.match(r"\s*+\d++\t(?=\s*+[(\[])", nodes.text)
    for found in _BRACKETS.finditer(nodes.text, numbered.end() if numbered else 0, end):
        token, at = found[0], found.start()
        if token in ("(", "["):
            nodes.begin(at, token)
        elif token in (")", "]"):
            node = nodes.end(at, token, "(" if token == ")" else "[")
            nodes.labels[node] = at, "P" if token == ")" else "Q"
        else:
            nodes.leaf(at, unquoted(token) if re.fullmatch(QUOTED, token) else token)
    if not nodes.parents:
        raise InputError("the text holds no tree")


def _read_cars(nodes: Nodes) -> list[int]:
    """The CAR of each leaf. They are the children of a P root. Several ``T`` mark telomeres."""
    tokens = [(found.start(), found[0].strip()) for found in _CAR.finditer(nodes.text)]
    if (telomeres := sum(token == "T" for _, token in tokens)) > 1:
        warn(f"left out {counted(telomeres, 'telomere mark')}, which a PQ-tree cannot hold")
        tokens = [(at, token) for at, token in tokens if token != "T"]
    nodes.begin(0, "")
    cars: list[tuple[int, str]] = []
    regions = []
    for at, token in [*tokens, (len(nodes.text), "#")]:
        at_top = len(nodes.open) == 1
        if token[0] in ">#":
            if not at_top:
                nodes.check_closed()
            if token[0] == ">" and cars:
                raise nodes.error(at, ONE_TREE)
        elif re.fullmatch("[PQRC]_", token):
            if at_top:
                raise nodes.error(at, f"{token} closes nothing")
            nodes.labels[nodes.end(at, token, token[::-1])] = at, token[0]
        else:
            cars += [(at, token)] if at_top else []
            if re.fullmatch("_[PQRC]", token):
                nodes.begin(at, token)
            else:
                nodes.leaf(at, token)
                regions.append(len(cars) - 1)
    nodes.open.clear()
    for at, token in cars if len(cars) > 1 else ():
        if token == "_C":
            raise nodes.error(at, "a CAR that is a circle cannot share a tree with another")
    return regions
