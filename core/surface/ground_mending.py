"""Where a surface on the lowest points goes wrong: noise under the ground, ledges and cliffs."""

from __future__ import annotations

from itertools import combinations_with_replacement

import numpy as np
from scipy import ndimage

from ..arrays import Array
from ..raster.grid import Grid
from .binning import Samples, lowest_of_four

# A clump is judged in cells of four times the size, against the ground this many of those around.
_CLUMP_REACH = 3
_CLUMP_METRES, _ON_SHEET_METRES = 2.0, 0.4
_LEAST_RING, _LEAST_ON_SHEET, _LEAST_SHEER = 12, 0.6, 0.8
_FITS = 4

# Cells of 16 square metres that make a ledge: if it joins known ground, if the edge of the data
# cuts it, and otherwise.
_LEAST_LEDGE, _CUT_LEDGE, _PLATEAU = 10, 30, 125
_MISSED_METRES, _STEEPEST_RISE = 1.5, 10.0
# Bare ground strays this far from a plane 3 m wide. A shoulder has this many cells.
_BARE_METRES, _BARE_PER_SLOPE, _LEAST_SHOULDER = 0.1, 0.02, 12

# A cliff rises by this much within a square twice the reach wide.
_CLIFF_METRES, _CLIFF_REACH = 3.5, 1.0
_ROCK_REACH, _ROCK_METRES = 2.5, 1.0
_PIECE_CELLS = 128
#: Metres beyond which the ground has no effect on `bare_rock`.
ROCK_MARGIN = _CLIFF_REACH + _ROCK_REACH


