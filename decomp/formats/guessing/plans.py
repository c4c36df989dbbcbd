"""The guesses as the reading calls them: pure functions from a file and options to a plan."""

import re
from collections.abc import Callable

import attrs

from decomp.errors import InputError
from decomp.formats.cells.values import is_number
from decomp.formats.format import Format, Holds
from decomp.formats.guessing.choices import of_lists, of_pairs
from decomp.formats.guessing.columns import with_numbered_columns, without_first_column
from decomp.formats.guessing.counts import may_be_pairs, with_counts
from decomp.formats.guessing.dialects import data_lines, guess_dialect
from decomp.formats.guessing.layouts import genome_rows, lines, pairs, tables
from decomp.formats.guessing.profile import Profile
from decomp.formats.guessing.readings import decide, offered
from decomp.formats.guessing.skipped import commented_header_doubts, title_doubts
from decomp.formats.guessing.view import View
from decomp.formats.options import SPACES, Options
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, ColumnsError, Doubt, FileError
from decomp.formats.source.content import Content
from decomp.formats.source.sample import Dialect, Sample

_LAYOUTS: dict[str, Callable[[View], Plan]] = {
    "sets": lines.sets_plan,
    "named": lines.named_plan,
    "gmt": lines.gmt_plan,
    "columns": lines.columns_plan,
    "gmx": lines.gmx_plan,
    "sif": lines.sif_plan,
    "pairs": pairs.pairs_plan,
    "edges": pairs.edges_plan,
    "table": tables.table_plan,
    "genomes": genome_rows.rows_plan,
}
_NAMED = ("named", "gmt", "table")  # whose first column may name the rows


def guess_format(content: Content, holds: Holds, given: Options) -> tuple[str, list[Doubt]]:
    """The name of the format that the shape of the cells speaks for."""
    if holds is Holds.GENOMES:
        is_grimm = re.search(rb"(?m)^[ \t]*+>", content.data) or not any(
            data_lines(content, Dialect())
        )
        return "rows" if content.is_workbook or not is_grimm else "grimm", []
    view = _view(content, given, None)
    try:
        return decide(view, holds)
    except FileError as error:
        _describe(error, view)
        raise


def guess_plan(content: Content, chosen: Format, given: Options) -> Plan:
    """All that the reader of the `chosen` format needs to know."""
    if chosen.layout is None:
        return Plan(**given.given | {"format": chosen.name}, dialect=chosen.dialect or Dialect())
    view = _view(content, given, chosen.dialect).having(format=chosen.name)
    plan = without_first_column(view, _LAYOUTS[chosen.layout], keeps_names=chosen.layout in _NAMED)
    if (chosen.name, chosen.holds) == ("table", Holds.FAMILY):
        plan = with_counts(view, plan)
    if given.header is None:
        plan = plan.doubting(*commented_header_doubts(view), *title_doubts(content, plan))
    delimiter = given.delimiter
    if delimiter not in (None, SPACES) and str(delimiter).encode() not in content.data:
        doubt = Doubt(f"no line holds {delimiter!r}, so each was read as one cell", grave=True)
        return attrs.evolve(plan, doubts=(doubt,))  # any other doubt follows from this one
    return plan


def _view(content: Content, given: Options, fixed: Dialect | None) -> View:
    dialect = guess_dialect(content, given, fixed)
    known = given.given | {"delimiter": None if content.is_workbook else dialect.delimiter}
    if dialect.uncommented:
        known["header"] = True
    if content.is_workbook:
        known["sheet"] = Sample.of(content, dialect).sheet.title
    return View(content, with_numbered_columns(content, Plan(**known, dialect=dialect)), given)


def explain(error: FileError, content: Content, chosen: Format, given: Options) -> None:
    """Add to an error about the `chosen` format the choices that the cells suggest."""
    if chosen.layout is None:
        return
    try:
        view = _view(content, given, chosen.dialect)
        profile = Profile.of(view)
    except InputError:  # the fault lies before any layout
        return
    _describe(error, view)
    if chosen.layout == "table":
        own = offered(profile, Holds.FAMILY, "table")
        error.choices[:0] = (
            each for each in own if each != {"format": "table"} and not _undoes(each, given)
        )
        if chosen.holds is Holds.FAMILY and not given.format:
            error.choices[:0] = of_pairs(profile) if may_be_pairs(profile) else of_lists(profile)
            error.last_resorts += offered(profile, Holds.FAMILY)
    elif chosen.layout == "pairs":
        error.last_resorts += offered(profile, Holds.FAMILY, "pairs")
    elif chosen.layout == "edges":
        if view.first.sizes.min() == 1 < view.first.sizes.max() <= 2:
            error.choices.insert(0, {"format": "neighbours"})
        error.last_resorts += [{"delimiter": each} for each in " \t,;|"]


def _undoes(choice: Choice, given: Options) -> bool:
    """One who has asked for numbers has no use for names."""
    return given.present == "positive" and choice.get("present") == "filled"


def _describe(error: FileError, view: View) -> None:
    """The columns of the whole file: their names if one must be chosen, and their kinds."""
    profile = Profile.of(View(view.content, Plan(dialect=view.plan.dialect)))
    error.kinds = profile.summary()
    if isinstance(error, ColumnsError) and not error.columns:
        error.columns = [] if is_number(profile.name(0)) else profile.header or []
