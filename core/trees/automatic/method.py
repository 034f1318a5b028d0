"""The default method of Map trees: a network finds the crowns, on finer cells where it must."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...raster.grid import Grid, Window
from ...raster.islands import islands
from ...raster.labels import clear_unconnected, relabelled
from ...raster.morphology import box_sum, dilate
from ...raster.rescaling import Rescaling
from ...settings.automatic import AutomaticSettings
from ...surface.binning import ECHOES
from ...surface.built_classes import VEGETATION
from ...surface.wires import without_wires
from ..measures.leaf_type import EVEN_SCORE, leaf_types
from ..patch import CanopyPatch, Seen, Trees
from .candidates import accepted, find_candidates, leniency
from .crowns import draw_crowns
from .features import CELL
from .fusion import TRUST_REACH, fused, trust_in
from .image import SHIPPED, Models
from .network import Answers, answers_for, view_of
from .probabilities import probabilities, tree_evidence

# Metres. The network sees 35 m around a cell, and few crowns reach over 15 m from their top.
_MARGIN = 50.0
# Giants are sought on cells twice as wide, and so with more than twice the margin.
_GIANT_MARGIN, _GIANT = 130.0, "is_giant"
# A place has giants if so many cells in the square around it have these log-odds and this height.
_GIANT_CELLS, _GIANT_SQUARE, _GIANT_ODDS, _LOWEST_GIANT = 250, 41, -1.3, 30.0
# A roof can look like a flat crown. It is a square of so many cells, all with these log-odds.
_ROOF_SQUARE, _ROOF_ODDS = 11, -3.0
# Metres. Among giants, lower trees than this are kept as they were found.
_LOWEST_LOBE = 15.0
# Metres from a top within which other trees can touch its crown.
_NEIGHBOURS = 20.0
# Metres of land without data across which trees have no effect on each other.
_APART = 32.0
# The network knows no lower trees. They are enlarged, by a factor of up to this.
_LOWEST_TREE, _LARGEST_ZOOM = 2.0, 8
# A canopy under so many metres gets a closer look from these log-odds of small crowns.
_TALLEST_SAPLING, _SAPLING_ODDS = 5.0, np.float32(-1.5)
# A closer look needs cells that are at most this much larger than those it works on.
_COARSEST_SOURCE = 1.25
_CLOSE_LOOK_CELLS = 512
# It is taken where this share of the canopy in a square of so many cells has small crowns.
_SMALL_SHARE, _SMALL_SQUARE = 0.45, 15
# For the outlines, the side of a coarse cell is cut into up to so many parts.
_MOST_PARTS = 4


@dataclass(frozen=True)
class _Search:
    settings: AutomaticSettings
    min_height: float
    models: Models
    seen: Seen | None
    #: All lengths and heights are enlarged by this factor for the network.
    zoom: float = 1

    @property
    def cell(self) -> float:
        return CELL * self.settings.crown_scale / self.zoom


def margin(settings: AutomaticSettings, cell: float, has_image: bool = False) -> float:
    return (_MARGIN + has_image * TRUST_REACH) * settings.crown_scale + 4 * cell


def find_trees(
    patch: CanopyPatch,
    settings: AutomaticSettings,
    min_height: float,
    models: Models = SHIPPED,
) -> Trees:
    raw = patch.layers.get(VEGETATION, patch.raw) if settings.exclude_buildings else patch.raw
    # Without spikes but with pits, which tell the network how open a crown is.
    heights = np.minimum(raw, patch.heights)
    # A lone cell amid NoData, as from a stray point, shows no crown.
    if np.isnan(heights).any():
        heights[box_sum((~np.isnan(heights)).view(np.uint8), 5) == 1] = np.nan
    search = _Search(settings, min_height, models, patch.seen)
    wanted = patch.wanted or patch.grid.whole
    trees = _by_island(search, patch.grid, heights, patch.layers.get(ECHOES), wanted)
    if settings.exclude_buildings:
        # The network finds the tree under a wire, but may put its top on the wire.
        beneath = without_wires(patch.heights, raw, patch.cell)[trees.rows, trees.cols]
        height = np.minimum(trees.columns["height"], beneath)
        trees = replace(trees, columns={**trees.columns, "height": height})
    wider = (
        _GIANT_MARGIN * settings.crown_scale + 4 * patch.cell if trees.columns[_GIANT].any() else 0
    )
    trees = only(trees, trees.columns["height"] >= min_height)
    columns = {name: values for name, values in trees.columns.items() if name != _GIANT}
    return replace(trees, columns=columns, is_round=True, margin=wider)


def built_cells(patch: CanopyPatch) -> Array:
    """Where the network sees a roof or a wire. It needs the `margin` of the default settings."""
    answers, scale, heights = view_of(patch, SHIPPED.heights, CELL)
    rows, cols = (axis.new_cells(np.arange(axis.size)) for axis in (scale.rows, scale.cols))
    return _is_built(answers, heights).take(cols, axis=1).take(rows, axis=0)


def _is_built(answers: Answers, heights: Array) -> Array:
    is_sure, is_roof = answers.built > 0, (answers.built > _ROOF_ODDS) & (heights > _LOWEST_TREE)
    if np.count_nonzero(is_roof) < _ROOF_SQUARE**2:
        return is_sure
    middles = box_sum(is_roof.view(np.uint8), _ROOF_SQUARE) == _ROOF_SQUARE**2
    return is_sure | is_roof & (box_sum(middles.astype(np.int16), 2 * _ROOF_SQUARE - 1) > 0)


def _by_island(
    search: _Search, grid: Grid, heights: Array, echoes: Array | None, wanted: Window
) -> Trees:
    """The same trees as `_trees` finds, but quickly among scattered plots or points."""
    if 2 * np.count_nonzero(np.isnan(heights)) < heights.size:
        return _trees(search, grid, heights, echoes, wanted)
    side, parts = math.ceil(_APART * search.settings.crown_scale / 2 / grid.cell), []
    for window, own in islands(~np.isnan(heights), side, grid.cells(2 * search.cell) + 2):
        at = window.within(grid.whole)
        part = np.where(own, heights[at], np.float32(np.nan))
        if np.nanmax(part) >= search.min_height:
            inputs = grid.part(window), part, None if echoes is None else echoes[at]
            parts.append((window, _trees(search, *inputs, wanted.counted_from(window))))
    empty = _no_trees(grid)
    if parts and (fine := parts[0][1].fine_labels) is not None:
        shape = grid.whole.split(len(fine) // parts[0][0].rows).shape
        empty = replace(empty, fine_labels=np.zeros(shape, np.int32))
    return _joined(empty, parts) if parts else empty


def _no_trees(grid: Grid) -> Trees:
    cells, values = np.empty(0, np.intp), np.empty(0)
    columns = {"height": values, "confidence": values, "p_conifer": values}
    columns |= {"leaf_type": leaf_types(values, EVEN_SCORE), _GIANT: values > 0}
    return Trees(cells, cells, np.zeros(grid.shape, np.int32), columns)


def _trees(
    search: _Search, grid: Grid, heights: Array, echoes: Array | None, wanted: Window
) -> Trees:
    """Find trees at this scale, and search again where the crowns are too small or too large.

    Far outside `wanted`, the small ones are left out.
    """
    trees, undecided, too_large = _at_one_zoom(search, grid, heights, echoes, wanted)
    if too_large is not None and too_large[trees.rows, trees.cols].any():
        giants = _at_one_zoom(replace(search, zoom=0.5), grid, heights, echoes, grid.whole)[0]
        is_lobe = too_large[trees.rows, trees.cols] & (trees.columns["height"] > _LOWEST_LOBE)
        giants = only(giants, too_large[giants.rows, giants.cols])
        trees = _with_giants(only(trees, ~is_lobe), giants)
        undecided = None if undecided is None else undecided & ~too_large
    if undecided is None or not undecided.any():
        return trees
    doubtful = undecided[trees.rows, trees.cols]
    undecided = np.r_[False, doubtful][trees.labels] | undecided & (trees.labels == 0)
    trees = only(trees, ~doubtful)
    wanted = grid.around(wanted, _NEIGHBOURS * search.cell / CELL)
    closer = replace(search, zoom=2 * search.zoom)
    return _joined(trees, _close_looks(closer, grid, heights, echoes, undecided, wanted))


def _with_giants(trees: Trees, giants: Trees) -> Trees:
    """The giants, and the trees whose tops lie outside their crowns."""
    labels, shape = np.asarray(giants.labels), np.asarray(trees.labels).shape
    if trees.fine_labels is not None:
        fine = labels if giants.fine_labels is None else giants.fine_labels
        parts = len(trees.fine_labels) // shape[0], len(fine) // shape[0]
        rows, cols = (np.arange(size * parts[0]) * parts[1] // parts[0] for size in shape)
        giants = replace(giants, fine_labels=fine[np.ix_(rows, cols)])
    others = only(trees, labels[trees.rows, trees.cols] == 0)
    return _joined(giants, [(Window(0, 0, *shape), others)])


def _close_looks(
    search: _Search,
    grid: Grid,
    heights: Array,
    echoes: Array | None,
    undecided: Array,
    wanted: Window,
) -> Iterator[tuple[Window, Trees]]:
    """The trees whose tops are `undecided` cells, a part at a time."""
    for block in wanted.divided(grid.cells(_CLOSE_LOOK_CELLS * search.cell)):
        rows, cols = (
            np.flatnonzero(undecided[block.within(grid.whole)].any(axis)) for axis in (1, 0)
        )
        if len(rows):
            (north, south), (west, east) = rows[[0, -1]].tolist(), cols[[0, -1]].tolist()
            needed = Window(block.row + north, block.col + west, south - north + 1, east - west + 1)
            window = grid.around(needed, _MARGIN * search.cell / CELL)
            at = window.within(grid.whole)
            part = grid.part(window), heights[at], None if echoes is None else echoes[at]
            found = _trees(search, *part, needed.counted_from(window))
            rows, cols = found.rows + window.row, found.cols + window.col
            found = only(found, block.holds(rows, cols) & undecided[rows, cols])
            yield window, found
            del found


def _at_one_zoom(
    search: _Search, grid: Grid, source: Array, echoes: Array | None, wanted: Window
) -> tuple[Trees, Array | None, Array | None]:
    """The trees, and where finer and where coarser cells are needed; None if that is nowhere."""
    scale, model = Rescaling.of(grid, search.cell), search.models.heights
    heights = scale.apply(source) * np.float32(search.zoom)
    answers = answers_for(heights, scale.corner, model)
    if search.seen and search.zoom == 1:
        seen = search.seen.at(scale.corner, heights.shape)
        trust = trust_in(answers, seen, ~np.isnan(heights), scale.corner)
        answers = fused(answers, seen, trust, search.models.image.thresholds)
    is_built = _is_built(answers, heights) & search.settings.exclude_buildings
    foliage = np.where(is_built, np.float32(np.nan), heights)
    candidates = find_candidates(answers, ~np.isnan(foliage))
    candidates = accepted(
        candidates, model.thresholds, leniency(search.settings, min(search.zoom, 1))
    )
    rows, cols, labels = draw_crowns(
        answers, candidates, foliage, (answers.cover > 0) & ~np.isnan(heights)
    )
    columns = probabilities(
        tree_evidence(answers, candidates, labels, heights, echoes, scale), model
    )
    rows, cols = scale.highest_sources(source, rows, cols)
    columns[_GIANT] = np.full(len(rows), search.zoom < 1)
    trees = Trees(rows, cols, labels, {"height": source[rows, cols], **columns})
    if scale.rows.ratio > 1:
        near = grid.around(wanted, _NEIGHBOURS * search.cell / CELL)
        trees = replace(trees, labels=_crowns_reaching(labels, scale, near))
    if scale.rows.ratio != 1:
        trees = _on_source_cells(trees, scale, ~np.isnan(source))
    rows, cols = (axis.new_cells(np.arange(axis.size)) for axis in (scale.rows, scale.cols))
    too_small = too_large = None
    if 1 <= search.zoom < _LARGEST_ZOOM and grid.cell <= _COARSEST_SOURCE * search.cell / 2:
        too_small = _too_small(search, answers, heights).take(cols, axis=1).take(rows, axis=0)
    if search.zoom == 1:
        is_giant = (answers.large > _GIANT_ODDS) & (heights > _LOWEST_GIANT)
        if np.count_nonzero(is_giant) >= _GIANT_CELLS:
            is_giant = box_sum(is_giant.astype(np.int16), _GIANT_SQUARE) >= _GIANT_CELLS
            too_large = is_giant.take(cols, axis=1).take(rows, axis=0)
    return trees, too_small, too_large


def _crowns_reaching(labels: Array, scale: Rescaling, window: Window) -> Array:
    """Only those that reach into a window of source cells. On fine cells each outline is dear."""
    (north, south), (west, east) = (
        axis.new_cells(np.array([first, first + size - 1])).clip(0).tolist()
        for axis, first, size in zip((scale.rows, scale.cols), window, window.shape)
    )
    is_near = np.zeros(labels.max(initial=0) + 1, bool)
    is_near[labels[north : south + 1, west : east + 1]] = True
    return labels * is_near[labels]


def _too_small(search: _Search, answers: Answers, heights: Array) -> Array:
    tallest_near = dilate(np.nan_to_num(heights), 2)
    is_wanted = tallest_near >= min(search.min_height, _LOWEST_TREE) * search.zoom
    # Crowded saplings can look like one flat crown, so a low canopy gets the benefit of the doubt.
    is_small = is_wanted & (answers.small > _SAPLING_ODDS * (tallest_near < _TALLEST_SAPLING))
    # Specks amid large crowns hold hardly any trees, but would call for a closer look everywhere.
    small, canopy = (box_sum(x.view(np.uint8), _SMALL_SQUARE) for x in (is_small, is_wanted))
    return is_small & (small >= canopy * _SMALL_SHARE) | is_wanted & (tallest_near < _LOWEST_TREE)


def _on_source_cells(trees: Trees, scale: Rescaling, has_data: Array) -> Trees:
    """Of tops that share a coarser source cell, the first stays. Outlines keep their detail."""
    is_first = np.zeros(len(trees), bool)
    is_first[np.unique(trees.rows * has_data.shape[1] + trees.cols, return_index=True)[1]] = True
    trees = only(trees, is_first & ~np.isnan(trees.columns["height"]))
    labels, fine = np.asarray(trees.labels), None
    parts = min(int(1.25 / scale.rows.ratio), _MOST_PARTS)
    if parts > 1:
        fine = scale.labels_back(labels, parts) * has_data.repeat(parts, 0).repeat(parts, 1)
        fine = _around_tops(trees, fine, parts)
    labels = scale.labels_back(labels)
    labels = _around_tops(trees, np.multiply(labels, has_data, out=labels))
    return replace(trees, labels=labels, fine_labels=fine)


def only(trees: Trees, kept: Array) -> Trees:
    if kept.all():
        return trees
    labels, fine = (
        None if each is None else relabelled(each, np.flatnonzero(kept), len(trees))
        for each in (trees.labels, trees.fine_labels)
    )
    columns = {name: values[kept] for name, values in trees.columns.items()}
    return Trees(trees.rows[kept], trees.cols[kept], labels, columns, fine)


def _joined(first: Trees, parts: Iterable[tuple[Window, Trees]]) -> Trees:
    """Draws into the labels of `first`. Where crowns overlap, the earlier keeps the cells."""
    labels, fine = np.asarray(first.labels), first.fine_labels
    whole, split = Window(0, 0, *labels.shape), 1 if fine is None else len(fine) // len(labels)
    found, count = [first], len(first)
    for window, trees in parts:
        _paste(labels[window.within(whole)], trees.labels, count)
        if fine is not None:
            _paste(fine[window.split(split).within(whole.split(split))], trees.fine_labels, count)
        found.append(Trees(trees.rows + window.row, trees.cols + window.col, None, trees.columns))
        count += len(trees)
        del trees
    rows, cols = np.hstack([(each.rows, each.cols) for each in found])
    columns = {x: np.concatenate([each.columns[x] for each in found]) for x in first.columns}
    trees = Trees(rows, cols, columns=columns)
    fine = None if fine is None else _around_tops(trees, fine, split)
    return replace(trees, labels=_around_tops(trees, labels), fine_labels=fine)


def _paste(target: Array, labels: Array | None, count: int) -> None:
    np.add(np.asarray(labels), count, out=target, where=(target == 0) & (labels != 0))


def _around_tops(trees: Trees, labels: Array, parts: int = 1) -> Array:
    """Makes each crown one piece that holds its top's cell, whose side has `parts` labels."""
    rows, cols = trees.rows * parts, trees.cols * parts
    for down, across in np.ndindex(parts, parts):
        labels[rows + down, cols + across] = np.arange(1, len(trees) + 1)
    clear_unconnected(labels, rows, cols)
    return labels
