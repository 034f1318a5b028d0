"""Growing reference crowns from field stems, block by block."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...arrays import Array
from ...assessment.stem_crowns import LARGEST_RADIUS, grow_from_stems
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...engine.stages import Stage
from ...geometry.outlines import trace_outlines
from ...geometry.polygons import Polygons, joined
from ...geometry.shapes import Shapes
from ...io.crs_checks import no_overlap
from ...raster.grid import Window
from ...text import tr
from ..survey import Survey

# A crown, the stems that rival it, and theirs.
_MARGIN = 3 * LARGEST_RADIUS
_TOKEN_RADIUS = 0.05
_USUAL_DBH = 30.0


def with_grown_crowns(job: Job, stems: TreeSet, wanted: Array, survey: Survey) -> TreeSet:
    """A stem that is not `wanted`, or has no canopy cell, gets a token crown and no radius."""
    unknown = np.isnan(stems.dbh)
    usual = _USUAL_DBH if unknown.all() else float(np.nanmedian(stems.dbh))
    if unknown.any():
        note = tr("{count} stems have no DBH; their crowns are grown as for {dbh:.0f} cm.")
        job.warn(note.format(count=unknown.sum(), dbh=usual))
    grid, dbh = survey.grid, np.where(unknown, usual, stems.dbh)
    rows, cols = grid.index(*stems.xy.T)
    usable = np.flatnonzero(wanted & grid.whole.holds(rows, cols))
    if wanted.any() and not len(usable):
        raise no_overlap(survey.source, tr("It does not cover the reference trees."))
    # Of the stems in one cell the thickest gets the crown.
    usable = usable[np.argsort(-dbh[usable], kind="stable")]
    usable = usable[np.unique(rows[usable] * grid.cols + cols[usable], return_index=True)[1]]
    tasks = []
    for block in grid.blocks(job.block_side(grid), np.tile(stems.xy[usable], 2)):
        own = usable[block.holds(rows[usable], cols[usable])]
        extent = np.r_[stems.xy[own].min(axis=0), stems.xy[own].max(axis=0)]
        window = grid.around(grid.window(tuple(extent)), _MARGIN)
        near = usable[window.holds(rows[usable], cols[usable])]
        tasks.append((block, window, near, rows[near], cols[near], dbh[near]))
    grown = list(job.map(Stage.REFERENCE_CROWNS, partial(_grow, survey), tasks))
    numbers = np.concatenate([np.empty(0, dtype=np.int64), *(numbers for numbers, _ in grown)])
    rest = np.setdiff1d(np.arange(len(stems)), numbers)
    if wanted[rest].any():
        job.warn(
            tr(
                "{count} stems get no crown, because they share a cell with a thicker one or "
                "lie off the canopy height model."
            ).format(count=wanted[rest].sum())
        )
    tokens = Shapes.boxes(np.hstack([stems.xy[rest] + s * _TOKEN_RADIUS for s in (-1, 1)]))
    crowns = Shapes.of(joined([*(polygons for _, polygons in grown), tokens.polygons()[0]]))
    crowns = crowns[np.argsort(np.r_[numbers, rest])]
    radius = np.sqrt(crowns.areas / np.pi)
    radius[rest] = np.nan
    return replace(stems, crowns=crowns, radius=radius)


def _grow(
    survey: Survey, task: tuple[Window, Window, Array, Array, Array, Array]
) -> tuple[Array, Polygons]:
    block, window, numbers, rows, cols, dbh = task
    heights, at = survey.patch(window).heights, (rows - window.row, cols - window.col)
    labels = grow_from_stems(heights, survey.grid.cell, *at, dbh)
    own = block.holds(rows, cols) & ~np.isnan(heights[at])
    present, polygons = trace_outlines(labels, survey.grid, window, np.r_[False, own])
    return numbers[present - 1], polygons
