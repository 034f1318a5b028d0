"""From the network's answers to crowns: each cell joins the middle that it points to."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...raster.labels import connected_to_markers, fill_small_holes
from ...raster.morphology import neighbours, widened
from ...raster.reducers import highest
from ...slices import slices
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
    shape = covered.shape
    if not len(trees):
        return trees.rows, trees.cols, np.zeros(shape, np.int32)
    owner, apart, kept = _owners(answers, trees)
    # Widened, so that the pits of a leafless crown do not count as its edge.
    lifted = widened(np.nan_to_num(heights), True)
    skirts = _LOWEST_SKIRT * lifted[trees.rows, trees.cols]
    # A square corner has three neighbours in its crown, and a strip one cell wide has two. At the
    # edge of the canopy one fewer will do, so that a crown keeps its skirts.
    needed = np.digitize(trees.radius, _ROUNDED_FROM).astype(np.uint8)
    least, near = np.empty(shape, np.uint8), ~np.isnan(heights)
    for rows in slices(*shape):
        own = owner[rows].astype(np.intp)
        kept[rows] &= covered[rows] & ((lifted[rows] >= skirts.take(own)) | ~near[rows])
        near[rows] &= _within(apart[rows], _TOP_REACH * trees.radius + 1, own)
        least[rows] = needed.take(own)
    del lifted
    least -= widened(~np.pad(covered, 1), False)[1:-1, 1:-1]
    labels = _rounded((owner + 1) * kept, least)
    labels[trees.rows, trees.cols] = np.arange(1, len(trees) + 1)
    labels = connected_to_markers(labels, trees.rows, trees.cols)
    labels = fill_small_holes(labels, _LARGEST_HOLE_CELLS)
    cells = np.flatnonzero(near & (labels == owner + 1))
    tree = owner.ravel()[cells]
    merit = (
        heights.ravel()[cells] - _OFF_CENTRE * apart.ravel()[cells] / (trees.radius[tree] + 1) ** 2
    )
    best = merit == highest(tree, merit, len(trees), -np.inf)[tree]
    tops = highest(tree[best], cells[best], len(trees), -1)
    tops = np.where(tops < 0, trees.rows * shape[1] + trees.cols, tops)
    return tops // shape[1], tops % shape[1], labels


def _owners(answers: Answers, trees: Candidates) -> tuple[Array, Array, Array]:
    """For each cell: the tree that it points to, their squared distance, and whether they fit."""
    shape = answers.south.shape
    # With a rim, a cell that points beyond the data finds the same tree wherever the raster ends.
    rim = replace(trees, rows=trees.rows + _RIM, cols=trees.cols + _RIM)
    nearest = nearest_candidate(rim, (shape[0] + 2 * _RIM, shape[1] + 2 * _RIM))
    disc, lobed = (np.interp(trees.radius, *x) for x in (_CONIFER_REACH, _BROADLEAF_REACH))
    reach = (lobed + trees.conifer * (disc - lobed)) * trees.radius + 1
    owner, apart, fits = (np.empty(shape, kind) for kind in (np.int32, np.int32, bool))
    all_rows, col = (np.arange(size, dtype=np.int32) for size in shape)
    for rows in slices(*shape):
        row = all_rows[rows, None]
        aims = [
            own + np.rint(offset[rows] * OFFSET_CELLS).astype(np.int32)
            for own, offset in zip((row, col), (answers.south, answers.east))
        ]
        down, across = ((aim + _RIM).clip(0, size - 1) for aim, size in zip(aims, nearest.shape))
        owner[rows] = own = nearest.take(down * nearest.shape[1] + across).astype(np.intp)
        middle_row, middle_col = (v.astype(np.int32).take(own) for v in (trees.rows, trees.cols))
        apart[rows] = (row - middle_row) ** 2 + (col - middle_col) ** 2
        miss = (aims[0] - middle_row) ** 2 + (aims[1] - middle_col) ** 2
        fits[rows] = _within(apart[rows], reach, own) & _within(miss, _MISS * trees.radius, own)
    return owner, apart, fits


def _within(squares: Array, cells: Array, owner: Array) -> Array:
    """Which squared distances are at most the `cells` of their tree."""
    return squares <= (cells**2).astype(np.int32).take(owner)


def _rounded(labels: Array, least: Array) -> Array:
    """Keep the cells that share their label with at `least` so many of their eight neighbours."""
    alike = np.zeros(labels.shape, np.uint8)
    for step in ((0, 1), (1, 0), (1, 1), (1, -1)):
        here, there = neighbours(step)
        same = labels[here] == labels[there]
        alike[here] += same
        alike[there] += same
    return labels * (alike >= least)
