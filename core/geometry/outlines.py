"""Smooth polygons from a label raster, valid and without overlaps by construction.

Outlines follow the cells' edges. Smoothing then moves each corner by less than half a cell,
so no two edges can cross, and by the same amount for the labels on both sides.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.grid import Grid, Window
from .polygons import Polygons

_MOST_SHIFT_CELLS = 0.4
#: Steps that smooth, and then negative ones that give back the area they took. The first takes
#: off the cells' corners, and the second also the flat sides of a disc that is made of cells.
LIGHT, ROUND = (0.5, 0.5, -0.9), (0.5,) * 6 + (-1.5,) * 2
# An outline runs anticlockwise on the map: west along a cell's north side, then south, east,
# north. These are the corners at which those four sides begin.
_CORNER_ROW, _CORNER_COL = np.array([0, 0, 1, 1]), np.array([1, 0, 0, 1])


def trace_outlines(
    labels: Array,
    grid: Grid,
    window: Window | None = None,
    wanted: Array | None = None,
    smoothing: tuple[float, ...] = LIGHT,
) -> tuple[Array, Polygons]:
    """The labels that occur, ascending, and a polygon for each.

    Each label above 0 is one 4-connected region. `labels` covers `window` of `grid`, or all
    of it. `wanted[label]` picks the labels to trace; the others still shape shared borders.
    """
    window = window or grid.whole
    padded = np.pad(labels, 1)
    flat, width = padded.ravel(), padded.shape[1]
    owners, cells, sides, ring_sizes = _rings(flat, width, wanted)
    corners = cells + _CORNER_ROW[sides] * width + _CORNER_COL[sides]
    rows, cols = np.divmod(corners, width)
    ends = np.cumsum(ring_sizes)
    starts = ends - ring_sizes
    shift = np.zeros((2, len(corners)))
    if smoothing and len(corners):
        # Corners at which more than two edges meet stay in place.
        north_west = corners - width - 1
        around = [flat[step:].take(north_west) for step in (0, 1, width + 1, width)]
        edges = np.sum([around[n] != around[n - 1] for n in range(4)], axis=0, dtype=np.uint8)
        free = (edges <= 2).astype(np.float32)
        before, after = np.arange(len(corners)) - 1, np.arange(len(corners)) + 1
        before[starts], after[ends - 1] = ends - 1, starts
        # The shifts, in cells, come from differences alone, so every block gets the same.
        for axis, along in enumerate((rows, cols)):
            bend = ((along[before] + along[after]) / 2 - along).astype(np.float32)
            moved = np.zeros(len(corners), dtype=np.float32)
            for step in smoothing:
                moved += step * free * (bend + (moved.take(before) + moved.take(after)) / 2 - moved)
            shift[axis] = moved.clip(-_MOST_SHIFT_CELLS, _MOST_SHIFT_CELLS)
    x, y = grid.xy(rows + (window.row - 1.5) + shift[0], cols + (window.col - 1.5) + shift[1])
    present, first_rings = np.unique(owners, return_index=True)
    return present, Polygons(
        np.insert(x, ends, x[starts]),
        np.insert(y, ends, y[starts]),
        np.r_[0, np.cumsum(ring_sizes + 1)],
        np.r_[first_rings, len(owners)],
    )


def _rings(flat: Array, width: int, wanted: Array | None) -> tuple[Array, Array, Array, Array]:
    """Each ring's label; the cell and side of every edge, ring by ring; each ring's length."""
    outward = np.array([-width, -1, width, 1])
    chosen = flat > 0 if wanted is None else (flat > 0) & wanted[flat]
    # Every ring has a north side somewhere, and a label's first one is on its shell.
    open_north = np.flatnonzero(chosen[width:] & (flat[width:] != flat[:-width])) + width
    walked = np.zeros(len(flat), dtype=bool)
    nothing = np.empty(0, dtype=np.intp)
    owners, steps, ring_count = [nothing], [(nothing, nothing, nothing, nothing)], 0
    while len(open_north):
        owner, first = np.unique(flat[open_north], return_index=True)
        owners.append(owner)
        home = cell = open_north[first]
        ring, side = np.arange(len(owner)) + ring_count, np.zeros(len(owner), dtype=np.intp)
        ring_count += len(owner)
        position = 0
        # All rings take one step at a time together.
        while len(cell):
            steps.append((ring, np.full(len(ring), position), cell, side))
            walked[cell[side == 0]] = True
            ahead = cell + outward[(side + 1) & 3]
            diagonal = ahead + outward[side]
            turns_out, goes_on = flat[diagonal] == owner, flat[ahead] == owner
            cell = np.where(turns_out, diagonal, np.where(goes_on, ahead, cell))
            side = (side + np.where(turns_out, -1, ~goes_on)) & 3
            going = (cell != home) | (side != 0)
            ring, owner, home, cell, side = (v[going] for v in (ring, owner, home, cell, side))
            position += 1
        open_north = open_north[~walked[open_north]]
    ring_owners = np.concatenate(owners)
    rings, positions, cells, sides = (np.concatenate(values) for values in zip(*steps))
    order = np.argsort(ring_owners, kind="stable")
    sizes = np.bincount(rings, minlength=ring_count)[order]
    starts = np.empty(ring_count, dtype=np.intp)
    starts[order] = np.cumsum(sizes) - sizes
    by_ring = np.empty(len(cells), dtype=np.intp)
    by_ring[starts[rings] + positions] = np.arange(len(cells))
    return ring_owners[order], cells[by_ring], sides[by_ring], sizes