def without_clumps(lowest: Samples) -> Samples:
    """Drop clumps of false echoes: sheer pits, up to 12 cells wide, in ground that is plain to see.

    A gap in a closed canopy is as sheer, but the lowest points around it form no thin sheet.
    """
    reach, floor = _CLUMP_REACH, _least_of_sixteen(lowest.z)
    filled = np.where(np.isnan(floor), np.inf, floor)
    rows, cols = np.nonzero((filled == ndimage.minimum_filter(filled, 3)) & ~np.isnan(floor))
    ranked = np.sort(_windows(floor, rows, cols, reach, 2 * reach + 1), axis=1)
    middle = ranked[np.arange(len(rows)), np.isfinite(ranked).sum(axis=1) // 2]
    deep = middle - floor[rows, cols] > _CLUMP_METRES * 0.75
    if not deep.any():
        return lowest
    rows, cols, coarse = rows[deep], cols[deep], lowest_of_four(lowest_of_four(lowest))
    around = Samples(*(_windows(values, rows, cols, reach, 2 * reach + 1) for values in coarse))
    terms = _quadratic_terms(around.row - rows[:, None], around.col - cols[:, None])
    in_ring = np.pad(np.zeros((3, 3), bool), reach - 1, constant_values=True).ravel()
    in_ring = in_ring & ~np.isnan(around.z)
    sheet, on_sheet = _robust_fit(terms, around.z - middle[deep, None], in_ring)
    sheet[:, 0] += middle[deep]
    fine, gap = _above_planes(lowest, rows, cols, sheet, reach)
    sheer, sunk = (gap < -_CLUMP_METRES).sum(axis=1), gap < -2 * _ON_SHEET_METRES
    close = (np.abs(gap) <= _ON_SHEET_METRES).sum(axis=1)
    is_clump = (sheer > 0) & (sheer >= _LEAST_SHEER * sunk.sum(axis=1)) & (sheer < close)
    is_clump &= close > 2 * ((gap > _ON_SHEET_METRES) & (gap < _CLUMP_METRES)).sum(axis=1)
    is_clump &= on_sheet >= np.maximum(_LEAST_ON_SHEET * in_ring.sum(axis=1), _LEAST_RING)
    z = lowest.z.copy()
    z[_cells_of(fine, sunk & is_clump[:, None])] = np.nan
    return lowest._replace(z=z)


def with_ledges(ground: Samples, lowest: Samples, terrain: Array) -> Samples:
    """`ground` mended where an elastic `terrain` could not climb a cliff.

    It then passes under the plain ground above the cliff, and through the crowns below it.
    """
    under = _least_of_sixteen(lowest.z - terrain) > _MISSED_METRES
    if np.bincount(ndimage.label(under)[0][under]).max(initial=0) < _LEAST_LEDGE:
        return ground
    coarse = lowest_of_four(lowest_of_four(lowest))
    rows, cols, planes = _local_planes(coarse)
    is_plane = np.zeros(under.shape, dtype=bool)
    is_plane[rows, cols] = True
    patches = ndimage.label(is_plane & under)[0][rows, cols]
    own, own_gap = _above_planes(lowest, rows, cols, planes, 0)
    on, near = (
        np.sum(np.abs(own_gap) <= n, axis=1) for n in (_ON_SHEET_METRES / 2, _MISSED_METRES)
    )
    at_edge = ndimage.maximum_filter(np.isnan(coarse.z), 3, mode="constant", cval=True)
    goes_on = ndimage.maximum_filter(is_plane & ~under, 3)
    size, on, near, at_edge, goes_on = (
        np.bincount(patches, each)
        for each in (None, on, near, at_edge[rows, cols], goes_on[rows, cols])
    )
    # A roof is smaller, and ends at walls all round. Foliage is no thin sheet.
    least = np.where(goes_on > 0, _LEAST_LEDGE, np.where(at_edge > 0, _CUT_LEDGE, _PLATEAU))
    is_land = (size >= least) & (on >= _LEAST_ON_SHEET * near)
    ledge = (patches > 0) & is_land[patches]
    if not ledge.any():
        return ground
    z = ground.z.copy()
    z[_cells_of(own, own_gap > _MISSED_METRES)] = np.nan
    # No plane fits along the rim, so those further in are carried out to it.
    around, gap = _above_planes(lowest, rows[ledge], cols[ledge], planes[ledge], 2)
    cells = _cells_of(around, np.abs(gap) <= _ON_SHEET_METRES)
    z[cells] = lowest.z[cells]
    return ground._replace(z=z)


def with_shoulders(ground: Samples, lowest: Samples, terrain: Array) -> Samples:
    """`ground` carried on over bare, smooth land that `terrain` cuts under, as at a cliff's rim."""
    under = lowest.z - terrain > _MISSED_METRES

    # Land is smooth where the samples of a cell and its neighbours lie close to one plane.
    present = ~np.isnan(lowest.z)
    share = ndimage.uniform_filter(present.astype(float), 3, mode="constant")
    row, col, z = (np.where(present, v - v[present].min(), 0) for v in lowest)

    def mean(values: Array) -> Array:
        return ndimage.uniform_filter(values, 3, mode="constant") / share.clip(0.1)

    terms: list[tuple[Array, Array]] = [(values, mean(values)) for values in (row, col, z)]
    pairs = combinations_with_replacement(terms, 2)
    moments: list[Array] = [mean(a * b) - mean_a * mean_b for (a, mean_a), (b, mean_b) in pairs]
    rr, rc, rz, cc, cz, zz = moments
    spread = (rr * cc - rc**2).clip(1e-3)
    down, across = (rz * cc - cz * rc) / spread, (cz * rr - rz * rc) / spread
    limit = _BARE_METRES + _BARE_PER_SLOPE * np.minimum(np.hypot(down, across), 3)
    is_smooth = present & (share > 0.6) & (zz - down * rz - across * cz < limit**2)

    is_ground = ~np.isnan(ground.z)
    patches, count = ndimage.label(is_smooth & ~is_ground)
    missed, joined = (
        np.bincount(patches[cells], minlength=count + 1)
        for cells in (under, ndimage.maximum_filter(is_ground, 3))
    )
    is_land = (missed >= _LEAST_SHOULDER) & (joined > 0) & (np.arange(count + 1) > 0)
    if not is_land.any():
        return ground
    added = ndimage.maximum_filter(is_land[patches], 3)
    return ground._replace(z=np.where(added, lowest.z, ground.z))


def bare_rock(top: Array, ground: Array, grid: Grid) -> Array:
    """The cells at a cliff that do not rise above the ground close by.

    No raster of the ground can follow a rock face, which would otherwise stand above it like trees.
    """
    rock = np.zeros(grid.shape, dtype=bool)
    side, wider = 2 * max(round(_CLIFF_REACH / grid.cell), 1) + 1, 2 * grid.cells(_ROCK_REACH) + 1
    rise = _CLIFF_METRES * max((side - 1) * grid.cell / (2 * _CLIFF_REACH), 1)
    for piece in grid.blocks(_PIECE_CELLS, np.array([grid.bounds])):
        window = grid.around(piece, ROCK_MARGIN + 2 * grid.cell)
        cells = window.within(grid.whole)
        floor = ground[cells]
        # Cliffs are rare, so most pieces are done after one look.
        steps = (np.fmax.reduce(np.abs(np.diff(floor, axis=n)), None, initial=0) for n in (0, 1))
        if sum(steps) * (side - 1) <= rise:
            continue
        known = np.where(np.isnan(floor), -np.inf, floor)
        relief = ndimage.maximum_filter(known, side)
        relief -= ndimage.minimum_filter(np.where(np.isnan(floor), np.inf, floor), side)
        is_rock = ndimage.maximum_filter(relief > rise, wider)
        is_rock &= top[cells] <= ndimage.maximum_filter(known, wider) + _ROCK_METRES
        rock[piece.within(grid.whole)] = is_rock[piece.within(window)]
    return rock


def _least_of_sixteen(values: Array) -> Array:
    """The least value in each square of four by four cells; NaN only if all are."""
    for _axis in range(2):
        values = np.fmin(np.fmin(values[::4], values[1::4]), np.fmin(values[2::4], values[3::4])).T
    return values


def _local_planes(coarse: Samples) -> tuple[Array, Array, Array]:
    """The cells that lie in one plane with nearly all their neighbours, and those planes (n, 3)."""
    rows, cols = np.nonzero(~np.isnan(coarse.z))
    around = Samples(*(_windows(values, rows, cols, 1, 3) for values in coarse))
    rise = around.z - coarse.z[rows, cols, None]
    terms = _quadratic_terms(around.row - rows[:, None], around.col - cols[:, None])[..., :3]
    planes, on = _robust_fit(terms, rise, np.abs(rise) < _STEEPEST_RISE)
    fits = on >= np.maximum(np.isfinite(rise).sum(axis=1) - 2, 5)
    fits &= np.abs((terms[:, 4] * planes).sum(axis=1)) <= _ON_SHEET_METRES
    planes[:, 0] += coarse.z[rows, cols]
    return rows[fits], cols[fits], planes[fits]


def _above_planes(
    lowest: Samples, rows: Array, cols: Array, surfaces: Array, reach: int
) -> tuple[Samples, Array]:
    """The samples in and `reach` around cells of four times the size, and their heights above
    each cell's surface, which is a plane or a quadric."""
    side = 4 * (2 * reach + 1)
    fine = Samples(*(_windows(values, 4 * rows, 4 * cols, 4 * reach, side) for values in lowest))
    terms = _quadratic_terms(fine.row / 4 - rows[:, None], fine.col / 4 - cols[:, None])
    return fine, fine.z - np.einsum("npt,nt->np", terms[..., : surfaces.shape[1]], surfaces)


def _cells_of(samples: Samples, chosen: Array) -> tuple[Array, Array]:
    return samples.row[chosen].astype(np.intp), samples.col[chosen].astype(np.intp)


def _windows(values: Array, rows: Array, cols: Array, before: int, side: int) -> Array:
    """The cells (n, side²) of squares that begin `before` cells ahead; NaN beyond the raster."""
    padded = np.pad(values, (before, side), constant_values=np.nan)
    view = np.lib.stride_tricks.sliding_window_view(padded, (side, side))
    return view[rows, cols].reshape(len(rows), side * side)


def _quadratic_terms(row: Array, col: Array) -> Array:
    row, col = np.nan_to_num(row), np.nan_to_num(col)
    return np.stack([np.ones_like(row), row, col, row * col, row**2, col**2], axis=-1)


def _robust_fit(terms: Array, z: Array, used: Array) -> tuple[Array, Array]:
    """For each row of points, the surface through most of them, and how many lie on it."""
    z, weights = np.nan_to_num(z), used.astype(float)
    for reach in np.geomspace(2.0, _ON_SHEET_METRES, _FITS):
        weighted = (terms * weights[..., None]).transpose(0, 2, 1)
        normal = weighted @ terms + 1e-3 * np.eye(terms.shape[2])
        fitted = np.linalg.solve(normal, weighted @ z[..., None])[..., 0]
        gap = z - np.einsum("npt,nt->np", terms, fitted)
        weights = used / (1 + (gap / reach) ** 2) ** 2
    return fitted, (used & (np.abs(gap) <= _ON_SHEET_METRES)).sum(axis=1)
