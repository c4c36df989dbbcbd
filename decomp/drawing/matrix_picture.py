"""A family as a picture of its matrix: a row for each set, coloured by its overlap class."""

from collections.abc import Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from decomp.drawing.canvas import FAINT, Canvas
from decomp.drawing.frame import LINE, MARGIN, Side, framed, headed
from decomp.drawing.styles import WARNING
from decomp.inputs.family import SetFamily
from decomp.primitives.arrays import IntArray, LongArray, as_ints

_CLASS_COLOURS = ("#0072b2", "#009e73", "#7b5ea7", "#56b4e9", "#1b4f5f", "#8fb339")
_ALONE, _GUIDE = "#b8b8b8", "#999999"
_PALETTE = (_ALONE, *_CLASS_COLOURS, WARNING)
_SPANS = {
    "holes": ("#f6b98a", "holes: outsiders within a set's span"),
    "gaps": (_GUIDE, "gaps: breaks between a set's runs"),
}


@attrs.frozen
class Marks:
    """Sets and elements to point out, by position, and what it means; and what else to show."""

    meaning: str = ""
    sets: Sequence[int] = ()
    elements: Sequence[int] = ()
    spans: str = ""  # "holes" or "gaps"
    all_labels: bool = False


def matrix_picture(
    family: SetFamily, labels: IntArray, order: IntArray, title: str, marks: Marks
) -> str:
    """The elements across in `order`, and the sets down by where they begin."""
    rows, colours = _arrange(family, labels, order)
    colours[list(marks.sets)] = len(_PALETTE) - 1
    canvas, down, across = _begun(family, rows, order, title, marks)
    meanings = {
        _CLASS_COLOURS: "overlap classes, a colour each in turn",
        (_ALONE,): "sets that overlap no other",
        (WARNING,): marks.meaning,
    }
    y = _draw_key(canvas, [_PALETTE[each] for each in np.unique(colours).tolist()], meanings)
    if 0 < len(marks.elements) <= 24 and not (down.named and across.named):
        canvas.text(MARGIN, y + LINE, "The obstruction alone:", fill=FAINT)
        few_down = Side(np.array(marks.sets, np.int32), down.names)
        few_across = Side(np.array(marks.elements, np.int32), across.names)
        y = _draw_matrix(canvas, y + 2 * LINE, family, colours, few_down, few_across, marks)
    _draw_matrix(canvas, y + LINE, family, colours, down, across, marks)
    return canvas.finish()


def spans_picture(
    family: SetFamily, rows: IntArray, order: IntArray, title: str, marks: Marks
) -> str:
    """The sets down in the order `rows`, each with its holes painted or its gaps bridged."""
    canvas, down, across = _begun(family, rows, order, title, marks)
    member = _CLASS_COLOURS[0]
    colour, meaning = _SPANS[marks.spans]
    y = _draw_key(canvas, [member, colour], {(member,): "members", (colour,): meaning})
    colours = np.full(len(family), _PALETTE.index(member), np.int32)
    _draw_matrix(canvas, y + LINE, family, colours, down, across, marks)
    return canvas.finish()


def _begun(
    family: SetFamily, rows: IntArray, order: IntArray, title: str, marks: Marks
) -> tuple[Canvas, Side, Side]:
    down = Side(rows, family._names.values, marks.all_labels)
    across = Side(order, family._elements.values, marks.all_labels)
    return headed(title, down, across, ("set", "element")), down, across


def _arrange(family: SetFamily, labels: IntArray, order: IntArray) -> tuple[IntArray, IntArray]:
    """The sets from top to bottom, class by class, and the place of each one's colour."""
    place_of = np.argsort(order).astype(np.int32)
    owners, places = np.asarray(family._rows.owners()), place_of[np.asarray(family._rows.members)]
    left, right = np.full(len(family), len(order), np.int32), np.zeros(len(family), np.int32)
    np.minimum.at(left, owners, places)
    np.maximum.at(right, owners, places)
    class_left = np.full(len(family), len(order), np.int32)
    np.minimum.at(class_left, labels, left)
    rows = np.lexsort((right, left, labels, class_left[labels])).astype(np.int32)

    in_company = (np.bincount(labels)[labels] > 1)[rows]
    turns = np.cumsum((np.diff(labels[rows], prepend=-1) != 0) & in_company) - 1
    colours = np.empty(len(family), np.int32)
    colours[rows] = np.where(in_company, 1 + turns % len(_CLASS_COLOURS), 0)
    return rows, colours


