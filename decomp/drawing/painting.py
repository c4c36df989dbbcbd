"""Chromosomes as bars, each marker in the colour of the chromosome that has it elsewhere."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

import attrs
import numpy as np

from decomp.drawing.canvas import FAINT, INK, Canvas, text_width
from decomp.inputs.names import Name
from decomp.primitives.arrays import IntArray
from decomp.wording import clipped, counted, visible

_COLOURS = (
    *("#56b4e9", "#e69f00", "#43bf9a", "#cc79a7", "#f0e442", "#0072b2", "#d55e00", "#9b86d4"),
    *("#8fb339", "#a6761d", "#f6b98a", "#1b6f5f", "#bfe3f7", "#8c2d4a", "#b5e6d3", "#4b3f9e"),
    *("#ff7f9e", "#556b2f", "#00ced1", "#ecc6dd", "#6b3e26", "#c2ff66", "#c71585", "#2f4f6f"),
    *("#ff2400", "#00e676", "#1a1aff", "#ffd9a0", "#7a00b3", "#008c00", "#ff66ff", "#5c5200"),
    *("#00ffff", "#000066", "#b30000", "#b8b8ff", "#c9b458", "#004d1a", "#ffb3b3", "#4d0033"),
    *("#5f9ea0", "#ffff99", "#bc8f8f", "#3399ff", "#99ff99", "#1a1a1a", "#ff9955", "#b266ff"),
)
_OTHER, _ABSENT = "#8a8a8a", "#eeeeee"
_LEFT, _WIDTH, _HEIGHT, _PITCH, _LINE = 76, 800, 14, 24, 18
_MOST_BARS, _MOST_PATCHES, _CAPTION = 60, 400, 24


@attrs.define
class Bar:
    """A region. Per marker: its name, and its chromosome in the other species or else -1."""

    circular: bool
    markers: list[Name]
    homes: list[int] = attrs.Factory(list)
    breaks: list[int] = attrs.Factory(list)
    telomeres: list[int] = attrs.Factory(list)

    def add(self, markers: Sequence[Name], homes: IntArray, telomeres: tuple[bool, bool]) -> None:
        """Append a run."""
        ends = len(self.markers), len(self.markers) + len(markers)
        self.breaks += ends[:1] if self.markers else ()
        self.telomeres += [end for end, marked in zip(ends, telomeres, strict=True) if marked]
        self.markers += markers
        self.homes += homes.tolist()


def painting(bars: list[Bar], chromosomes: Sequence[Name], title: str, remark: str) -> str:
    """The longest of `bars` comes first. All are to one scale."""
    shown, hidden = bars[:_MOST_BARS], bars[_MOST_BARS:]
    sizes = Counter(home for bar in shown for home in bar.homes if home >= 0)
    commonest = sorted(home for home, _ in sizes.most_common(len(_COLOURS)))
    colours = dict.fromkeys(sizes, _OTHER) | dict(zip(commonest, _COLOURS, strict=False))
    captions = _told_apart([visible(chromosomes[home]) for home in commonest])
    key = [(colours[home], caption) for home, caption in zip(commonest, captions, strict=True)]
    key += [(_OTHER, "others")] * (len(sizes) > len(commonest))
    key += [(_ABSENT, "not there")] * any(-1 in bar.homes for bar in shown)

    canvas = Canvas()
    canvas.text(16, 20, title, font_weight="bold")
    signs = "A dot is the end of a chromosome; at a tick, the order is open."
    canvas.text(16, 20 + _LINE, f"A bar for each region. {signs}", fill=FAINT)
    canvas.text(16, 20 + 2 * _LINE, remark, fill=FAINT)
    y = _draw_key(canvas, key, 20 + 3 * _LINE) + _PITCH
    longest = len(bars[0].markers)
    cell = _cell_for_names(shown)
    step = cell if cell * longest <= _WIDTH else _WIDTH / longest
    for number, bar in enumerate(shown, 1):
        canvas.text(_LEFT - 12, y, f"CAR{number}", text_anchor="end")
        _draw_bar(canvas, bar, y, step, colours | {-1: _ABSENT})
        for place, marker in enumerate(bar.markers if step == cell else ()):
            canvas.text(_LEFT + (place + 0.5) * step, y, visible(marker), text_anchor="middle")
        y += _PITCH
    if hidden:
        rest = counted(sum(len(bar.markers) for bar in hidden), "marker")
        canvas.text(_LEFT, y, f"and {counted(len(hidden), 'smaller region')} of {rest}", fill=FAINT)
    return canvas.finish()


def _told_apart(names: list[str]) -> list[str]:
    """Long names lose the words that all of them begin with, as in genus_species.asm1.chr7."""
    if len(names) > 1 and max(map(len, names)) > _CAPTION:
        starts = (names[0][: dot.end()] for dot in re.finditer(r"[.|#]", names[0]))
        shared = ["", *(each for each in starts if all(name.startswith(each) for name in names))]
        names = [name.removeprefix(shared[-1]) for name in names]
    return [clipped(name, _CAPTION) for name in names]


def _cell_for_names(bars: list[Bar]) -> float:
    if len(bars[0].markers) > _WIDTH // 20:
        return _WIDTH
    return 10 + max(text_width(visible(marker)) for bar in bars for marker in bar.markers)


def _draw_key(canvas: Canvas, key: list[tuple[str, str]], y: float) -> float:
    x = 16.0
    for colour, caption in key:
        if x + text_width(caption) > _LEFT + _WIDTH - 14:
            x, y = 16, y + _LINE
        canvas.shape("rect", x=x, y=y - 5, width=10, height=10, fill=colour)
        canvas.text(x + 14, y, caption, fill=FAINT)
        x += 28 + text_width(caption)
    return y


def _draw_bar(canvas: Canvas, bar: Bar, y: float, step: float, colours: dict[int, str]) -> None:
    """Where markers share a patch, it has the commonest colour of those that have one."""
    size, top = len(bar.markers), y - _HEIGHT / 2
    share = int(np.ceil(_WIDTH / step / _MOST_PATCHES))
    patches = (
        Counter(home for home in bar.homes[begin : begin + share] if home >= 0).most_common(1)
        for begin in range(0, size, share)
    )
    begin = 0
    for colour, group in groupby(colours[patch[0][0] if patch else -1] for patch in patches):
        end = min(size, begin + share * len(list(group)))
        x, width = _LEFT + begin * step, (end - begin) * step
        canvas.shape("rect", x=x, y=top, width=width, height=_HEIGHT, fill=colour)
        begin = end
    outline = {"fill": "none", "stroke": FAINT, "stroke_width": "0.5"}
    canvas.shape("rect", x=_LEFT, y=top, width=size * step, height=_HEIGHT, **outline)
    if ticks := sorted({round(_LEFT + place * step) for place in bar.breaks}):
        reach = 4 + _HEIGHT * (step > 4)
        path = "".join(f"M{x},{top + _HEIGHT + 4:g}v-{reach}" for x in ticks)
        canvas.shape("path", d=path, stroke=INK)
    for place in bar.telomeres:
        canvas.shape("circle", cx=_LEFT + place * step + (4 if place else -4), cy=y, r=3.5)
    note = counted(size, "marker") + ", a circle" * bar.circular
    canvas.text(_LEFT + size * step + 12, y, note, fill=FAINT)
