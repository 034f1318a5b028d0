"""Trees as the best regions of several smoothing levels, after Straub (2003)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage, sparse

from ...arrays import Array
from ...raster.basins import find_basins
from ...raster.curvature import laplacian
from ...raster.labels import connected_to_markers, fill_small_holes, relabelled
from ...raster.pooling import Pooling
from ...raster.reducers import first_come
from ...raster.regions import Regions, RegionShapes
from ...raster.smoothing import GAUSSIAN_REACH, gaussian
from ...settings.scale_space import HypothesisSettings, ImageSettings
from ..patch import LARGEST_HOLE_AREA, CanopyPatch, Trees
from ..slopes import upright_heights
from . import memberships

#: Name of the patch's layer with the vegetation index.
NDVI = "ndvi"


@dataclass(frozen=True)
class Hypotheses:
    """The regions of one level that may be trees. Region `i` has the label `i + 1`."""

    labels: Array
    #: `membership`, the four that it is the least of, and `sigma`.
    columns: dict[str, Array]

    def __len__(self) -> int:
        return len(self.columns["membership"])


def find_trees(
    patch: CanopyPatch,
    settings: HypothesisSettings,
    min_height: float,
    vital_ndvi: float = ImageSettings.vital_ndvi,
    as_published: bool = False,
) -> Trees:
    """The regions of several smoothings that look most like trees of `min_height` metres or more.

    If the patch has the layer `NDVI`, a mean of `vital_ndvi` counts as clearly alive. With
    `as_published`, roundness and rivalry follow the paper to the letter.
    """
    if as_published:
        settings = replace(settings, border_membership=0.0)
    pooling = Pooling.of(patch.grid)
    heights = pooling.highest(patch.heights)
    ndvi = pooling.mean(patch.layers[NDVI]) if NDVI in patch.layers else None
    levels = [
        hypotheses(heights, pooling.cell, sigma, settings, min_height, ndvi, vital_ndvi)
        for sigma in level_sigmas(settings)
    ]
    labels, columns = best_hypotheses(levels, settings.same_tree_overlap, as_published)
    labels = pooling.expand_labels(labels) * (patch.heights >= min_height / 2)

    # Each tree stands on the cell of its crown that is nearest to the centroid.
    count = len(columns["membership"])
    corners = [
        (b[0].start, b[1].start) if b else (0, 0) for b in ndimage.find_objects(labels, count)
    ]
    regions = RegionShapes(labels, *np.array(corners, dtype=np.intp).reshape(-1, 2).T)
    distance = np.zeros(len(regions.cells), dtype=np.float32)
    for along in regions.offsets:
        distance += (along - regions.mean(along)[regions.owner]) ** 2
    rows, cols = regions.best_cells(-distance)
    present = labels[rows, cols] == np.arange(1, count + 1)
    labels = connected_to_markers(labels, rows[present], cols[present])
    crowns = Regions.of_labels(labels, count)
    tall = crowns.max(crowns.values(patch.heights)).astype(patch.heights.dtype)
    kept = np.flatnonzero(tall >= min_height)
    labels = fill_small_holes(relabelled(labels, kept, count), LARGEST_HOLE_AREA / patch.cell**2)
    radius = np.sqrt(np.bincount(labels.ravel(), minlength=1)[1:] / np.pi) * patch.cell
    fields = {name: values[kept] for name, values in columns.items()}
    trees = Trees(
        rows[kept], cols[kept], labels, {"height": tall[kept], "radius": radius, **fields}
    )
    return upright_heights(patch, trees)


def margin(settings: HypothesisSettings, cell: float) -> float:
    """The widest crown's radius, a large rival beyond it, and the reach of the smoothing."""
    radii = (math.sqrt(area / math.pi) for area in (settings.largest_area, settings.large_area))
    return sum(radii) + GAUSSIAN_REACH * settings.largest_sigma


def level_sigmas(settings: HypothesisSettings) -> list[float]:
    count = int(2 * math.log2(settings.largest_sigma / settings.smallest_sigma) + 1e-6) + 1
    return [settings.smallest_sigma * 2 ** (level / 2) for level in range(count)]


