"""The default method of Map trees: a network finds the crowns, on finer cells where it must."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...raster.grid import Grid, Window
from ...raster.islands import islands
from ...raster.labels import connected_to_markers, relabelled
from ...raster.morphology import box_sum, dilate
from ...raster.rescaling import Rescaling
from ...settings.automatic import AutomaticSettings
from ...surface.binning import ECHOES
from ...surface.built_classes import VEGETATION
from ...surface.wires import without_wires
from ..measures.leaf_type import EVEN_SCORE, leaf_types
from ..patch import CanopyPatch, Trees
from .candidates import accepted, find_candidates
from .crowns import draw_crowns
from .features import CELL
from .network import Answers, Weights, answers_for, load_weights
from .probabilities import probabilities, tree_evidence

# Metres. The network sees 35 m around a cell, and a crown reaches 15 m from its top.
_MARGIN = 50.0
# Metres of land without data across which trees have no effect on each other.
_APART = 32.0
# The change of every candidate's log-odds over all sensitivities, and with half the scale.
_SENSITIVITY_SPAN, _PER_HALVING = 4.0, 0.8
# The network knows no lower trees. They are enlarged, by a factor of up to this.
_LOWEST_TREE, _LARGEST_ZOOM = 2.0, 8
# A closer look needs cells that are at most this much larger than those it works on.
_COARSEST_SOURCE = 1.25
_CLOSE_LOOK_CELLS = 768
# For the outlines, the side of a coarse cell is cut into up to so many parts.
_MOST_PARTS = 4


@dataclass(frozen=True)
class _Search:
    settings: AutomaticSettings
    min_height: float
    weights: Weights
    #: All lengths and heights are enlarged by this factor for the network.
    zoom: int = 1

    @property
    def cell(self) -> float:
        return CELL * self.settings.crown_scale / self.zoom

    @property
    def leniency(self) -> float:
        """Added to each candidate's log-odds. Where crowns are narrow, faint ones are trees too."""
        narrowness = -math.log2(self.settings.crown_scale)
        return _SENSITIVITY_SPAN * (self.settings.sensitivity - 0.5) + _PER_HALVING * narrowness


def margin(settings: AutomaticSettings, cell: float) -> float:
    return _MARGIN * settings.crown_scale + 4 * cell


def find_trees(
    patch: CanopyPatch,
    settings: AutomaticSettings,
    min_height: float,
    weights: Weights | None = None,
) -> Trees:
    raw = patch.layers.get(VEGETATION, patch.raw) if settings.exclude_buildings else patch.raw
    # Without spikes but with pits, which tell the network how open a crown is.
    heights = np.minimum(raw, patch.heights)
    # A lone cell amid NoData, as from a stray point, shows no crown.
    heights[box_sum((~np.isnan(heights)).view(np.uint8), 5) == 1] = np.nan
    search = _Search(settings, min_height, weights or load_weights())
    trees = _by_island(search, patch.grid, heights, patch.layers.get(ECHOES))
    if settings.exclude_buildings:
        # The network finds the tree under a wire, but may put its top on the wire.
        beneath = without_wires(patch.heights, raw, patch.cell)[trees.rows, trees.cols]
        height = np.minimum(trees.columns["height"], beneath)
        trees = replace(trees, columns={**trees.columns, "height": height})
    return _only(trees, trees.columns["height"] >= min_height)


def _by_island(search: _Search, grid: Grid, heights: Array, echoes: Array | None) -> Trees:
    """The same trees as `_trees` finds, but quickly among scattered plots or points."""
    has_data, parts = ~np.isnan(heights), []
    if 2 * np.count_nonzero(has_data) > heights.size:
        return _trees(search, grid, heights, echoes)
    side = math.ceil(_APART * search.settings.crown_scale / 2 / grid.cell)
    for window, own in islands(has_data, side, grid.cells(2 * search.cell) + 2):
        at = window.within(grid.whole)
        part = np.where(own, heights[at], np.float32(np.nan))
        if np.nanmax(part) >= search.min_height:
            found = _trees(search, grid.part(window), part, None if echoes is None else echoes[at])
            parts.append((window, found))
    return _joined(parts, grid.whole) if parts else _no_trees(grid)


def _no_trees(grid: Grid) -> Trees:
    cells, values = np.empty(0, np.intp), np.empty(0)
    columns = {"height": values, "confidence": values, "p_conifer": values}
    columns["leaf_type"] = leaf_types(values, EVEN_SCORE)
    return Trees(cells, cells, np.zeros(grid.shape, np.int32), columns)


def _trees(search: _Search, grid: Grid, heights: Array, echoes: Array | None) -> Trees:
    """Those of this zoom, but where they are too small for it, those of the next."""
    trees, too_small = _at_one_zoom(search, grid, heights, echoes)
    if too_small is None or not too_small.any():
        return trees
    closer, doubtful = replace(search, zoom=2 * search.zoom), too_small[trees.rows, trees.cols]
    labels = np.asarray(trees.labels)
    undecided = np.r_[False, doubtful][labels] | too_small & (labels == 0)
    parts = [(grid.whole, _only(trees, ~doubtful))]
    for block in grid.blocks(grid.cells(_CLOSE_LOOK_CELLS * closer.cell), np.array([grid.bounds])):
        rows, cols = (
            np.flatnonzero(undecided[block.within(grid.whole)].any(axis)) for axis in (1, 0)
        )
        if len(rows):
            (north, south), (west, east) = rows[[0, -1]].tolist(), cols[[0, -1]].tolist()
            needed = Window(block.row + north, block.col + west, south - north + 1, east - west + 1)
            window = grid.around(needed, _MARGIN * closer.cell / CELL)
            at = window.within(grid.whole)
            found = _trees(
                closer, grid.part(window), heights[at], None if echoes is None else echoes[at]
            )
            rows, cols = found.rows + window.row, found.cols + window.col
            parts.append((window, _only(found, block.holds(rows, cols) & undecided[rows, cols])))
    return _joined(parts, grid.whole)


