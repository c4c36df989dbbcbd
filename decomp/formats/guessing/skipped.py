"""Whether what a reading passed over was data, and whether what it took for data was none."""

import re
from collections.abc import Iterable

from decomp.formats.cells.values import (
    MISSING_WORDS,
    CellKind,
    are_placeholders,
    is_number,
    kind_of,
    spellings,
)
from decomp.formats.guessing.lists import parts_of
from decomp.formats.guessing.view import View
from decomp.formats.guessing.words import is_distinct
from decomp.formats.options import SPACES
from decomp.formats.plan import Plan
from decomp.formats.problems import Doubt, both
from decomp.formats.source.content import Content
from decomp.formats.source.grid import SAMPLE, Grid
from decomp.formats.source.sample import Sample
from decomp.formats.source.spans import Spans
from decomp.wording import brief, counted, listed

_LIKE_DATA = re.compile(r"#(?:\w|.*?(?:\t|[,;]\S))|%[ \t]")
_DIRECTED = re.compile(r"(?i)(?<!not )(?<!non-)\bdirected\b|^%\s*asym\b")
_SUMMARY = re.compile(r"(?i)(?:grand |sub ?)?totals?(?:[ _.:].*)?|sum|mean|average|median")
_STRAY_DESCRIPTIONS = 0.02  # the share of true descriptions that happen to be members
_WRITTEN_FOR_A_GAP = ("NA", "NaN", "<NA>", "#N/A")  # by R, pandas and Excel


def comment_doubts(content: Content, plan: Plan, comments: list[tuple[int, str]]) -> list[Doubt]:
    """Comments that have the shape of the rows, and a commented header that has their names."""
    if not comments and not plan.dialect.uncommented:
        return []
    rows = Sample.of(content, plan.dialect).first
    cells = set(rows.rows(int(bool(plan.dialect.uncommented))).cells.texts())
    on_top = {text for line, text in comments if line < rows.lines[0]}
    fewest = rows.from_line(plan.top).sizes.min(initial=2**30)

    def could_be_data(line: int, text: str) -> bool:
        parts = _cells(text, plan.dialect.delimiter)
        if line < rows.lines[0]:
            return bool(re.match(r"#\w", text)) and _has_names(parts, cells, plan)
        remark = text in on_top or (text[1:2].isspace() and rows.is_even and len(parts) < fewest)
        return bool(_LIKE_DATA.match(text)) and not remark

    doubts = []
    if comments and re.match(r"%\s*(?:bip|a?sym)\s+dynamic\b", comments[0][1]):  # as in KONECT
        doubts.append(Doubt("its edges come and go, and every one that is listed was read"))
    for sign in "#%":
        if lines := [at for at, text in comments if text[0] == sign and could_be_data(at, text)]:
            text = f"left out {counted(len(lines), 'line')} beginning with {sign}"
            doubts.append(Doubt(f"{text}, from line {lines[0]} on; {_advice(sign, plan)}"))
    return doubts


def top_doubts(view: View, plan: Plan) -> list[Doubt]:
    """Titles that are made of what the data is made of, and likewise a header after a ``#``."""
    rows = Sample.of(view.content, plan.dialect).first
    body = rows.from_line(plan.top + bool(plan.header))
    titles, line = len(rows) - len(rows.from_line(plan.top)), plan.dialect.uncommented
    if not (titles or line) or not len(body) or plan.sizes:
        return []
    cells, firsts = body.cells.distinct(), spellings(body.column(plan.margin).texts())
    if line and _has_names(rows.row(0), cells, plan):
        text = f"line {line} begins with # and was read as a header, but may be data"
        return [Doubt(f"{text}; {_advice('#', plan)}", ({"header": True},))]

    def could_be_data(row: int) -> bool:
        filled = list(filter(None, rows.row(row)))
        if len(filled) == rows.sizes[titles] > 1:
            return not cells.isdisjoint(filled)
        parts = re.split(r"[\s,;]+", " ".join(filled))
        alike = len(parts) == 1 and not plan.header and spellings(parts) <= firsts
        return alike or all(part in cells or is_number(part) for part in parts)

    lines = [rows.lines[row] for row in range(titles) if could_be_data(row)]
    text = f"left out {counted(len(lines), 'line')} as a title, which may be data: line"
    return [Doubt(f"{text} {line}; if it is, write it as the others are") for line in lines[:1]]


