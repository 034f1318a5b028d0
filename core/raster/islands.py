"""Pieces of a raster's data that lie far apart."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..groups import grouped
from .grid import Grid, Window
from .morphology import widened


def islands(has_data: Array, side: int, rim: int) -> Iterator[tuple[Window, Array]]:
    """The window of each island with a `rim` of cells, and which cells in it are the island's.

    At least twice `side` cells without data lie between any two.
    """
    squares = has_data
    for axis, size in enumerate(has_data.shape):
        squares = np.logical_or.reduceat(squares, np.arange(0, size, side), axis)
    labels = ndimage.label(widened(squares, True))[0] * squares
    whole = Window(0, 0, *has_data.shape)
    for label, (rows, cols) in enumerate(ndimage.find_objects(labels), 1):
        spans = rows.start, cols.start, rows.stop - rows.start, cols.stop - cols.start
        window = Window(*(side * span for span in spans)).padded(rim).clipped(whole)
        at = (np.arange(part.start, part.stop) // side for part in window.within(whole))
        yield window, (labels == label)[np.ix_(*at)]


def windows_around(
    grid: Grid, block: Window, wanted: Array, side: float, margin: float
) -> list[Window]:
    """Around the `wanted` cells of a block: one, or one per square of `side` metres, whichever
    has fewer cells with a `margin` in metres."""
    rows, cols = np.nonzero(wanted)
    if not len(rows):
        return []

    def box(chosen: Array | slice) -> Window:
        row, col = int(rows[chosen].min()), int(cols[chosen].min())
        size = int(rows[chosen].max()) - row + 1, int(cols[chosen].max()) - col + 1
        return Window(block.row + row, block.col + col, *size)

    def work(parts: list[Window]) -> int:
        return sum(int(np.prod(grid.around(part, margin).shape)) for part in parts)

    squares = rows // grid.cells(side) * block.cols + cols // grid.cells(side)
    return min([box(slice(None))], [box(some) for _, some in grouped(squares)], key=work)
