"""What the lowest points say about a ground surface, and about the scan that they come from."""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..points import Points
from ..raster.grid import Grid
from .binning import Samples, lowest_per_cell
from .terrain import Scatter

#: Ground is judged in squares of this many cells of 1 m.
SQUARE_CELLS = 32
_ON_METRES, _NEAR_METRES, _SEEN_METRES = 0.2, 1.5, 0.5
_SEEN_CELLS = 4
# Of the lowest points near true ground, over half lie on it; under foliage, about a third.
_SHARP_SHARE, _BLUNT_SHARE = 0.47, 0.27
_HARDLY_SEEN = 0.03
_LEAST_CELLS, _LEAST_NEAR = 100, 20
_LEVEL_SHARE, _SUNKEN_METRES = 0.6, -2.0

_STEM_METRES, _STEM_LAYER, _STEM_LAYERS = 0.1, 0.25, 16
_STEM_FOOT, _STEM_FILLED = 0.5, 8
_LEAST_GROUND_CELLS, _THIN_METRES = 10, 0.3


def floor_counts(lowest: Samples, terrain: Array, side: int = SQUARE_CELLS) -> Array:
    """For squares of `side` cells (3, rows, cols): the lowest points, those near a smoothed
    `terrain`, and those on it.

    An elastic surface passes through any points, but only true ground is smooth as well.
    """
    padded = np.pad(terrain, 4, mode="reflect", reflect_type="odd")
    smooth = ndimage.uniform_filter(padded, 5)
    smooth = (2 * smooth - ndimage.uniform_filter(smooth, 5))[4:-4, 4:-4]
    points = Scatter.of(lowest)
    gap = np.abs(points.above(smooth))
    shape = -(-terrain.shape[0] // side), -(-terrain.shape[1] // side)
    squares = Scatter(points.row / side, points.col / side, points.z).cells(shape)
    limits = np.inf, _NEAR_METRES, _ON_METRES
    counts = [np.bincount(squares[gap <= limit], minlength=math.prod(shape)) for limit in limits]
    return np.reshape(counts, (3, *shape))


def sees_no_ground(counts: Array) -> Array:
    """Which squares of `floor_counts` have foliage for a floor, or hardly any floor."""
    _, near, on = counts
    pooled = ndimage.correlate(counts, np.ones((1, 3, 3), counts.dtype), mode="constant")
    cells_around, near_around, on_around = pooled
    blunt = (on_around < _SHARP_SHARE * near_around) & (near_around >= _LEAST_NEAR)
    blunt &= on < _LEVEL_SHARE * near
    blunt |= (on < _BLUNT_SHARE * near) & (near >= _LEAST_CELLS)
    unseen = near_around < _HARDLY_SEEN * cells_around
    return (blunt | unseen) & (cells_around >= _LEAST_CELLS) & (counts[0] > 0)


def seen_squares(lowest: Samples, gap: Array) -> tuple[int, int]:
    """The squares of 4 m with points, and those with one on the ground. `gap` is per sample."""
    points = Scatter.of(lowest)
    squares = Scatter(points.row / _SEEN_CELLS, points.col / _SEEN_CELLS, gap).cells(lowest.z.shape)
    return len(np.unique(squares)), len(np.unique(squares[np.abs(gap) <= _SEEN_METRES]))


def floor_level(gaps: Array) -> float:
    """How far unclassified ground lies above a terrain, from the lowest points' heights above it.

    NaN unless they form a thin sheet or lie well below it: crowns may be any height above it.
    """
    gaps = gaps[np.isfinite(gaps)]
    if len(gaps) < _LEAST_NEAR:
        return math.nan
    low = float(np.sort(gaps)[len(gaps) // 20])
    level = float(np.median(gaps[np.abs(gaps - low) <= _SEEN_METRES]))
    on, near = (np.count_nonzero(np.abs(gaps - level) <= n) for n in (_ON_METRES, _NEAR_METRES))
    is_sheet = on >= max(_LEVEL_SHARE * near, len(gaps) / 10, _LEAST_NEAR)
    return level if is_sheet or level < _SUNKEN_METRES else math.nan


def ground_offset(points: Points, grid: Grid, terrain: Array, gaps: Array) -> tuple[float, bool]:
    """Metres by which the ground lies above `terrain`, and whether the ground class shows that.

    `gaps` are the heights of each cell's lowest point above it.
    """
    offset, ground = floor_level(gaps), points[points.is_ground]
    gaps = Scatter.of(lowest_per_cell([ground], grid)).above(terrain)
    if np.count_nonzero(~np.isnan(gaps)) < _LEAST_GROUND_CELLS:
        return offset, False
    low, middle, high = np.nanpercentile(gaps, [10, 50, 90])
    # Software for image matching may class low foliage as ground.
    is_doubtful = points.is_first_return.all() and high - low > _THIN_METRES and math.isnan(offset)
    return (offset, False) if is_doubtful else (float(middle), True)


def floor_at_middle(lowest: Samples) -> float:
    """The elevation of a plane under the lowest points at the raster's middle.

    NaN if they are few, or none is close to it.
    """
    points, (rows, cols) = Scatter.of(lowest), lowest.z.shape
    terms = np.c_[np.ones(len(points.z)), points.row - rows / 2, points.col - cols / 2]
    if len(terms) < 8 or np.hypot(terms[:, 1], terms[:, 2]).min() > rows / 4:
        return math.nan
    used = np.ones(len(terms), dtype=bool)
    for _ in range(5):
        plane = np.linalg.lstsq(terms[used], points.z[used], rcond=None)[0]
        gap = points.z - terms @ plane
        used = gap <= max(np.median(gap[used]), np.percentile(gap, 25), _SEEN_METRES)
    return float(plane[0])


def stem_points(x: Array, y: Array, height: Array) -> int:
    """The points in thin upright stacks just above the ground, which only a scan from below has."""
    layer = np.floor(np.nan_to_num((height - _STEM_FOOT) / _STEM_LAYER, nan=-1))
    low = (layer >= 0) & (layer < _STEM_LAYERS)
    col, row = (np.floor(v[low] / _STEM_METRES).astype(np.int64) for v in (x, y))
    _, stack = np.unique((row << 32) + col, return_inverse=True)
    filled = np.unique(stack.astype(np.int64) * _STEM_LAYERS + layer[low].astype(np.int64))
    return int(np.count_nonzero(np.bincount(filled // _STEM_LAYERS)[stack] >= _STEM_FILLED))
