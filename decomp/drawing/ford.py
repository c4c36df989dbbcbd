"""A Ford diagram: each cell is a centred bar, as wide as its share of its row.

A type that comes into use, flourishes and fades then looks like a spindle, or a battleship.
"""

import numpy as np

from decomp.drawing.canvas import FAINT
from decomp.drawing.frame import LINE, MARGIN, Side, framed, headed
from decomp.inputs.counts import Counts
from decomp.primitives.arrays import IntArray

_BAR = "#0072b2"
_WIDTH, _WHOLE_ROW, _LEAST_ROW = 1000, 160, 40  # pixels for all bars, and for a share of 100%
_THINNEST = 0.7  # so that a rare find still shows


def ford_diagram(
    counts: Counts,
    rows: IntArray,
    columns: IntArray,
    pieces: IntArray,
    title: str,
    all_labels: bool,
) -> str:
    """In the order of `rows` and `columns`, with a line between rows of different `pieces`."""
    family, table = counts._family, counts._family._rows
    down = Side(rows, family._names.values, all_labels)
    across = Side(columns, family._elements.values, all_labels)
    owners = np.asarray(table.owners())
    greatest = np.zeros(len(rows))
    np.maximum.at(greatest, owners, counts._values)
    values = counts._values / greatest[owners]  # whose sums cannot overflow
    cells = down.bin_of(owners) * across.bins + across.bin_of(np.asarray(table.members))
    cells, cell_of = np.unique(cells, return_inverse=True)
    ys, xs = np.divmod(cells, max(1, across.bins))
    sums = np.bincount(cell_of, values / np.bincount(owners, values)[owners])
    shares = sums / np.bincount(ys, sums)[ys]  # rows that share a bin count alike

    widest = np.zeros(across.bins)
    np.maximum.at(widest, xs, shares)
    scale = float(np.clip(_WIDTH / max(1, widest.sum()), _LEAST_ROW * across.named, _WHOLE_ROW * 2))
    widths = np.maximum(
        np.ceil(widest * scale).astype(int) + 2 * across.named, across.step * across.named + 1
    )

    canvas, y = headed(title, down, across, ("row", "column")), 20 + 2 * LINE
    canvas.shape("rect", x=MARGIN, y=y - 5, width=scale / 2, height=10, fill=_BAR)
    canvas.text(MARGIN + scale / 2 + 6, y, "half of a row", fill=FAINT)
    left, top = framed(canvas, y + LINE / 2, down, across, widths)
    middles, right = left + np.cumsum(widths) - widths / 2, left + int(widths.sum())
    guides = [f"M{x:.1f},{top}v{down.bins * down.step}" for x in middles.tolist() if across.named]
    canvas.shape("path", d="".join(guides), stroke="#e4e4e4")
    breaks = np.unique(down.bin_of(rows[1:][np.diff(pieces[rows]) != 0])) * down.step + top
    canvas.shape("path", d="".join(f"M{left},{y}H{right}" for y in breaks.tolist()), stroke="#999")
    bars = np.maximum(shares * scale, _THINNEST)
    places = (middles[xs] - bars / 2).tolist(), (top + (ys + 0.5) * down.step).tolist()
    path = (f"M{x:.1f},{y:.1f}h{bar:.1f}" for x, y, bar in zip(*places, bars.tolist(), strict=True))
    canvas.shape("path", d="".join(path), stroke=_BAR, stroke_width=down.step - 2 * down.named)
    return canvas.finish()
