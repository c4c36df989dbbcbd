"""Advice is tried before it is given.

A choice that fails may come with choices of its own, as may one that succeeds with a doubt.
Those are followed, so that what is offered is a whole way out.
"""

import io
from collections.abc import Iterable, Iterator
from itertools import islice, product
from textwrap import wrap
from typing import Any

import attrs

from decomp.errors import InputError
from decomp.formats.attempt import Reading, attempt, size_of
from decomp.formats.format import Holds
from decomp.formats.options import Options, spell, spelled
from decomp.formats.problems import Choice, Doubt, FileError
from decomp.formats.source.content import Content
from decomp.formats.source.unpacking import unwatched
from decomp.wording import NEXT_LINE, clipped, word

_WHOLE = 2**21  # bytes up to which a choice is tried on all of the file
_PART = 2**19
_MOST_TRIALS = 40
_MOST_STEPS = 4
_MOST_OFFERS, _MOST_OF_ONE = 5, 3
_LISTS = ("skip_columns", "na_values")
_WIDTH, _MOST_LINES = 96, 4  # of a list of columns


@attrs.frozen
class Offer:
    """Options that were found to work, and what they gave. A value of None takes one back."""

    choice: Choice
    outcome: str
    value: Any = attrs.field(eq=False)

    def __str__(self) -> str:
        """Such as ``--present positive: 2 sets (A, B), 9 elements (pot, ...), 12 entries``."""
        added = {name: value for name, value in self.choice.items() if value is not None}
        dropped = (f"without {spell(name)}" for name in self.choice if name not in added)
        return f"{', '.join(filter(None, [spelled(added), *dropped]))}: {self.outcome}"