def _at_one_zoom(
    search: _Search, grid: Grid, source: Array, echoes: Array | None
) -> tuple[Trees, Array | None]:
    """The trees, and where a closer look is needed; None if the cells allow none."""
    scale = Rescaling.of(grid, search.cell)
    heights = scale.apply(source) * np.float32(search.zoom)
    answers = answers_for(heights, (scale.rows.new_first, scale.cols.new_first), search.weights)
    is_built = (answers.built > 0) & search.settings.exclude_buildings
    foliage = np.where(is_built, np.float32(np.nan), heights)
    candidates = find_candidates(answers, ~np.isnan(foliage))
    candidates = accepted(candidates, search.leniency)
    rows, cols, labels = draw_crowns(
        answers, candidates, foliage, (answers.cover > 0) & ~np.isnan(heights)
    )
    columns = probabilities(
        tree_evidence(answers, candidates, labels, heights, echoes, scale), search.weights
    )
    rows, cols = scale.highest_sources(source, rows, cols)
    trees = Trees(rows, cols, labels, {"height": source[rows, cols], **columns})
    if scale.rows.ratio != 1:
        trees = _on_source_cells(trees, scale, ~np.isnan(source))
    if search.zoom == _LARGEST_ZOOM or grid.cell > _COARSEST_SOURCE * search.cell / 2:
        return trees, None
    too_small = _too_small(search, answers, heights)
    return trees, too_small[
        np.ix_(*(x.new_cells(np.arange(x.size)) for x in (scale.rows, scale.cols)))
    ]


def _too_small(search: _Search, answers: Answers, heights: Array) -> Array:
    tallest_near = dilate(np.nan_to_num(heights), 2)
    is_wanted = tallest_near >= min(search.min_height, _LOWEST_TREE) * search.zoom
    result: Array = is_wanted & ((answers.small > 0) | (tallest_near < _LOWEST_TREE))
    return result


def _on_source_cells(trees: Trees, scale: Rescaling, has_data: Array) -> Trees:
    """Of tops that share a coarser source cell, the first stays. Outlines keep their detail."""
    is_first = np.zeros(len(trees), bool)
    is_first[np.unique(trees.rows * has_data.shape[1] + trees.cols, return_index=True)[1]] = True
    trees = _only(trees, is_first & ~np.isnan(trees.columns["height"]))
    labels, fine = np.asarray(trees.labels), None
    parts = min(int(1.25 / scale.rows.ratio), _MOST_PARTS)
    if parts > 1:
        fine = scale.labels_back(labels, parts) * has_data.repeat(parts, 0).repeat(parts, 1)
        fine = _around_tops(trees, fine, parts)
    labels = scale.labels_back(labels)
    labels = _around_tops(trees, np.multiply(labels, has_data, out=labels))
    return replace(trees, labels=labels, fine_labels=fine)


def _only(trees: Trees, kept: Array) -> Trees:
    if kept.all():
        return trees
    labels, fine = (
        None if each is None else relabelled(each, np.flatnonzero(kept), len(trees))
        for each in (trees.labels, trees.fine_labels)
    )
    columns = {name: values[kept] for name, values in trees.columns.items()}
    return Trees(trees.rows[kept], trees.cols[kept], labels, columns, fine)


def _joined(parts: list[tuple[Window, Trees]], whole: Window) -> Trees:
    """Where crowns overlap, that of the earlier part keeps the cells."""
    rows = np.concatenate([trees.rows + window.row for window, trees in parts])
    cols = np.concatenate([trees.cols + window.col for window, trees in parts])
    columns = {
        x: np.concatenate([trees.columns[x] for _, trees in parts]) for x in parts[0][1].columns
    }
    trees = Trees(rows, cols, columns=columns)
    first, fine = parts[0][1], None
    if first.fine_labels is not None:
        split = len(first.fine_labels) // parts[0][0].rows
        fine = _around_tops(trees, _pasted(parts, whole, split), split)
    return replace(trees, labels=_around_tops(trees, _pasted(parts, whole)), fine_labels=fine)


def _pasted(parts: list[tuple[Window, Trees]], whole: Window, split: int = 1) -> Array:
    """The parts' labels, numbered through; their fine labels if cells are `split`."""
    labels, count = np.zeros(whole.split(split).shape, np.int32), 0
    for window, trees in parts:
        own = np.asarray(trees.labels if split == 1 else trees.fine_labels)
        target = labels[window.split(split).within(whole.split(split))]
        np.add(own, count, out=target, where=(target == 0) & (own != 0))
        count += len(trees)
    return labels


def _around_tops(trees: Trees, labels: Array, parts: int = 1) -> Array:
    """Each crown as one piece that holds its top's cell, whose side has `parts` labels."""
    rows, cols = trees.rows * parts, trees.cols * parts
    for down, across in np.ndindex(parts, parts):
        labels[rows + down, cols + across] = np.arange(1, len(trees) + 1)
    return connected_to_markers(labels, rows, cols)
