"""Finding the edge of each crown along rays from its top."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..surface.discs import interior
from .segments import Segments

#: A drop is measured over this many metres.
DROP_DISTANCE = 0.5
_TURN = 4096


def cut_at_drops(
    labels: Array, rows: Array, cols: Array, surfaces: Array, cell: float, most_drop: float
) -> Array:
    """Shrink each region to where all `surfaces` first fall by over `most_drop` per half metre.

    `surfaces` is a stack of rasters. A ray runs from the top to each border cell.
    Its length is then replaced by the median of the rays beside it, which removes outliers, and
    each cell follows the ray nearest to it.
    """
    segments = Segments(labels, rows, cols)
    if not len(segments.cells):
        return labels
    down, across = segments.offsets
    bearing = (np.arctan2(down, across) * (_TURN / 2 / np.pi) + _TURN + 0.5).astype(int) % _TURN
    keys = segments.owner * _TURN + bearing
    rays = np.flatnonzero(~segments.at(interior(np.pad(labels, 1))[1:-1, 1:-1]))
    rays = rays[np.argsort(keys[rays], kind="stable")]
    owner, lag = segments.owner[rays], max(round(DROP_DISTANCE / cell), 1)
    steepest = most_drop * lag * cell / DROP_DISTANCE
    lengths = _lengths(surfaces, rows[owner], cols[owner], down[rays], across[rays], lag, steepest)
    counts = np.bincount(owner, minlength=len(rows))
    firsts = np.cumsum(counts) - counts

    def round_the_crown(ray: Array, crown: Array) -> Array:
        return np.asarray(firsts[crown] + (ray - firsts[crown]) % counts[crown])

    beside = np.arange(len(rays)) + np.arange(-2 * lag, 2 * lag + 1)[:, None]
    lengths = np.sort(lengths[round_the_crown(beside, owner)], axis=0)[2 * lag]
    after = keys[rays].searchsorted(keys)
    before, after = (round_the_crown(ray, segments.owner) for ray in (after - 1, after))
    nearer = (bearing - bearing[rays][before]) % _TURN < (bearing[rays][after] - bearing) % _TURN
    return segments.painted(np.hypot(down, across) < lengths[np.where(nearer, before, after)])


def _lengths(
    surfaces: Array, rows: Array, cols: Array, down: Array, across: Array, lag: int, steepest: float
) -> Array:
    """Cells along each ray to its first drop of over `steepest` in `lag` cells, or infinity."""
    full = np.hypot(down, across)
    lengths = np.full(len(full), np.inf, dtype=np.float32)

    def height(rays: Array, distance: int) -> Array:
        share = distance / full[rays]
        row, col = (np.rint(along[rays] * share).astype(int) for along in (down, across))
        return np.asarray(surfaces[:, rows[rays] + row, cols[rays] + col])

    going, distance = np.flatnonzero(full >= lag), lag
    while len(going):
        drops = (height(going, distance - lag) - height(going, distance) > steepest).all(axis=0)
        lengths[going[drops]] = distance - 0.5
        distance += 1
        going = going[~drops & (full[going] >= distance)]
    return lengths
