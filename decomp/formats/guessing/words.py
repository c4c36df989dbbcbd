"""What the words of a header say, and what tells a sentence from a name."""

import re
from collections.abc import Collection

_SETS = "set|(?:ortho)?group|term|pathway|complex|cluster|category"
_NUMBERED = "node|vertex|gene|protein|interactor|id|name"
_HEADING = re.compile(
    "(?:source|target|from|to|src|dst|tail|head|symbol|weight|score|parent|child|tf|regulator|bait"
    "|prey|element|member|item|species|sample|genome|taxon|site|go|stable|accession"
    f"|{_SETS}|{_NUMBERED}){{1,3}}s?"
)
ABOVE_SETS = re.compile(f"(?i){_SETS}")
ABOVE_MEMBERS = re.compile("(?i)gene|protein|member|element|item|symbol")
ABOVE_EDGE_IDS = re.compile(r"(?i)(?:edge|interaction|row)?[\W_]?(?:id|index|number)")
ABOVE_NAMES = {"id", "name", "set", "row", "index", "site", "sample", "gene", "node"}
ABOVE_PLACES = ABOVE_NAMES | {"plot", "station", "grave", "releve", "quadrat", "year", "layer"}
ABOVE_MEASURES = re.compile(
    r"(?i)(?<![^\W_])(?:depth|lat(?:itude)?|long?|longitude|(?:east|north)ing|elev(?:ation)?"
    r"|alt(?:itude)?|age|date|year|area|length|width|height|temp(?:erature)?"
    r"|orientation|sex|[ckm]m)(?![^\W_])"
)
_SIDES = re.compile(r"(?i:^(?:from|to|source|target|home|away))|[12AB]$|(?<=_)[ab]$")
_SMALL_WORDS = re.compile(
    "an|and|are|as|at|be|by|for|from|has|have|in|is|it|not|of|on|or|that|the|this|to|was|were|with"
)
_SENTENCE = re.compile(r"[A-Z]?[^\W\d]++(?:,? [^\W\d]++){3,}[.!?](?: |$)")


def is_heading(cell: str, below: Collection[str] = ()) -> bool:
    """``gene1`` is a heading unless ``gene3`` or the like is among the names `below`."""
    word = re.sub(r"[\W_]", "", cell.lower())
    if numbered := re.fullmatch(rf"({_NUMBERED})[12ab]", word):
        return not any(text.lower().startswith(numbered[1]) for text in below)
    return _HEADING.fullmatch(word) is not None


def twin_of(header: list[str], column: int) -> int | None:
    """A later column with the same name but for its 1 or 2, A or B, from or to, and the like."""
    stems = [_SIDES.sub("", name).lower() if _SIDES.search(name) else None for name in header]
    twins = (each for each in range(column + 1, len(header)) if stems[each] == stems[column])
    return next(twins, None) if column < len(header) and stems[column] is not None else None


def is_prose(text: str) -> bool:
    """Whether `text` has the small words of English, or ends a sentence in any language."""
    words = text.split()
    small = set(filter(_SMALL_WORDS.fullmatch, words))
    return (len(words) > 3 and len(small) > 1) or _SENTENCE.search(text[:1000]) is not None


def is_distinct(texts: Collection[str]) -> bool:
    """Whether no text occurs twice."""
    return len(set(texts)) == len(texts)
