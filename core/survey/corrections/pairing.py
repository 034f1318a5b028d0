"""Which edited top belongs to which earlier crown, and which tops have been moved.

A crown does not store where its top was. But it stores the height there, so a top that stands
on another height has moved.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygon_points import points_in_polygons
from ...geometry.polygons import Polygons
from ...groups import grouped
from ...io.vectors import Layer, whole_polygons
from ...layers.given_tops import as_id
from ...raster.grid import Window
from ...raster.reducers import first_of_each
from ...text import tr
from ..survey import Survey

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


def stated_ids(layer: Layer) -> Array:
    name = layer.field_named("tree_id")
    values = layer.columns[name] if name else [None] * len(layer)
    return np.array([as_id(value) for value in values], np.int64)


def pair_tops(job: Job, survey: Survey, tops: Layer, crowns: Layer, xy: Array) -> Pairing:
    """Of the tops that share an id, as pasted ones do, that in the old place keeps it."""
    polygons, crown_ids = whole_polygons(crowns.geometries), stated_ids(crowns)
    ids = stated_ids(tops)
    if not tops.field_named("tree_id") and len(crowns):
        top, crown = points_in_polygons(xy[:, 0], xy[:, 1], polygons, polygons.boxes())
        ids[top] = crown_ids[crown]
    order = np.argsort(crown_ids, kind="stable")
    first, stop = (crown_ids[order].searchsorted(ids, side) for side in ("left", "right"))
    own, apart = np.full(len(ids), -1), np.zeros(len(ids))
    for n in np.flatnonzero((stop > first) & (ids > 0)):
        rivals = order[first[n] : stop[n]].tolist()
        apart[n], own[n] = min(
            (crowns.geometries[c].Distance(tops.geometries[n]), c) for c in rivals
        )
    _check_same_map(tops, crowns, apart[own >= 0] > survey.grid.cell)
    name = crowns.field_named("height")
    earlier = np.r_[crowns.numbers(name) if name else np.full(len(crowns), np.nan), np.nan][own]
    here, is_same, was_here = _heights(job, survey, xy, earlier, polygons, own)
    if len(xy) and np.isnan(here).all():
        raise FileError(
            tops.path,
            tr("None of its points lies on the raster."),
            tr("Check that both cover the same place and state the right CRS."),
        )
    keeps_id = np.isin(np.arange(len(ids)), first_of_each(ids, apart, ~is_same))
    ids, own = ids * keeps_id, np.where(keeps_id, own, -1)
    is_compared = (own >= 0) & ~np.isnan(earlier) & ~np.isnan(here) & (apart == 0)
    differs = is_compared & ~is_same & was_here
    if 2 * np.count_nonzero(is_compared & (is_same | was_here)) < np.count_nonzero(is_compared):
        differs[:] = False
        job.warn(
            tr(
                "{path}: its heights were not measured on this canopy height model. So a top "
                "that was moved inside its own crown is not noticed, and keeps its values."
            ).format(path=crowns.path)
        )
    middles = np.column_stack(survey.grid.xy(*survey.grid.index(*xy.T)))
    is_by_hand = np.abs(xy - middles).max(axis=1, initial=0) > _OFF_MIDDLE * survey.grid.cell
    # A tree under a wire is lower than the canopy at its top.
    is_lower = differs & ~is_by_hand & (here < earlier)
    is_lower &= np.count_nonzero(is_lower) <= max(_MOST_UNLIKE * is_compared.sum(), 1)
    has_left = (own >= 0) & (apart > np.where(is_same, survey.grid.cell, 0))
    return Pairing(ids, own, has_left | is_lower | (differs & is_by_hand), has_left)


def _check_same_map(tops: Layer, crowns: Layer, is_outside: Array) -> None:
    if len(is_outside) >= _FEWEST_TO_JUDGE and is_outside.mean() > 0.5:
        raise FileError(
            tops.path,
            tr("Most of its tops lie outside the crown with the same tree_id in {crowns}.").format(
                crowns=crowns.path
            ),
            tr('Choose the tops and crowns of one run, or use "Draw crowns around tops".'),
        )


def _heights(
    job: Job, survey: Survey, xy: Array, earlier: Array, polygons: Polygons, own: Array
) -> tuple[Array, Array, Array]:
    """The canopy at each top, whether that is the earlier height, and whether its crown has it."""
    grid, side = survey.grid, job.block_side(survey.grid)
    rows, cols = grid.index(*xy.T)
    inside = np.flatnonzero(grid.whole.holds(rows, cols))
    keys = (rows // side * grid.cols + cols // side)[inside]
    groups = [inside[some] for _, some in grouped(keys)]
    tasks = []
    for some in groups:
        row, col = (int(v[some[0]]) // side * side for v in (rows, cols))
        window = grid.around(Window(row, col, side, side), _MARGIN)
        cells = (rows[some] - window.row) * window.cols + cols[some] - window.col
        paired = np.flatnonzero(own[some] >= 0)
        tasks.append((window, cells, earlier[some], paired, polygons.subset(own[some][paired])))
    found = np.full(len(xy), np.nan), np.zeros(len(xy), bool), np.zeros(len(xy), bool)
    results = job.map(Stage.EDITS, partial(_block_heights, survey), tasks)
    for result, some in zip(results, groups):
        for whole, part in zip(found, result):
            whole[some] = part
    return found


def _block_heights(
    survey: Survey, task: tuple[Window, Array, Array, Array, Polygons]
) -> tuple[Array, Array, Array]:
    """Methods read their heights before or after pits and spikes are mended, so both count."""
    window, tops, earlier, paired, polygons = task
    patch = survey.patch(window)

    def agrees(cells: Array, heights: Array) -> Array:
        misses = (np.abs(v.ravel()[cells] - heights) for v in (patch.raw, patch.heights))
        return np.fmin(*misses) < _SAME_HEIGHT

    is_same, was_here = agrees(tops, earlier), np.zeros(len(tops), bool)
    suspects = np.flatnonzero(~is_same[paired])
    owners, cells = cells_inside(polygons.subset(suspects), survey.grid, window)
    owners = paired[suspects][owners]
    was_here[owners[agrees(cells, earlier[owners])]] = True
    return patch.heights.ravel()[tops], is_same, was_here
