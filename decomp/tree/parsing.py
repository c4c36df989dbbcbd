"""Trees from text. Every notation comes down to open, close and leaf, so nothing recurses."""

import re

from decomp.errors import InputError
from decomp.wording import brief

QUOTED = r"'(?:[^']|'')*+'"
ONE_TREE = "more follows the tree; give one tree at a time"

_NEWICK = re.compile(rf"\[[^]]*+\]|:(?:\s*+\[[^]]*+\])*+[^(),;\[]*+|{QUOTED}|[^][(),;:'\s]++|\S")


class Nodes:
    """The nodes so far, in preorder. Errors give the place `at` of a token in the text."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.parents: list[int] = []
        self.leaves: dict[str, tuple[int, int]] = {}  # the node, and its place
        self.open: list[tuple[int, int, str]] = []  # the node, its place and its bracket
        self.labels: dict[int, tuple[int, str]] = {}  # of inner nodes: the place, and the text
        self.lengths: dict[int, tuple[int, str]] = {}  # of the branches above, likewise

    def begin(self, at: int, bracket: str) -> None:
        """Open an inner node."""
        self.open.append((self._add(at), at, bracket))

    def end(self, at: int, bracket: str, opening: str) -> int:
        """Close the latest open node, and return it."""
        if not self.open:
            raise self.error(at, f"{bracket} closes nothing")
        node, begin, opened_by = self.open.pop()
        if opened_by != opening:
            raise self.error(at, f"{bracket} does not close the {opened_by} of {self.place(begin)}")
        if node == len(self.parents) - 1:
            raise self.error(begin, "the brackets are empty")
        return node

    def leaf(self, at: int, name: str) -> int:
        """Add a leaf, and return it."""
        if name in self.leaves:
            first = self.place(self.leaves[name][1])
            raise self.error(at, f"the leaf {brief(name)} is repeated from {first}")
        self.leaves[name] = self._add(at), at
        return self.leaves[name][0]

    def check_closed(self) -> None:
        """Refuse a text that ends within brackets."""
        for _, at, bracket in self.open[-1:]:
            raise self.error(at, f"this {bracket} is not closed")

    def place(self, at: int) -> str:
        """For people."""
        line, column = self.text.count("\n", 0, at) + 1, at - self.text.rfind("\n", 0, at)
        return f"line {line}, column {column}"

    def error(self, at: int, cause: str) -> InputError:
        """An error about the token there."""
        return InputError(f"{self.place(at)}: {cause}")

    def _add(self, at: int) -> int:
        if self.parents and not self.open:
            raise self.error(at, ONE_TREE)
        self.parents.append(self.open[-1][0] if self.open else -1)
        return len(self.parents) - 1


def read_newick(nodes: Nodes, *, underscore: str = " ") -> None:
    """Comments are passed over. In a name without quotes, `underscore` stands for each."""
    previous, latest = ",", -1
    for found in _NEWICK.finditer(nodes.text):
        token, at = found[0], found.start()
        if token[0] == ":":
            nodes.lengths[latest] = at, token[1:].rpartition("]")[2].strip()
        if token[0] == ":" or (token[0] == "[" and len(token) > 1):
            continue
        if token in ("[", "]", "'"):
            raise nodes.error(at, f"this {token} has no partner")
        if token in (",", ")") and previous in ("(", ",") and nodes.open:
            raise nodes.error(at, "a leaf has no name")
        name = unquoted(token) if token[0] == "'" else token.replace("_", underscore)
        if token == ")":
            latest = nodes.end(at, token, "(")
        elif token == ";":
            nodes.check_closed()
        elif previous == ")" and token not in (",", "("):
            nodes.labels[latest] = at, name
        elif token != "," and previous not in ("(", ",", ";"):
            raise nodes.error(at, "a comma is missing; a name with a space goes in single quotes")
        elif token == "(":
            nodes.begin(at, token)
        elif token != ",":
            latest = nodes.leaf(at, name)
        previous = token


def unquoted(token: str) -> str:
    """The name within single quotes."""
    return token[1:-1].replace("''", "'")
