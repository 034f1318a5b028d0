"""What every tree-finding method takes and gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..arrays import Array
from ..raster.grid import Grid, Window

#: Holes in a crown are filled up to this many square metres.
LARGEST_HOLE_AREA = 2.0
#: No crown grows further from its top, in metres.
LARGEST_CROWN_RADIUS = 20.0


class Seen(NamedTuple):
    """What the image's network answers (outputs, rows, columns), with NaN where it has no data."""

    #: The row and column in the world of the first cell.
    corner: tuple[int, int]
    answers: Array

    def at(self, corner: tuple[int, int], shape: tuple[int, ...]) -> Array:
        row, col = corner[0] - self.corner[0], corner[1] - self.corner[1]
        return self.answers[:, row : row + shape[0], col : col + shape[1]]


@dataclass(frozen=True)
class CanopyPatch:
    """A block with its margin. Rasters are float32 on `grid`, with NaN for NoData."""

    grid: Grid
    #: Heights above ground, unsmoothed, with pits and spikes mended if the job asks for that.
    heights: Array
    #: The same before mending.
    raw: Array
    #: Ground elevation, if known.
    ground: Array | None = None
    #: Further evidence by name.
    layers: Mapping[str, Array] = field(default_factory=dict)
    #: Only the trees with their tops in these cells need be right; None if all.
    wanted: Window | None = None
    #: For the automatic method, if the survey has an image.
    seen: Seen | None = None

    @property
    def cell(self) -> float:
        return self.grid.cell


@dataclass(frozen=True)
class Trees:
    """The trees of a patch. No two tops share a cell."""

    rows: Array
    cols: Array
    #: Tree `i` has the label `i + 1` on one 4-connected region; None if only tops were sought.
    labels: Array | None = None
    #: Further fields per tree, the same in every patch. `height` replaces that at the top.
    columns: Mapping[str, Array] = field(default_factory=dict)
    #: The labels once more, on cells that are a whole number of times finer, for the outlines.
    fine_labels: Array | None = None
    #: The labels stand for round shapes, so their outlines may be smoothed more.
    is_round: bool = False
    #: Metres around `wanted` that the search must be given if it is to be right, where that is
    #: more than the method's usual margin.
    margin: float = 0.0

    def __len__(self) -> int:
        return len(self.rows)
