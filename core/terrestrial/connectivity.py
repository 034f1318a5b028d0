"""Connectivity analysis of a range image, with a floating threshold and a large window."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..groups import components
from ..raster.grid import Window
from .angles import Lattice, Polar
from .range_image import RangeImage

_RANGE_STEP_METRES = 0.001
# The paper's 3 mm at 5.14 m is 1.11 times the width of its pixels of 0.03 degrees.
_LEAST_THRESHOLD_METRES, _THRESHOLD_PIXELS = 0.003, 1.11
_TILE_PIXELS = 384
_MOST_LINKS = 2_000_000
_SAME_SURFACE_METRES, _SAME_SURFACE_PIXELS = 0.03, 4


@dataclass(frozen=True)
class Criterion:
    """Two pixels join if they share a window and differ by less than the threshold of either."""

    #: Pixels from the centre of the window to its edge.
    reach: int
    nearest: float
    #: The threshold in metres per metre of range, and its lower limit.
    rate: float
    least: float

    @classmethod
    def of(cls, ranges: Array, lattice: Lattice, window: int, at_nearest: float) -> Criterion:
        """`at_nearest` is the paper's fixed range difference; 0 follows the angular step."""
        nearest = float(np.fmin.reduce(ranges, axis=None, initial=np.inf))
        if at_nearest:
            return cls(window // 2, nearest, at_nearest / max(nearest, _RANGE_STEP_METRES), 0.0)
        rate = _THRESHOLD_PIXELS * math.radians(math.sqrt(lattice.across * lattice.down))
        return cls(window // 2, nearest, rate, _LEAST_THRESHOLD_METRES)

    def threshold(self, ranges: Array) -> Array:
        return np.maximum(ranges * self.rate, self.least)


def tiles_of(ranges: Array, side: int = _TILE_PIXELS) -> list[Window]:
    """The squares of the image that are not empty."""
    whole = Window(0, 0, *ranges.shape)
    tiles = (
        Window(row, col, side, side).clipped(whole)
        for row in range(0, whole.rows, side)
        for col in range(0, whole.cols, side)
    )
    return [tile for tile in tiles if not np.isnan(ranges[tile.within(whole)]).all()]


def tile_cells(tile: Window, lattice: Lattice, reach: int) -> Array:
    """A tile's pixels with a margin below and to the right, so every joining pair is in one."""
    rows = np.arange(tile.row, min(tile.row + tile.rows + reach, lattice.rows))
    cols = np.arange(tile.col, tile.col + tile.cols + reach)
    cols = cols % lattice.cols if lattice.wraps else cols[cols < lattice.cols]
    return rows[:, None] * lattice.cols + cols


def segment_tile(criterion: Criterion, ranges: Array) -> Array:
    """A label from 0 for each pixel. Empty pixels, which are NaN, join nothing."""
    steps = np.rint((ranges - criterion.nearest) / _RANGE_STEP_METRES).astype(np.float32)
    limit = (criterion.threshold(ranges) / _RANGE_STEP_METRES).astype(np.float32)
    labels = np.arange(ranges.size, dtype=np.int32).reshape(ranges.shape)
    # Near neighbours join first, which leaves few pairs with two labels for the far ones.
    for ring in range(1, criterion.reach + 1):
        links, held = [], 0
        shifts = _ring(ring, ranges.shape)
        for number, (here, there) in enumerate(shifts, 1):
            joins = np.abs(steps[here] - steps[there]) < np.maximum(limit[here], limit[there])
            joins &= labels[here] != labels[there]
            links.append((labels[here][joins], labels[there][joins]))
            held += len(links[-1][0])
            if held > _MOST_LINKS or number == len(shifts):
                labels = components(labels.max() + 1, *map(np.concatenate, zip(*links)))[labels]
                links, held = [], 0
    return labels


def join_tiles(
    ranges: Array, lattice: Lattice, reach: int, tiles: Sequence[Window], labelled: Iterable[Array]
) -> Array:
    """Segment ids from 1 in reading order, and 0 for empty pixels."""
    segment_ids = np.zeros(lattice.shape, np.int32)
    count, shared, owners = 1, [np.empty(0, np.intp)], [np.empty(0, np.int32)]
    for labels, tile in zip(labelled, tiles):
        cells = tile_cells(tile, lattice, reach)
        filled = ~np.isnan(ranges.reshape(-1)[cells])
        used = np.bincount(labels[filled], minlength=labels.max() + 1) > 0
        labels = (np.cumsum(used) + count - 1)[labels] * filled
        count += int(used.sum())
        own = np.s_[: tile.rows, : tile.cols]
        segment_ids.reshape(-1)[cells[own]] = labels[own]
        filled[own] = False
        shared.append(cells[filled])
        owners.append(labels[filled])
    groups = components(
        count, segment_ids.reshape(-1)[np.concatenate(shared)], np.concatenate(owners)
    )
    segment_ids = groups[segment_ids]
    found, first = np.unique(segment_ids[segment_ids > 0], return_index=True)
    ids = np.zeros(count, np.int32)
    ids[found[np.argsort(first)]] = np.arange(1, len(found) + 1)
    return ids[segment_ids]


def segments_of_points(image: RangeImage, segment_ids: Array, polar: Polar) -> Array:
    """The segment of each point's pixel, or of one beside it, on the same surface; else 0."""
    lattice = image.lattice
    rows, cols = lattice.position(polar.azimuth, polar.elevation)
    pixel = math.radians(max(lattice.across, lattice.down))
    slack = _SAME_SURFACE_METRES + _SAME_SURFACE_PIXELS * pixel * polar.distance
    ids, waiting = np.zeros(len(rows), np.int32), np.arange(len(rows))
    for down, across in ((0, 0), (0, -1), (0, 1), (-1, 0), (1, 0)):
        cells, inside = lattice.cells(rows[waiting] + down, cols[waiting] + across)
        gap = np.abs(image.distance.reshape(-1)[cells] - polar.distance[waiting])
        same = inside & (gap < slack[waiting])
        ids[waiting[same]] = segment_ids.reshape(-1)[cells[same]]
        waiting = waiting[~same]
    return ids


def _ring(ring: int, shape: tuple[int, ...]) -> list[tuple[tuple[slice, ...], tuple[slice, ...]]]:
    """Pairs of views that lie `ring` pixels apart, each pair in one direction only."""
    rows, cols = shape
    return [
        (
            np.s_[: rows - down, max(-across, 0) : cols - max(across, 0)],
            np.s_[down:, max(across, 0) : cols - max(-across, 0)],
        )
        for down in range(min(ring + 1, rows))
        for across in range(-ring, ring + 1)
        if max(down, abs(across)) == ring and (down or across > 0) and abs(across) < cols
    ]
