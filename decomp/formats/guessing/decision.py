"""The table of the ways in which plain cells can hold a family or a graph, and the choice of one.

A reading that alone shows its signs is taken, and several are the choices. Any cells can be read
as sets or as edges, so those are taken where no other fits and nothing speaks against them.
A refusal comes with what each reading offers for the profile.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import attrs

from decomp.errors import InputError
from decomp.formats.cells.values import is_number
from decomp.formats.format import Format, Holds
from decomp.formats.guessing.columns import with_numbered_columns, without_unkept
from decomp.formats.guessing.dialects import data_lines, guess_dialect
from decomp.formats.guessing.profile import WORDS
from decomp.formats.guessing.readings import (
    counts,
    genome_rows,
    graphs,
    lines,
    objections,
    pairs,
    set_columns,
    table_plan,
    tables,
)
from decomp.formats.guessing.skipped import top_doubts
from decomp.formats.guessing.view import View
from decomp.formats.options import SPACES, Options
from decomp.formats.plan import Plan
from decomp.formats.problems import Choice, ColumnsError, Doubt, FileError
from decomp.formats.source.content import Content
from decomp.formats.source.sample import Dialect, Sample


class ReadingRule(NamedTuple):
    """A format, and what the cells must be like for it.

    Attributes:
        fits: Whether they show its signs.
        offers: The options with which it would fit otherwise, the likeliest first.
        doubts: What the user must be told if it is taken, such as cells that it leaves unused.
    """

    format: str
    fits: Callable[[View], bool] = lambda _: False
    offers: Callable[[View], list[Choice]] = lambda _: []
    doubts: Callable[[View], list[Doubt]] = lambda _: []


READINGS = {  # in the order of their offers
    Holds.FAMILY: [
        ReadingRule("pairs", offers=pairs.of_lists),
        ReadingRule("gmx", set_columns.is_gmx),
        ReadingRule("set-columns", offers=set_columns.offers),
        ReadingRule("table", tables.fits, tables.offers),
        ReadingRule("pairs", offers=pairs.offers),
        ReadingRule("hmetis", lines.is_hmetis, doubts=lines.hmetis_doubts),
        ReadingRule("gmt", lines.is_gmt, doubts=lines.gmt_doubts),
        ReadingRule("named-sets", lines.are_named, doubts=lines.name_doubts),
        ReadingRule("sets", offers=objections.offers, doubts=objections.doubts_or_refusal),
        ReadingRule("table", offers=tables.of_bare_integers),
    ],
    Holds.GRAPH: [
        ReadingRule("table", graphs.is_matrix),
        ReadingRule("metis", graphs.is_metis),
        ReadingRule("sif", graphs.is_sif),
        ReadingRule("edges"),  # whose plan has the objections
    ],
}
_PLANS: dict[str, Callable[[View], Plan]] = {  # by the `layout` of a format
    "sets": lines.sets_plan,
    "named": lines.named_plan,
    "gmt": lines.gmt_plan,
    "columns": set_columns.columns_plan,
    "gmx": set_columns.gmx_plan,
    "sif": graphs.sif_plan,
    "pairs": pairs.pairs_plan,
    "edges": graphs.edges_plan,
    "table": table_plan.table_plan,
    "genomes": genome_rows.rows_plan,
}


def guess_format(content: Content, holds: Holds, given: Options) -> tuple[str, list[Doubt]]:
    """The name of the format that the cells speak for, and the doubts about it."""
    if holds is Holds.GENOMES:
        named = re.search(rb"(?m)^[ \t]*+>", content.data) or not any(
            data_lines(content, Dialect())
        )
        return "grimm" if named and not content.is_workbook else "rows", []
    view = _view(content, given, None)
    if implied := _implied(view, holds):
        return implied, []
    try:
        fitting = [each for each in READINGS[holds] if each.fits(view)]
        fitting = fitting or [each for each in READINGS[holds] if each.format in ("sets", "edges")]
        if len(fitting) > 1:
            choices = ({"format": each.format} for each in fitting)
            raise FileError("could be read in several ways", *choices)
        return fitting[0].format, fitting[0].doubts(view)
    except FileError as error:
        error.choices += _offered(view, holds)
        _describe(error, view)
        raise


def _implied(view: View, holds: Holds) -> str | None:
    """The format that an option is meant for."""
    plan = view.plan
    if plan.columns:
        return "pairs" if holds is Holds.FAMILY else "edges"
    if holds is Holds.FAMILY and plan.keep_columns and view.profile.names:
        worded = {view.real(each) + 1 for each in view.profile.holding(WORDS)}
        if worded.isdisjoint(plan.keep_columns):
            return "table"
    of_values = plan.threshold or plan.present or (plan.missing and plan.na_values is None)
    return "table" if plan.row_names is not None or (of_values and holds is Holds.FAMILY) else None


def guess_plan(content: Content, chosen: Format, given: Options) -> Plan:
    """All that the reader of the `chosen` format needs to know."""
    if chosen.layout is None:
        return Plan(**given.given | {"format": chosen.name}, dialect=chosen.dialect or Dialect())
    view = _view(content, given, chosen.dialect).having(format=chosen.name)
    if view.plan.keep_columns and chosen.layout not in ("named", "gmt", "table"):
        view = attrs.evolve(view, plan=without_unkept(view.plan, view.real(view.profile.margin)))
    plan = attrs.evolve(_PLANS[chosen.layout](view), keep_columns=None)
    if (chosen.name, chosen.holds) == ("table", Holds.FAMILY) or plan.present == "filled":
        plan = counts.with_counts(attrs.evolve(view, plan=plan))
    if given.header is None:
        plan = plan.doubting(*top_doubts(view, plan))
    delimiter = given.delimiter
    if delimiter not in (None, SPACES) and str(delimiter).encode() not in content.data:
        doubt = Doubt(f"no line holds {delimiter!r}, so each was read as one cell", grave=True)
        return attrs.evolve(plan, doubts=(doubt,))  # any other doubt follows from this one
    return plan


def explain(error: FileError, content: Content, chosen: Format, given: Options) -> None:
    """Add to an error about the `chosen` format the choices that the profile suggests."""
    try:
        view = _view(content, given, chosen.dialect)
        _describe(error, view)
        offers = _offered(view, Holds.FAMILY, chosen.layout)
    except InputError:  # the fault lies before any layout
        return
    if chosen.layout == "table":
        wants_numbers = given.present == "positive"
        error.choices[:0] = (
            each
            for each in offers
            if each != {"format": "table"} and not (wants_numbers and "present" in each)
        )
        if chosen.holds is Holds.FAMILY and not given.format:
            error.choices[:0] = (pairs.offers if counts.may_be_pairs(view) else pairs.of_lists)(
                view
            )
            error.last_resorts += _offered(view, Holds.FAMILY)
    elif chosen.layout == "pairs":
        error.last_resorts += offers
    elif chosen.layout == "edges":
        if view.first.sizes.min() == 1 < view.first.sizes.max() <= 2:
            error.choices.insert(0, {"format": "neighbours"})
        error.last_resorts += [{"delimiter": each} for each in " \t,;|"]


def _offered(view: View, holds: Holds, only: str | None = None) -> list[Choice]:
    readings = (each for each in READINGS[holds] if only in (None, each.format))
    return [choice for each in readings for choice in each.offers(view)]


def _view(content: Content, given: Options, fixed: Dialect | None) -> View:
    dialect = guess_dialect(content, given, fixed)
    known = given.given | {"delimiter": None if content.is_workbook else dialect.delimiter}
    if dialect.uncommented:
        known["header"] = True
    if content.is_workbook:
        known["sheet"] = Sample.of(content, dialect).sheet.title
    view = View(content, Plan(**known, dialect=dialect), given)
    try:
        return with_numbered_columns(view)
    except ColumnsError as error:
        _describe(error, view)
        raise


def _describe(error: FileError, view: View) -> None:
    """The columns of the whole file: their kinds, and their names if one must be chosen."""
    if view.given.named_columns or view.plan.header is False:
        view = View(view.content, Plan(dialect=view.plan.dialect))
    error.kinds = view.summary()
    if isinstance(error, ColumnsError) and not is_number(view.profile.name(0)):
        error.columns = view.profile.names
