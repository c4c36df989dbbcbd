"""The ways in which plain cells can hold a family or a graph, and the decision among them.

The first reading that `fits` is taken, so the narrower come first. If none does, or it fails on the
whole file, the choices are what each reading `offers` for the `Profile` of the cells.
"""

from collections.abc import Callable
from typing import NamedTuple

from decomp.formats.format import Holds
from decomp.formats.guessing import choices
from decomp.formats.guessing.dialects import has_colons
from decomp.formats.guessing.profile import WORDS, Profile
from decomp.formats.guessing.signs import graph_shapes, name_signs, objections, table_signs
from decomp.formats.guessing.view import View
from decomp.formats.problems import Choice, Doubt, FileError


class Reading(NamedTuple):
    """A format, and what the cells must be like for it.

    Attributes:
        fits: Whether they show a sign of it, or an option implies it.
        offers: The options with which it would fit otherwise, the likeliest first.
        doubts: What the user must be told if it is taken, such as cells that it leaves unused.
    """

    format: str
    fits: Callable[[View], object] = lambda _: False
    offers: Callable[[Profile], list[Choice]] = lambda _: []
    doubts: Callable[[View], list[Doubt]] = lambda _: []


def _is_asked_for_a_table(view: View) -> bool:
    plan = view.plan
    of_calls = plan.missing and plan.na_values is None
    if plan.threshold or plan.present or plan.row_names is not None or of_calls:
        return True
    return bool(plan.keep_columns) and _keeps_only_numbers(Profile.of(view))


def _keeps_only_numbers(profile: Profile) -> bool:
    worded = {profile.view.real(each) + 1 for each in profile.holding(WORDS)}
    return bool(profile.header) and worded.isdisjoint(profile.view.plan.keep_columns or ())


def _is_table(view: View) -> bool:
    is_open = view.plan.split is None and not name_signs.has_lists_in_columns(view)
    return is_open and table_signs.is_table(view)


READINGS = {
    Holds.FAMILY: [
        Reading("hmetis", name_signs.fits_hmetis, doubts=name_signs.hmetis_doubts),
        Reading("pairs", lambda view: view.plan.columns, choices.of_lists),
        Reading("table", _is_asked_for_a_table),
        Reading("gmx", name_signs.is_gmx),
        Reading("set-columns", offers=choices.of_columns),
        Reading("table", _is_table, choices.of_table),
        Reading("named-sets", lambda view: has_colons(view.content)),
        Reading("gmt", name_signs.has_descriptions, doubts=name_signs.description_doubts),
        Reading("named-sets", name_signs.has_serial_names, doubts=name_signs.serial_doubts),
        Reading("pairs", offers=choices.of_pairs),
        Reading("sets", objections.are_none, choices.of_lines, objections.lesser_doubts),
        Reading("table", offers=choices.of_bare_integers),
    ],
    Holds.GRAPH: [
        Reading("edges", lambda view: view.plan.columns),
        Reading("table", graph_shapes.is_named_table),
        Reading("metis", graph_shapes.is_metis),
        Reading("table", graph_shapes.is_matrix),
        Reading("sif", graph_shapes.is_sif),
        Reading("edges", lambda _: True),  # whose plan has objections of its own
    ],
}


def decide(view: View, holds: Holds) -> tuple[str, list[Doubt]]:
    """The name of the format, and the doubts about it."""
    for reading in READINGS[holds]:
        if reading.fits(view):
            return reading.format, reading.doubts(view)
    error = objections.first(view) or FileError("could be read in several ways")
    error.choices += offered(Profile.of(view), holds)
    raise error


def offered(profile: Profile, holds: Holds, only: str | None = None) -> list[Choice]:
    """The choices of all readings, or of one format."""
    readings = (each for each in READINGS[holds] if only in (None, each.format))
    return [choice for each in readings for choice in each.offers(profile)]
