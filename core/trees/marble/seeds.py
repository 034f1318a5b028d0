"""Tree tops from marbles rolled into the inverted canopy."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...raster.grid import Grid
from ...raster.labels import connected_to_markers
from ...raster.morphology import neighbours
from ...raster.peaks import around, climb, disc_offsets, peaks
from ...raster.pooling import Pooling
from ...raster.reducers import first_of_each
from ...raster.smoothing import gaussian
from ...settings.height import TALLEST_TREE
from ...settings.marble import SeedSettings

_RADIUS_STEP = 0.2
_SMOOTHING_METRES = 0.3
# The weight of a tree's largest marble; the smallest weighs 1.
_LAST_WEIGHT = {"conifer": 0.0, "mixed": 0.5, "broadleaf": 1.0}
# Crown width in metres at no DBH, and per centimetre: lines fitted to measured spruces and
# beeches, and their mean.
_CROWN_WIDTHS = {"conifer": (1.79, 0.101), "mixed": (2.71, 0.132), "broadleaf": (3.63, 0.162)}
# A seat holds at least the eight cells around the marble.
_LEAST_SEAT_CELLS = 1.5
# A cell belongs to the seed if marbles of this share of the weight have it in their seat.
_SEED_SHARE = 0.5


@dataclass(frozen=True)
class Seeds:
    """Tops in reading order. Seed `i` is the region with the label `i + 1`."""

    rows: Array
    cols: Array
    labels: Array
    #: `support` from 0 to 1; `lean` from the vertical and `azimuth` from grid north, in degrees.
    columns: dict[str, Array]


@dataclass(frozen=True)
class Marbles:
    """The marbles of one size at rest."""

    rows: Array
    cols: Array
    #: Row, column and height of each centre (n, 3), the first two to a fraction of a cell.
    centres: Array
    #: Cells from the centre to where the marble touches; the cap inside that is its seat.
    seats: Array


def marble_seeds(
    heights: Array, grid: Grid, canopy: Array, settings: SeedSettings, min_height: float
) -> Seeds:
    """Find the tops: places where the smallest marble rests, and enough larger ones do too.

    The marbles roll on the canopy turned upside down, where each tree is a hollow. A marble's
    seat is the disc within which it touches that hollow.
    """
    pooling = Pooling.of(grid)
    coarse, surface, allowed = _rolling_ground(heights, pooling, canopy, min_height)
    smallest = roll(surface, allowed, settings.smallest_marble, pooling.cell)
    radii, weights = marble_weights(coarse[smallest.rows, smallest.cols], settings)
    centres, seats = _confirmations(surface, allowed, smallest, radii, pooling.cell)
    confirms = ~np.isnan(seats) & (weights > 0)
    support = np.cumsum(weights * confirms, axis=0)[-1]
    kept = np.flatnonzero(support >= settings.min_support - 1e-9)
    apexes = climb(coarse, smallest.rows[kept], smallest.cols[kept], _LEAST_SEAT_CELLS)
    rows, cols = pooling.highest_cells(heights, *apexes)
    order = first_of_each(rows * grid.cols + cols, -support[kept])
    kept, rows, cols = kept[order], rows[order], cols[order]
    seeds = _projections(coarse.shape, centres[:, kept], seats[:, kept], weights[:, kept])
    seeds = pooling.expand(seeds) * canopy
    seeds[rows, cols] = np.arange(1, len(rows) + 1)
    largest = len(radii) - 1 - confirms[::-1, kept].argmax(axis=0)

    # The lean is that of the line through both centres; NaN without a larger marble.
    axis = centres[0, kept] - centres[largest, kept]
    south, east, up = (axis * (pooling.cell, pooling.cell, 1)).T
    lean = np.where(up > 0, np.degrees(np.arctan2(np.hypot(south, east), up)), np.nan)
    azimuth = np.where(lean > 0, np.degrees(np.arctan2(east, -south)) % 360, np.nan)
    columns = {"support": support[kept], "lean": lean, "azimuth": azimuth}
    return Seeds(rows, cols, connected_to_markers(seeds, rows, cols), columns)


def marble_layers(
    heights: Array, grid: Grid, canopy: Array, settings: SeedSettings, min_height: float
) -> tuple[Array, ...]:
    """Row, column, radius and seat radius of the resting marbles of every size, in metres.

    Row and column are fractional where `grid` is pooled. A marble that touches in one cell
    only gets a seat of that cell, or of its own size if that is less.
    """
    pooling, found = Pooling.of(grid), []
    _, surface, allowed = _rolling_ground(heights, pooling, canopy, min_height)
    for radius in marble_weights(np.array([TALLEST_TREE]), settings)[0]:
        marbles = roll(surface, allowed, radius, pooling.cell)
        rows, cols = (
            (cells + 0.5) * pooling.factor - 0.5 - before
            for cells, before in ((marbles.rows, pooling.above), (marbles.cols, pooling.left))
        )
        seats = np.minimum(np.maximum(marbles.seats, 0.5) * pooling.cell, radius)
        found.append([rows, cols, np.full(len(rows), radius), seats])
    return tuple(np.hstack(found))


def _rolling_ground(
    heights: Array, pooling: Pooling, canopy: Array, min_height: float
) -> tuple[Array, Array, Array]:
    """The pooled heights, the same smoothed, and where a marble may rest."""
    coarse = pooling.highest(heights)
    surface = gaussian(coarse, _SMOOTHING_METRES, pooling.cell).round(3)
    return coarse, surface, pooling.highest(np.where(canopy, heights, np.nan)) >= min_height


def marble_weights(tree_heights: Array, settings: SeedSettings) -> tuple[Array, Array]:
    """The radii, and their weights (radii, trees), which add up to 1 for each tree."""
    first = settings.smallest_marble
    last = settings.marble_radius + settings.marble_growth * tree_heights.astype(float)
    if settings.mean_dbh:
        width, growth = _CROWN_WIDTHS[settings.forest_type]
        last[:] = (width + growth * settings.mean_dbh) / 2
    last = np.maximum(np.minimum(last, settings.largest_marble), first) + 1e-6
    radii = first + _RADIUS_STEP * np.arange((last.max(initial=first) - first) // _RADIUS_STEP + 1)
    place = (radii[:, None] - first) / (last - first)
    weights = np.where(place <= 1, 1 - place * (1 - _LAST_WEIGHT[settings.forest_type]), 0)
    return radii, weights / np.cumsum(weights, axis=0)[-1]


def roll(surface: Array, allowed: Array, radius: float, cell: float) -> Marbles:
    """Where marbles come to rest: at the maxima of the surface's erosion by their ball."""
    offsets = disc_offsets(radius / cell + 1e-6)
    distances = np.hypot(*offsets.T)
    ball = np.sqrt(np.maximum(radius**2 - (distances * cell) ** 2, 0)).astype(np.float32)
    centre = surface - ball[0]
    for step, rise in zip(offsets[1:].tolist(), ball[1:]):
        here, there = neighbours(step)
        np.fmin(centre[here], surface[there] - rise, out=centre[here])
    centre[np.isnan(surface)] = np.nan
    rows, cols = peaks(centre, allowed)
    clearance = around(surface, rows, cols, offsets) - ball
    seats = distances[np.nan_to_num(clearance, nan=np.inf).argmin(axis=1)]
    down, across = (
        _summit_shift(around(centre, rows, cols, np.array([-step, 0 * step, step])))
        for step in np.eye(2, dtype=np.int64)
    )
    return Marbles(rows, cols, np.c_[rows + down, cols + across, centre[rows, cols]], seats)


