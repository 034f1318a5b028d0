"""Which edited top belongs to which earlier crown, and which tops have been moved.

A crown does not store where its top was. But it stores the height there, so a top that stands
on another height has moved.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...errors import FileError
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygon_points import locate, points_in_polygons
from ...groups import grouped
from ...io.vectors import point_at, whole_polygons
from ...ranges import ranges
from ...raster.grid import Window
from ...raster.reducers import first_of_each
from ...text import tr
from ...trees.patch import CanopyPatch
from ..survey import Survey
from .source import Source

# Heights are stored to the millimetre.
_SAME_HEIGHT = 0.0011
# Metres around a block that hold the crowns of its tops.
_MARGIN = 20.0
# The tools put a top in the middle of a cell. One that is further off, in cells, was put by hand.
_OFF_MIDDLE = 0.05
# If more tops than this share differ in height without being off the middle, the map's method
# does not take its heights at the tops.
_MOST_UNLIKE = 0.2
_FEWEST_TO_JUDGE = 10
# A tree that was mapped on a slope can be so much taller than the canopy at its top: metres, plus
# a share of a cell.
_SLOPE_METRES, _SLOPE_CELLS = 0.25, 0.4


@dataclass(frozen=True)
class Pairing:
    """One entry per top."""

    #: 0 for a top that needs a new id.
    ids: Array
    #: The number of its earlier crown, or -1.
    crowns: Array
    is_moved: Array
    #: It has moved out of that crown.
    has_left: Array


def pair_tops(job: Job, survey: Survey, tops: Source, crowns: Source) -> Pairing:
    """Of the tops that share an id, as pasted ones do, that in the old place keeps it."""
    xy = tops.boxes[:, :2]
    ids, own, apart = _nearest_of_same_id(tops, crowns)
    _check_same_map(tops, crowns, apart[own >= 0] > survey.grid.cell)
    earlier = np.r_[crowns.heights, np.nan][own]
    here, is_same, was_here = _heights(job, survey, xy, earlier, crowns, own)
    if len(xy) and np.isnan(here).all():
        raise FileError(
            tops.head.path,
            tr("None of its points lies on the raster."),
            tr("Check that both cover the same place and state the right CRS."),
        )
    keeps_id = np.isin(np.arange(len(ids)), first_of_each(ids, apart, ~is_same))
    ids, own = ids * keeps_id, np.where(keeps_id, own, -1)
    is_compared = (own >= 0) & ~np.isnan(earlier) & ~np.isnan(here) & (apart == 0)
    differs = is_compared & ~is_same
    if 2 * np.count_nonzero(is_compared & (is_same | was_here)) < np.count_nonzero(is_compared):
        differs[:] = False
        job.warn(
            tr(
                "{path}: its heights were not measured on this canopy height model. So a top "
                "that was moved inside its own crown is not noticed, and keeps its values."
            ).format(path=crowns.head.path)
        )
    middles = np.column_stack(survey.grid.xy(*survey.grid.index(*xy.T)))
    is_by_hand = np.abs(xy - middles).max(axis=1, initial=0) > _OFF_MIDDLE * survey.grid.cell
    # A tree under a wire is lower than the canopy at its top.
    play = np.where(np.isnan(tops.ground), 0, _SLOPE_METRES + _SLOPE_CELLS * survey.grid.cell)
    is_lower = differs & was_here & ~is_by_hand & (here < earlier - play)
    is_lower &= np.count_nonzero(is_lower) <= max(_MOST_UNLIKE * is_compared.sum(), 1)
    # No cell need have the height that a tree was mapped with on a slope. But among tops that
    # stand in the middles of their cells, one that does not has been moved all the same.
    is_mapped = is_compared & ~np.r_[crowns.was_placed, False][own]
    stands_out = is_mapped & (2 * (is_by_hand & is_mapped).sum() < is_mapped.sum())
    is_elsewhere = differs & is_by_hand & (was_here | (stands_out & ~np.isnan(tops.ground)))
    has_left = (own >= 0) & (apart > np.where(is_same, survey.grid.cell, 0))
    return Pairing(ids, own, has_left | is_lower | is_elsewhere, has_left)


def _check_same_map(tops: Source, crowns: Source, is_outside: Array) -> None:
    if len(is_outside) >= _FEWEST_TO_JUDGE and is_outside.mean() > 0.5:
        raise FileError(
            tops.head.path,
            tr("Most of its tops lie outside the crown with the same tree_id in {crowns}.").format(
                crowns=crowns.head.path
            ),
            tr('Choose the tops and crowns of one run, or use "Draw crowns around tops".'),
        )


def _nearest_of_same_id(tops: Source, crowns: Source) -> tuple[Array, Array, Array]:
    """Each top's id, the number of that id's nearest crown or -1, and the metres to it."""
    ids, (x, y) = tops.ids.copy(), tops.boxes[:, :2].T
    if not tops.head.field_named("tree_id"):
        for start, batch in crowns.features.numbered([]) if len(crowns) else ():
            polygons = whole_polygons(batch.geometries)
            top, crown = points_in_polygons(x, y, polygons, polygons.boxes())
            ids[top] = crowns.ids[start + crown]
    order, pairs = np.argsort(ids, kind="stable"), [np.empty((3, 0))]
    in_order = ids[order]
    for start, batch in crowns.features.numbered([]) if len(crowns) else ():
        wanted = crowns.ids[start : start + len(batch)]
        first, stop = (in_order.searchsorted(wanted, side) for side in ("left", "right"))
        crown, top = ranges(first, np.where(wanted > 0, stop, first))
        top, edges = order[top], whole_polygons(batch.geometries).edges(crown, crown + 1)
        apart = np.zeros(len(top))
        outside = np.flatnonzero(~locate(np.arange(len(top)), x[top], y[top], edges)[0])
        for n, shape in zip(outside, crowns.shapes(start + crown[outside])):
            apart[n] = shape.Distance(point_at(x[top[n]], y[top[n]]))
        pairs.append(np.array([top, start + crown, apart]))
    top, crown, apart = np.concatenate(pairs, axis=1)
    best = first_of_each(top.astype(np.int64), apart, crown)
    own, metres = np.full(len(ids), -1, np.int64), np.zeros(len(ids))
    own[top[best].astype(np.int64)], metres[top[best].astype(np.int64)] = crown[best], apart[best]
    return ids, own, metres


def _heights(
    job: Job, survey: Survey, xy: Array, earlier: Array, crowns: Source, own: Array
) -> tuple[Array, Array, Array]:
    """The canopy at each top, whether that is the earlier height, and whether its crown has it."""
    grid, side = survey.grid, job.block_side(survey.grid)
    rows, cols = grid.index(*xy.T)
    inside = np.flatnonzero(grid.whole.holds(rows, cols))
    here, (is_same, was_here) = np.full(len(xy), np.nan), np.zeros((2, len(xy)), bool)
    for _, places in grouped((rows // side * grid.cols + cols // side)[inside]):
        job.check_cancelled()
        some = inside[places]
        row, col = (int(v[some[0]]) // side * side for v in (rows, cols))
        window = grid.around(Window(row, col, side, side), _MARGIN)
        patch = survey.patch(window)
        cells = (rows[some] - window.row) * window.cols + cols[some] - window.col
        here[some], is_same[some] = patch.heights.take(cells), _agrees(patch, cells, earlier[some])
        suspects = some[~is_same[some] & (own[some] >= 0)]
        owners, cells = cells_inside(whole_polygons(crowns.shapes(own[suspects])), grid, window)
        owners = suspects[owners]
        was_here[owners[_agrees(patch, cells, earlier[owners])]] = True
    return here, is_same, was_here


def _agrees(patch: CanopyPatch, cells: Array, heights: Array) -> Array:
    """Methods read their heights before or after pits and spikes are mended, so both count."""
    misses = (np.abs(values.take(cells) - heights) for values in (patch.raw, patch.heights))
    return np.fmin(*misses) < _SAME_HEIGHT
