"""Reading stems off a line of the segmented image, by the edge points of its runs."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..groups import components
from .band import Level
from .range_image import RangeImage

# A twig may cover a single row, so the line is a little thicker than that.
_HALF_THICKNESS_METRES = 0.08
_NEARER_METRES = 0.02
_FLANK_METRES, _FLANK_PIXELS = 0.015, 3
_BRIDGED_PIXELS = 2.5


class RunEdges(NamedTuple):
    """The outermost points of runs of pixels, as places."""

    left: Array
    right: Array
    z: Array
    #: Whether a nearer object, or the border of the scan, adjoins an edge.
    hidden: Array
    #: The distance between neighbouring columns at the run's range.
    spacing: Array

    @property
    def diameter(self) -> Array:
        """The distance between the two edge points. It is short by up to two pixels."""
        return np.abs(self.right - self.left)

    @property
    def width(self) -> Array:
        """Across the line of sight, with the half pixel that each edge misses on average."""
        return np.abs(np.angle(self.right / self.left)) * self._range + self.spacing

    def centre(self, diameter: Array) -> Array:
        """The stem's centre, taking the rays to both edges as its tangents."""
        heading = self.left / np.abs(self.left) + self.right / np.abs(self.right)
        return heading / np.abs(heading) * np.hypot(self._range, diameter / 2)

    @property
    def _range(self) -> Array:
        return (np.abs(self.left) + np.abs(self.right)) / 2


def line_cells(
    image: RangeImage, segment_ids: Array, level: Level, reach: float = _HALF_THICKNESS_METRES
) -> Array:
    """The pixels of objects at the height of `level`, or up to `reach` metres above or below it.

    A column may have several.
    """
    found = []
    for cells in image.strips():
        cells = cells[segment_ids.reshape(-1)[cells] > 0]
        places, z = image.points(cells)
        half = np.maximum(np.abs(places) * math.radians(image.lattice.down) * 0.6, reach)
        found.append(cells[np.abs(z - level.at(places)) <= half])
    return np.concatenate(found)


def group_runs(image: RangeImage, segment_ids: Array, cells: Array) -> Array:
    """Number the runs: adjoining line pixels of one segment, with split-off stem edges.

    A stem's outermost columns fall away too steeply for the threshold of the segmentation.
    """
    lattice = image.lattice
    ranges = np.abs(image.points(cells)[0])
    rows, cols = np.divmod(cells, lattice.cols)
    box = (2 * lattice.rows + 10, lattice.cols if lattice.wraps else 2 * lattice.cols + 10)
    tree = cKDTree(np.c_[rows, cols], boxsize=box)
    first, second = tree.query_pairs(_BRIDGED_PIXELS, output_type="ndarray").T
    ids = segment_ids.reshape(-1)[cells]
    flank = _FLANK_METRES + _FLANK_PIXELS * math.radians(lattice.across) * ranges[first]
    step = np.abs(ranges[first] - ranges[second])
    # Two stems whose crowns touch are one segment, but stay apart in range.
    joined = step < np.where(ids[first] == ids[second], 2 * flank, flank)
    return components(len(cells), first[joined], second[joined])


def find_edges(image: RangeImage, cells: Array, runs: Array) -> RunEdges:
    """The edges of each run, in the order of the runs' numbers."""
    lattice = image.lattice
    _, first, runs = np.unique(runs, return_index=True, return_inverse=True)
    cols = cells % lattice.cols
    if lattice.wraps:
        cols = (cols - cols[first][runs] + lattice.cols // 2) % lattice.cols
    order, counts = np.lexsort((cols, runs)), np.bincount(runs)
    ends = np.cumsum(counts)
    left, right = cells[order[ends - counts]], cells[order[ends - 1]]
    (left_place, left_z), (right_place, right_z) = image.points(left), image.points(right)
    return RunEdges(
        left_place,
        right_place,
        (left_z + right_z) / 2,
        _is_covered(image, left, -1) | _is_covered(image, right, 1),
        np.abs(left_place) * math.radians(lattice.across),
    )


def _is_covered(image: RangeImage, cells: Array, side: int) -> Array:
    rows, cols = np.divmod(cells, image.lattice.cols)
    distance = image.distance.reshape(-1)
    (beside, inside), (beyond, _) = (image.lattice.cells(rows, cols + n * side) for n in (1, 2))
    lost = np.isnan(distance[beside]) & ~image.open_sky.reshape(-1)[beside]
    neighbour = distance[np.where(lost, beyond, beside)]
    return ~inside | (neighbour < distance[cells] - _NEARER_METRES)