def header_doubts(plan: Plan, is_likely: bool, members: Grid) -> list[Doubt]:
    """A first line taken for data. Above lists, a header is a set of one name that no other has."""
    if plan.split and not is_likely and 1 < len(members) == len(members.cells):
        first, *others = parts_of(members.cells[:SAMPLE].texts(), plan.split)
        is_likely = len(first) == 1 and not any(first[0] in parts for parts in others)
    text = f"line {plan.top} was read as data, but may be a header"
    return [Doubt(text, both("header"))] if is_likely else []


def description_doubts(
    view: View, names: list[str], texts: list[str], cells: Spans, plain: str
) -> list[Doubt]:
    """Where descriptions occur as members, or are spelled as they are, the file may have none."""
    own = sorted(text for text in {*texts} - {*names} if not are_placeholders([text]))
    if view.given.format or not own:
        return []
    members = cells.sampled(32 * SAMPLE).distinct()
    shared = [text for text in own if text in members]
    stems = {re.sub(r"\d+", "", text) for text in own if text.isupper() and " " not in text}
    like_genes = 2 * len(stems) > len(own) == len(texts) > 3
    alike = like_genes and spellings(own[:SAMPLE], " ") <= spellings(members, " ")
    if len(shared) <= _STRAY_DESCRIPTIONS * len(own) and not alike:
        return []
    how = "also occur as members" if shared else "look like members"
    text = f"descriptions like {brief((shared or own)[0])} were left out, but {how}"
    return [Doubt(text, ({"format": plain},))]


def graph_doubts(comments: list[tuple[int, str]], *, undirected_by_default: bool) -> list[Doubt]:
    """Comments that say more of a graph than its reading has heeded."""
    directed = [line for line, text in comments if _DIRECTED.search(text)]
    return [direction_doubt(directed[0])] if directed and undirected_by_default else []


def direction_doubt(line: int) -> Doubt:
    """The doubt about a line that speaks of directions."""
    text = f"line {line} calls the graph directed, but it was read as undirected"
    return Doubt(text, both("directed"))


def summary_doubts(plan: Plan, names: Iterable[object]) -> list[Doubt]:
    """Among counts, a row or column that is called a summary, and was kept since it is no sum."""
    found = [name for name in names if isinstance(name, str) and _SUMMARY.fullmatch(name)]
    if not found or not (plan.threshold or plan.present):
        return []
    text = f"kept {listed(found)}, which may sum up the other rows or columns; remove or rename it"
    return [Doubt(text, ({"skip_columns": found[:1]},))]


def missing_doubts(plan: Plan, cells: Spans, *, sure: bool = False) -> list[Doubt]:
    """Words like NA among names. A lone one is a gene, unless the caller speaks of `missing`."""
    if plan.na_values is not None:
        return []
    found = cells[cells.among(MISSING_WORDS)].texts()
    written = [text for text in found if text in _WRITTEN_FOR_A_GAP]
    if not found or not (sure or plan.missing or len(written) > 1 or "#N/A" in written):
        return []
    seen = sorted(set(found))
    text = f"{counted(len(found), 'cell')} like {seen[0]} became a name, but may be missing values"
    return [Doubt(text, ({"na_values": seen, "missing": "absent"}, {"na_values": []}))]


def _advice(sign: str, plan: Plan) -> str:
    if plan.dialect.quotes:
        return f"put a name that begins with {sign} in quotes"
    return f"no name can begin with {sign}"


def _cells(text: str, delimiter: str) -> list[str]:
    return [
        cell.strip() for cell in (text.split() if delimiter == SPACES else text.split(delimiter))
    ]


def _has_names(parts: list[str], cells: set[str], plan: Plan) -> bool:
    """Whether the cells of a line, after its first, are like those of the data."""
    later = list(filter(None, parts[1:]))
    if not later or parts[0].endswith(":"):
        return False
    if all(map(is_number, later)):  # columns may well be numbered
        numbering = is_distinct(later) and CellKind.NUMBER in map(kind_of, later) and len(later) > 2
        return cells.issuperset(later) and not numbering
    if plan.dialect.delimiter == SPACES:
        return cells.issuperset(later)
    return any(part in cells and kind_of(part) == CellKind.TEXT for part in later) or (
        cells.issuperset(later)
    )
