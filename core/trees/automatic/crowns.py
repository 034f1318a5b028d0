"""From the network's answers to crowns: each cell joins the middle that it points to."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...raster.labels import connected_to_markers, fill_small_holes
from ...raster.morphology import neighbours, widened
from ...raster.reducers import highest
from .candidates import Candidates, nearest_candidate
from .network import OFFSET_CELLS, Answers

# A crown ends at so many times its expected radius, and a cell more. The factor depends on the
# radius: a small conifer is nearly a disc, and a wide crown is lobed and wider than expected.
_CONIFER_REACH, _BROADLEAF_REACH = ((6, 11), (0.8, 1.4)), ((7, 11, 24), (1.25, 1.7, 1.35))
# A cell that points further than this from every middle, in radii, is part of a tree not found.
_MISS = 1.5
# The top is the highest cell, less so many metres at a distance of one radius from the middle.
_OFF_CENTRE = 3.0
# Further out, in radii, the highest cell is often on the flank of a taller neighbour.
_TOP_REACH = 0.55
# Below this share of the height in its middle, a crown has given way to undergrowth.
_LOWEST_SKIRT = 0.15
_LARGEST_HOLE_CELLS, _RIM = 12, 16
# The radii from which a crown's cells need one, two, three and four neighbours in it.
_ROUNDED_FROM = (1.0, 1.3, 1.8, 2.6)


def draw_crowns(
    answers: Answers, trees: Candidates, heights: Array, covered: Array
) -> tuple[Array, Array, Array]:
    """Rows and columns of the tops, and the labels. Only `covered` cells can be in a crown."""
    shape, labels = covered.shape, np.zeros(covered.shape, np.int32)
    if not len(trees):
        return trees.rows, trees.cols, labels
    row, col = (np.arange(size, dtype=np.int32) for size in shape)
    aims = [
        own + np.rint(offset * OFFSET_CELLS).astype(np.int32)
        for own, offset in zip((row[:, None], col), (answers.south, answers.east))
    ]
    # With a rim, a cell that points beyond the data finds the same tree wherever the raster ends.
    rim = replace(trees, rows=trees.rows + _RIM, cols=trees.cols + _RIM)
    nearest = nearest_candidate(rim, (shape[0] + 2 * _RIM, shape[1] + 2 * _RIM))
    down, across = ((aim + _RIM).clip(0, size - 1) for aim, size in zip(aims, nearest.shape))
    owner = nearest.take(down * nearest.shape[1] + across)
    middle_row, middle_col = (v.astype(np.int32).take(owner) for v in (trees.rows, trees.cols))
    apart = (row[:, None] - middle_row) ** 2 + (col - middle_col) ** 2
    miss = (aims[0] - middle_row) ** 2 + (aims[1] - middle_col) ** 2

    def within(squares: Array, cells: Array) -> Array:
        result: Array = squares <= (cells**2).astype(np.int32).take(owner)
        return result

    disc, lobed = (np.interp(trees.radius, *x) for x in (_CONIFER_REACH, _BROADLEAF_REACH))
    reach = (lobed + trees.conifer * (disc - lobed)) * trees.radius + 1
    kept = covered & within(apart, reach) & within(miss, _MISS * trees.radius)
    # Widened, so that the pits of a leafless crown do not count as its edge.
    lifted = widened(np.nan_to_num(heights), True)
    is_high = lifted >= (_LOWEST_SKIRT * lifted[trees.rows, trees.cols]).take(owner)
    kept &= is_high | np.isnan(heights)
    # A square corner has three neighbours in its crown, and a strip one cell wide has two. At the
    # edge of the canopy one fewer will do, so that a crown keeps its skirts.
    least = np.digitize(trees.radius, _ROUNDED_FROM).astype(np.uint8).take(owner)
    at_edge = widened(~np.pad(covered, 1), False)[1:-1, 1:-1]
    labels = _rounded((owner + 1) * kept, least - at_edge)
    labels[trees.rows, trees.cols] = np.arange(1, len(trees) + 1)
    labels = fill_small_holes(
        connected_to_markers(labels, trees.rows, trees.cols), _LARGEST_HOLE_CELLS
    )
    near = (labels == owner + 1) & within(apart, _TOP_REACH * trees.radius + 1) & ~np.isnan(heights)
    cells = np.flatnonzero(near)
    tree = owner.ravel()[cells]
    merit = (
        heights.ravel()[cells] - _OFF_CENTRE * apart.ravel()[cells] / (trees.radius[tree] + 1) ** 2
    )
    best = merit == highest(tree, merit, len(trees), -np.inf)[tree]
    tops = highest(tree[best], cells[best], len(trees), -1)
    tops = np.where(tops < 0, trees.rows * shape[1] + trees.cols, tops)
    return tops // shape[1], tops % shape[1], labels


def _rounded(labels: Array, least: Array) -> Array:
    """Keep the cells that share their label with at `least` so many of their eight neighbours."""
    alike = np.zeros(labels.shape, np.uint8)
    for step in ((0, 1), (1, 0), (1, 1), (1, -1)):
        here, there = neighbours(step)
        same = labels[here] == labels[there]
        alike[here] += same
        alike[there] += same
    kept: Array = labels * (alike >= least)
    return kept