def _confirmations(
    surface: Array, allowed: Array, smallest: Marbles, radii: Array, cell: float
) -> tuple[Array, Array]:
    """Centre and seat of the marble of each radius that confirms each small one, or NaN.

    A marble confirms the highest small one in its seat, so side peaks go without.
    """
    count = len(smallest.rows)
    centres, seats = np.full((len(radii), count, 3), np.nan), np.full((len(radii), count), np.nan)
    centres[0], seats[0] = smallest.centres, smallest.seats
    numbers = np.full(surface.shape, np.nan, dtype=np.float32)
    numbers[smallest.rows, smallest.cols] = np.arange(count)
    levels = np.r_[smallest.centres[:, 2], -np.inf]
    for size, radius in enumerate(radii[1:], 1):
        marbles = roll(surface, allowed, radius, cell)
        offsets = disc_offsets(max(radius / cell + 1e-6, _LEAST_SEAT_CELLS))
        found = around(numbers, marbles.rows, marbles.cols, offsets)
        found[np.hypot(*offsets.T) > np.maximum(marbles.seats, _LEAST_SEAT_CELLS)[:, None]] = np.nan
        found = np.nan_to_num(found, nan=count).astype(np.int64)
        small = found[np.arange(len(found)), levels[found].argmax(axis=1)]
        best = first_of_each(small, -marbles.centres[:, 2])
        best = best[small[best] < count]
        centres[size, small[best]] = marbles.centres[best]
        seats[size, small[best]] = marbles.seats[best]
    return centres, seats


def _summit_shift(profiles: Array) -> Array:
    """Where two equal slopes through three heights (n, 3) meet, in 64ths of a cell."""
    before, middle, after = profiles.astype(float).T
    shift = (after - before) / np.maximum(2 * (middle - np.minimum(before, after)), 1e-6)
    # Such fractions add to a row or column without rounding, wherever the block begins.
    return np.asarray(np.rint(np.nan_to_num(shift) * 64) / 64)


def _projections(shape: tuple[int, ...], centres: Array, seats: Array, weights: Array) -> Array:
    """Labels of the cells that lie in the seats of half of a tree's marbles, by weight.

    The arrays run over sizes and trees. A contested cell goes to the tree with more weight on it.
    """
    keys, votes, count = [np.empty(0, np.int64)], [np.empty(0)], seats.shape[1]
    for centre, seat, weight in zip(centres, seats, weights):
        offsets = disc_offsets(np.fmax.reduce(seat, initial=0) + 1e-6)
        trees, steps = np.nonzero(np.hypot(*offsets.T) <= np.nan_to_num(seat, nan=-1)[:, None])
        rows, cols = (np.ceil(centre[trees, :2] - 0.5).astype(np.int64) + offsets[steps]).T
        inside = (rows >= 0) & (rows < shape[0]) & (cols >= 0) & (cols < shape[1])
        keys.append(((rows * shape[1] + cols) * count + trees)[inside])
        votes.append(weight[trees[inside]])
    claims, which = np.unique(np.concatenate(keys), return_inverse=True)
    vote = np.bincount(which, np.concatenate(votes)).round(9)
    cells, trees = np.divmod(claims[vote >= _SEED_SHARE], max(count, 1))
    best = first_of_each(cells, -vote[vote >= _SEED_SHARE])
    labels = np.zeros(shape, dtype=np.int32)
    labels.ravel()[cells[best]] = trees[best] + 1
    return labels