def hypotheses(
    heights: Array,
    cell: float,
    sigma: float,
    settings: HypothesisSettings,
    min_height: float,
    ndvi: Array | None = None,
    vital_ndvi: float = ImageSettings.vital_ndvi,
) -> Hypotheses:
    """Segment one level and keep the regions whose least membership is high enough."""
    surface = gaussian(heights, sigma, cell)
    bend = laplacian(surface, cell)
    relief = bend**2 if settings.segmentation == "laplacian" else surface
    labels, rows, cols = find_basins(relief)
    whole = RegionShapes(labels * (heights >= min_height / 2), rows, cols)
    values = whole.values(heights)
    tall = whole.max(values).astype(values.dtype)
    floors = np.where(tall >= min_height, settings.edge_fraction * tall.clip(0), np.inf)
    labels = whole.painted(values >= floors[whole.owner])
    regions = RegionShapes(labels, rows, cols)
    columns = {
        "m_size": memberships.size(regions.sizes * cell**2, settings),
        "m_circularity": memberships.circularity(regions, settings),
        "m_convexity": (regions.mean(regions.values(bend)) < 0).astype(float),
        "m_vitality": np.full(len(rows), np.nan)
        if ndvi is None
        else memberships.vitality(regions, ndvi, vital_ndvi),
    }
    least = np.fmin.reduce(list(columns.values()))
    columns = {"membership": least, **columns, "sigma": np.full(len(rows), sigma)}
    valid = np.flatnonzero((least > 0) & (least >= settings.min_membership))
    labels = relabelled(labels, valid, len(rows))
    return Hypotheses(labels, {name: values[valid] for name, values in columns.items()})


def best_hypotheses(
    levels: list[Hypotheses], overlap: float, with_vitality: bool = False
) -> tuple[Array, dict[str, Array]]:
    """Labels and fields of the regions that no better outline of the same tree displaces.

    `with_vitality` is the published rule, under which the greenest bough can displace its whole
    crown. Among equals the rounder wins, then the finer level. Cells that two trees claim go to
    the better.
    """
    columns = {k: np.concatenate([lv.columns[k] for lv in levels]) for k in levels[0].columns}
    shape = np.minimum(columns["m_circularity"], columns["m_size"])
    merit = columns["membership"] if with_vitality else shape
    order = np.lexsort((-columns["m_circularity"], -merit))
    count, ranks = len(order), np.argsort(order).astype(np.int32)
    starts = np.cumsum([0, *map(len, levels)])
    stack = [
        np.append(np.int32(count), ranks[start : start + len(level)])[level.labels]
        for level, start in zip(levels, starts)
    ]
    chosen = first_come(*_rivals(stack, count, overlap), count)
    numbers = np.where(np.r_[chosen, False], np.cumsum(np.r_[chosen, False]), count + 1)
    labels = np.minimum.reduce([numbers.astype(np.int32)[ranked] for ranked in stack])
    labels[labels > count] = 0
    return labels, {name: values[order[chosen]] for name, values in columns.items()}


def _rivals(stack: list[Array], count: int, overlap: float) -> tuple[Array, Array]:
    """Ranks of the better and the worse of each two regions that overlap strongly.

    `stack` has each cell's rank at each level, and `count` where it has no region.
    """
    flat = [ranked.ravel() for ranked in stack]
    # Runs of cells that agree at all levels are counted once, with their length.
    runs = np.flatnonzero(np.r_[True, np.logical_or.reduce([f[1:] != f[:-1] for f in flat])])
    lengths = np.diff(np.r_[runs, len(flat[0])])
    table = np.column_stack([f[runs] for f in flat])
    present = table < count
    per_run = present.sum(axis=1)
    layout, shape = (table[present], np.r_[0, np.cumsum(per_run)]), (len(runs), count)
    holds = sparse.csr_matrix((np.ones(len(layout[0]), dtype=np.int32), *layout), shape)
    cells = sparse.csr_matrix((np.repeat(lengths, per_run).astype(np.int32), *layout), shape)
    shared = (holds.T.tocsr() @ cells).tocoo()
    sizes = shared.diagonal()
    strong = shared.data > overlap * np.minimum(sizes[shared.row], sizes[shared.col])
    strong &= shared.row < shared.col
    return shared.row[strong], shared.col[strong]