@attrs.frozen(eq=False)
class Adviser:
    """Tries choices beside the options that were `given`. Unless `decoded`, on a file's bytes."""

    content: Content
    holds: Holds
    given: Options
    decoded: bool = True
    format: str | None = None  # what the file was being read as

    def on_error(self, error: FileError) -> list[Offer]:
        """The ways out. Only where there is no other is an option given a new value."""
        for content in dict.fromkeys([self._part(error.line), self.content]):
            for choices, overrule in product([error.choices, error.last_resorts], [False, True]):
                if offers := self._offers(content, choices, overrule):
                    return offers
        return []

    def on_doubt(self, doubt: Doubt) -> list[Offer]:
        """The ways to settle a doubt."""
        return self._offers(self._part(None), doubt.choices, False) if doubt.choices else []

    def _offers(self, content: Content, choices: Iterable[Choice], overrule: bool) -> list[Offer]:
        offers: list[Offer] = []
        tried: list[Choice] = []
        for choice in choices:
            found = self._following(content, choice, tried, overrule)
            for offer in islice(found, _MOST_OF_ONE):
                if offer.value not in (each.value for each in offers):
                    offers.append(offer)
                if len(offers) == _MOST_OFFERS:
                    return offers
        return offers

    def _following(
        self, content: Content, first: Choice, tried: list[Choice], overrule: bool
    ) -> Iterator[Offer]:
        """What comes of one choice, depth first."""
        stack = [(self._joined({}, first, overrule), 1)]
        wider: list[Offer] = []  # which keep columns that a doubt would skip, perhaps wrongly
        while stack and len(tried) < _MOST_TRIALS:
            choice, steps = stack.pop()
            if not choice or choice in tried:
                continue
            tried.append(choice)
            reading, further = self._try(content, choice)
            further = [each for each in further if steps < _MOST_STEPS and "threshold" not in each]
            joined = [self._joined(choice, each, False) for each in further]
            if reading is None:
                stack += [(each, steps + 1) for each in reversed(joined)]
            elif any(joined):  # the likeliest way to settle its doubt
                stack.append((next(filter(None, joined)), steps + 1))
                if [*further[0]] == ["skip_columns"] and len(further) == 1:
                    wider.append(self._offer(content, choice, reading))
            elif not any(doubt.grave for doubt in reading.source.doubts):
                yield self._offer(content, choice, reading)
        yield from wider

    def _offer(self, content: Content, choice: Choice, reading: Reading) -> Offer:
        lean = self._lean(content, choice, reading)
        return Offer(lean, self._outcome(reading, content), reading.result)

    def _lean(self, content: Content, choice: Choice, reading: Reading) -> Choice:
        """`choice` without a format that is no news, if the rest of it comes to the same."""
        rest = {name: value for name, value in choice.items() if name != "format"}
        usual = "table" if self.holds is Holds.FAMILY else "edges"
        is_no_news = rest and choice.get("format", "") in (self.format, usual)
        same = self._try(content, rest)[0] if is_no_news else None
        return rest if same and same.source.plan == reading.source.plan else choice

    def _try(self, content: Content, choice: Choice) -> tuple[Reading | None, list[Choice]]:
        try:
            options = Options(**{**self.given.given, **choice})
            content = content if self.decoded else content.decoded(options.encoding)
            reading = attempt(content, self.holds, options)
        except InputError as error:
            return None, error.choices if isinstance(error, FileError) else []
        doubts = reading.source.doubts
        if any(doubt.grave for doubt in doubts):
            return reading, []
        return reading, [each for doubt in doubts[:1] for each in doubt.choices]

    def _joined(self, choice: Choice, more: Choice, overrule: bool) -> Choice | None:
        """Both, without what is given already; None if `more` contradicts what is settled."""
        joined, settled = dict(choice), {**self.given.given, **choice}
        for name, value in more.items():
            before = settled.get(name)
            if name in _LISTS and before and value:
                joined[name] = list(dict.fromkeys([*before, *value]))
            elif before is None or (name not in choice and (overrule or value is None)):
                joined[name] = value
            elif before != value:
                return None
        given = {name: list(v) if name in _LISTS else v for name, v in self.given.given.items()}
        return {name: value for name, value in joined.items() if value != given.get(name)}

    def _outcome(self, reading: Reading, content: Content) -> str:
        lines = content.data.count(b"\n")
        part = "" if content is self.content else f" in a sample of {lines:,} lines"
        warning = ", with a warning" if reading.source.doubts else ""
        return size_of(reading.result, with_names=True) + part + warning

    def _part(self, line: int | None) -> Content:
        """The beginning of a large text, and the `line` at fault."""
        data = self.content.data
        if len(data) <= _WHOLE or self.content.is_workbook or not self.decoded:
            return self.content
        part = data[: data.index(b"\n", _PART) + 1]
        if line and line > part.count(b"\n"):
            part += b"".join(islice(io.BytesIO(data), line - 1, line))
        return attrs.evolve(self.content, data=part, progress=unwatched)


def advised(cause: FileError | str, offers: list[Offer]) -> str:
    """The whole message: the cause, and then a line for each way out."""
    lines = []
    if isinstance(cause, FileError) and cause.columns:
        names = (f"{at} {clipped(word(name), 24)}" for at, name in enumerate(cause.columns, 1))
        lines = _listing("Its columns are", [*names], ",")
    elif isinstance(cause, FileError) and cause.kinds and not offers:
        lines = _listing("No other reading looks right. Its columns hold", cause.kinds, ";")
    if offers:
        opening = "Try" if isinstance(cause, FileError) else "To settle it, give"
        lines += [f"{opening}{' one of these' * (len(offers) > 1)}:", *(f"  {o}" for o in offers)]
    return NEXT_LINE.join([str(cause), *map(_printable, lines)])


def _printable(line: str) -> str:
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in line)


def _listing(opening: str, items: list[str], between: str) -> list[str]:
    """A few lines, which end with the last item however many are left out."""
    unbroken = [each.replace(" ", "\0") for each in items[:_WIDTH]]
    text, last = f"{opening} {f'{between} '.join(unbroken)}", f" ... {items[-1]}"
    lines = wrap(text, _WIDTH, max_lines=_MOST_LINES, placeholder=last, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]
