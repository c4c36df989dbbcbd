"""How a text is to be cut into cells, where nobody declared it."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

import attrs

from decomp.formats.cells.values import is_number, spellings
from decomp.formats.guessing.words import is_heading
from decomp.formats.options import SPACES, Options
from decomp.formats.source.content import Content
from decomp.formats.source.grid import SAMPLE
from decomp.formats.source.sample import BRACKETED, COLON, Dialect

_USUAL = {".csv": ",;", ".tsv": "\t", ".tab": "\t"}
_LONGEST_SAMPLED = 2**12
_SAMPLED_BYTES = 2**17
COMMENT = re.compile(r" *+(?:#|%(?![^%\s]))")


def guess_dialect(content: Content, given: Options, fixed: Dialect | None = None) -> Dialect:
    """The dialect that the text shows, within what the caller and a format have `fixed`."""
    if content.is_workbook:
        return Dialect(sheet=given.sheet)
    key = given.delimiter, given.header, given.present == "filled" or _names_columns(given), fixed
    if key not in content.memo:
        content.memo[key] = _shown_dialect(content, *key)
    dialect: Dialect = content.memo[key]
    return dialect


def _shown_dialect(
    content: Content,
    delimiter: str | None,
    header: bool | None,
    needs_names: bool,
    fixed: Dialect | None,
) -> Dialect:
    dialect = fixed or Dialect()
    if fixed:
        delimiter = "\t" if b"\t" in content.data else fixed.delimiter
    if declared := re.match(rb'"?sep=([\t -!#-~])"?\n', content.data):  # Excel's own convention
        dialect, delimiter = attrs.evolve(dialect, blanked=1), delimiter or declared[1].decode()
    brackets = not fixed and all(
        re.fullmatch(BRACKETED, t) for _, t in data_lines(content, dialect)
    )
    if delimiter is None:
        lines = _first_lines(content, dialect)
        bare = (re.sub(f"^{BRACKETED}$", r"\1", line) for line in lines) if brackets else lines
        delimiter = shown_delimiter(bare, content.suffix)
    quotes = dialect.quotes or _were_quoted(content.data, delimiter)
    dialect = attrs.evolve(dialect, delimiter=delimiter, brackets=brackets, quotes=quotes)
    above = None if header is False else _commented_header(content, dialect, header, needs_names)
    return attrs.evolve(dialect, uncommented=above)


def data_lines(content: Content, dialect: Dialect) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments."""
    for line, text in content.lines():
        if line != dialect.blanked and not COMMENT.match(text):
            yield line, text


def has_colons(content: Content) -> bool:
    """Whether every line begins with a name and a colon or an equals sign."""
    lines = (re.split("\t| #[A-Z]+:", text)[0] for _, text in data_lines(content, Dialect()))
    return not content.is_workbook and all(re.search(COLON, text) for text in lines)


def shown_delimiter(texts: Iterable[str], suffix: str = "") -> str:
    """The delimiter that is in most of `texts`. Spaces count only where no other is in half."""
    usual = _USUAL.get(suffix, "")
    lines = [text[:_LONGEST_SAMPLED] for text in islice(texts, SAMPLE)]
    if any(sign in line for line in lines for sign in '"{ '):
        # Quotes and NetworkX's attributes hide what they hold.
        lines = [re.sub(r'"[^"]*+"|\{[^{}]*+\}', "_", line).strip(" ") for line in lines]
        lines = lines if usual else _without_decimal_commas(lines)
    if "\t" not in usual:
        lines = [line.strip() if " " in line else line for line in lines]
    lines = [line for line in lines if re.search(r"[\t;, ]", line)]

    def support(delimiter: str) -> tuple[int, bool, int]:
        counts = [line.count(delimiter) for line in lines]
        return len(counts) - counts.count(0), delimiter == "\t", sum(counts)

    best = max("\t;,", key=support)
    found = support(best)[0]
    if best == "\t" and _mixes_tabs_and_spaces(lines):
        return SPACES
    return best if found and (2 * found >= len(lines) or best in usual) else SPACES


def _first_lines(content: Content, dialect: Dialect) -> Iterator[str]:
    room = _SAMPLED_BYTES
    for _, text in data_lines(content, dialect):
        yield text
        room -= min(len(text), _LONGEST_SAMPLED)
        if room < 0:
            return


def _without_decimal_commas(lines: list[str]) -> list[str]:
    """As in ``a b 0,5``; but not in ``plot no 10,5``, nor below a header like ``plot,type``."""
    hidden = [re.sub(r"(?<= )-?\d++,\d++(?![^ ])", "_", line) for line in lines]
    stems = {line.partition("_")[0] for line, was in zip(hidden, lines, strict=True) if line != was}
    headed = any("," in line and " " not in line for line in hidden)
    return lines if headed or (len(stems) == 1 and len(lines) > 2) else hidden


def _mixes_tabs_and_spaces(lines: list[str]) -> bool:
    """Whether the lines without a tab have spaces between just such cells as the others hold."""
    tabbed = [line for line in lines if "\t" in line]
    spaced = [word for line in lines if "\t" not in line for word in line.split()]
    if not tabbed or not spaced or any(" " in line or "\t\t" in line for line in tabbed):
        return False
    cells = {cell for line in tabbed for cell in line.split("\t")}
    return all(map(is_number, spaced)) or 2 * sum(word in cells for word in spaced) >= len(spaced)


def _were_quoted(data: bytes, delimiter: str) -> bool:
    """Whether a format without quotes has been through R, which quotes every text, or through a
    spreadsheet, which quotes those that hold a comma or a quote.
    """
    if b'"' not in data:
        return False
    gap = r"\t\n" if delimiter == "\t" else r" \n"
    pattern = re.compile(rf'(?<![^{gap}])"((?:[^"\t\n]|"")++)"(?![^{gap}])'.encode())
    quoted = pattern.findall(data)
    needed = b'[,"]' if delimiter == "\t" else b'[," ]'
    every_text = not re.search(rb"[^\s\d.NA]", pattern.sub(b"", data))
    return bool(quoted) and (every_text or all(re.search(needed, text) for text in quoted))


def _names_columns(given: Options) -> bool:
    return any(isinstance(column, str) for column in given.named_columns)


def _commented_header(
    content: Content, dialect: Dialect, header: bool | None, needs_names: bool
) -> int | None:
    """The line of a header like ``#gene,a,b``, if one stands right above the data.

    With a space after the ``#`` it is more likely a remark, unless a header is wanted and the next
    line is none.
    """
    rows = list(islice(data_lines(content, dialect), 2))
    number, first = rows[0] if rows else (1, "")
    above = next((text for line, text in content.lines() if line >= number - 1), "")
    between = dialect.delimiter
    if between == SPACES or not 0 < above.count(between) == first.count(between):
        return None
    if re.match(r"# \w", above) and (header or needs_names) and ", " not in above:
        cells = [text.split(between) for _, text in rows]
        spelled_alike = len({frozenset(spellings(row[:1])) for row in cells}) == 1
        return number - 1 if spelled_alike and not is_heading(cells[0][0]) else None
    return number - 1 if re.match(r"#\w", above) else None