def _draw_key(canvas: Canvas, used: list[str], meanings: Mapping[Any, str]) -> float:
    y = 20 + 2 * LINE
    for group, words in meanings.items():
        swatches = [each for each in used if each in group]
        for index, colour in enumerate(swatches):
            height = 2 if colour == _GUIDE else 10
            x, top = MARGIN + 12 * index, y - height / 2
            canvas.shape("rect", x=x, y=top, width=10, height=height, fill=colour)
        if swatches:
            canvas.text(MARGIN + 12 * len(swatches) + 6, y, words, fill=FAINT)
            y += LINE
    return y - LINE / 2


def _draw_matrix(
    canvas: Canvas,
    top: float,
    family: SetFamily,
    colours: IntArray,
    down: Side,
    across: Side,
    marks: Marks,
) -> float:
    """Draw the cells with their names and marks, and return the height at which that ends."""
    marked = {*down.bin_of(marks.sets).tolist()}, {*across.bin_of(marks.elements).tolist()}
    left, top = framed(canvas, top, down, across, np.full(across.bins, across.step), marked)
    width, height = across.bins * across.step, down.bins * down.step
    for y in (top + row * down.step for row in sorted(marked[0])):
        canvas.shape("rect", x=left, y=y, width=width, height=down.step, fill="#fdeee2")
        canvas.shape("rect", x=left - 6, y=y, width=4, height=down.step, fill=WARNING)
    for x in (left + column * across.step for column in sorted(marked[1])):
        canvas.shape("rect", x=x, y=top, width=across.step, height=height, fill="#fdeee2")
        canvas.shape("rect", x=x, y=top - 6, width=across.step, height=4, fill=WARNING)

    def draw(ends: LongArray, colour: str) -> None:
        rows, edges = np.divmod(ends, across.bins + 1)
        path = "".join(
            f"M{left + begin * across.step},{top + (row + 0.5) * down.step:.1f}"
            f"h{(end - begin) * across.step}"
            for row, (begin, end) in zip(rows[:, 0].tolist(), edges.tolist(), strict=True)
        )
        thickness = 1 if colour == _GUIDE else down.step - 2 * down.named
        canvas.shape("path", d=path, stroke=colour, stroke_width=thickness)

    shown = family._rows.take(as_ints(down.order))
    sets, elements = down.order[np.asarray(shown.owners())], np.asarray(shown.members)
    sets, elements = sets[inside := np.isin(elements, across.order)], elements[inside]
    cells = down.bin_of(sets) * (across.bins + 1) + across.bin_of(elements)
    if marks.spans:
        rising = cells[np.lexsort((cells, sets))]
        is_gap = (np.diff(rising) > 1) & (np.diff(np.sort(sets)) == 0)
        draw(_union(rising[:-1][is_gap] + 1, rising[1:][is_gap]), _SPANS[marks.spans][0])
    for colour in np.unique(colours[sets]).tolist():  # in a shared bin, the later colour wins
        own = np.unique(cells[colours[sets] == colour])
        draw(_union(own, own + 1), _PALETTE[colour])
    return top + height


def _union(begins: LongArray, ends: LongArray) -> LongArray:
    """The begin and end of each run that these intervals cover."""
    begins, ends = np.sort(begins), np.sort(ends)
    apart = np.flatnonzero(begins[1:] > ends[:-1])
    return np.stack(
        [np.append(begins[:1], begins[apart + 1]), np.append(ends[apart], ends[-1:])], 1
    )
