"""Which format a file has: as the caller says, by its signature or extension, or by its shape."""

import attrs

from decomp.formats.catalogue import FORMATS, formats_of
from decomp.formats.format import Format, Holds
from decomp.formats.guessing.decision import guess_format
from decomp.formats.guessing.dialects import guess_dialect
from decomp.formats.options import Options, spell
from decomp.formats.problems import Choice, Doubt, FileError, WrongKindError
from decomp.formats.source.content import Content
from decomp.formats.source.sample import Sample
from decomp.formats.unread import refuse_unread
from decomp.wording import brief


def identify(content: Content, holds: Holds, given: Options) -> tuple[Format, Options, list[Doubt]]:
    """The format; the options, with those that its own rules fix; and any doubts about it."""
    formats = formats_of(holds)
    if given.format and given.format not in formats:
        raise _no_such_format(given.format, holds)
    chosen = formats[given.format] if given.format else _marked(content, holds, given)
    if chosen and not (chosen.preset and chosen.layout):
        return chosen, given, []
    for each in [chosen] if chosen else formats.values():
        if each.preset and (chosen or not each.stray(given)):
            fixed = each.preset(Sample.of(content, guess_dialect(content, given)))
            if fixed is not None:
                return each, _merged(fixed, given), []
    if chosen:
        raise FileError(f"is not laid out as {chosen.title}", {"format": chosen.layout})
    name, doubts = guess_format(content, holds, given)
    return formats[name], given, doubts


def as_counted(content: Content, given: Options) -> Options:
    """The options that read any number above 0, unless they or the file speak of another format."""
    if given.present or given.threshold:
        return given
    try:
        is_table = identify(content, Holds.FAMILY, given)[0].name == "table"
    except FileError as error:  # the advice may yet be to read it as pairs
        is_open = not isinstance(error, WrongKindError) and not given.format
        return attrs.evolve(given, present="positive") if is_open else given
    return attrs.evolve(given, format="table", present="positive") if is_table else given


def _marked(content: Content, holds: Holds, given: Options) -> Format | None:
    if content.is_workbook:
        return None
    own = formats_of(holds).values()
    for each in own:
        if each.hint and each.hint(content):
            return each
    apt = [each for each in FORMATS if not (each.preset and each.stray(given))]
    signed = [each for each in apt if each.signs(content)]
    refuse_unread(content, columns_given=bool(given.columns))
    named = [each for each in apt if content.suffix in each.extensions]
    for each in signed + named:
        if each in own:
            return each
    for each in signed + named:
        cause = f"looks like {each.title}, which holds {each.holds.value} and not {holds.value}"
        by_shape = {Holds.GRAPH: ["edges"], Holds.FAMILY: ["sets"]}.get(holds, [])
        raise WrongKindError(cause, *({"format": name} for name in by_shape if not signed))
    return None


def _merged(fixed: Choice, given: Options) -> Options:
    """What the caller gave comes first, and adds to the columns that are skipped anyway."""
    merged = {**fixed, **given.given}
    if given.threshold:
        merged.pop("present", None)
    if fixed.get("skip_columns") and given.skip_columns:
        merged["skip_columns"] = [*fixed["skip_columns"], *given.skip_columns]
    return Options(**merged)


def _no_such_format(name: str, holds: Holds) -> FileError:
    names = f"for {holds.value}, {spell('format')} is one of {', '.join(formats_of(holds))}"
    if name.lower() in ("csv", "tsv", "txt", "xlsx"):
        cause = f"the format {brief(name)} does not say what the cells mean; {names}"
        error = FileError(cause, {"format": "table"})
        error.last_resorts = [{"format": None}]
        return error
    return WrongKindError(f"the format {brief(name)} cannot be used; {names}")
