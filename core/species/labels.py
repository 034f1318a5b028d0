"""From labelled trees to labelled crowns, their classes, and the areas that are left out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

import numpy as np

from ..arrays import Array
from ..assessment.pairing import Links, best_pairs
from ..assessment.shift import estimate_shift
from ..assessment.tree_set import TreeSet
from ..geometry.overlay import meeting_boxes, points_in_shapes
from ..geometry.shapes import Shapes
from ..groups import components, grouped
from ..raster.reducers import highest
from ..trees.measures.leaf_type import BROADLEAF, CONIFER

#: The class of the rare species of each leaf type, and of those whose leaf type is not known.
POOLS = {CONIFER: "other conifers", BROADLEAF: "other broadleaves", "": "other species"}
#: Metres by which a field plot may lie off the canopy, and a stem beside its crown.
LONGEST_SHIFT, _LEAN = 5.0, 1.0
# A species is rare below this share of the labels, within these numbers of them.
_RARE_SHARE, _RARE_COUNTS = 0.02, (3, 25)
# Square metres. A larger polygon is a stand, and labels every crown in it.
_LARGEST_CROWN = 700.0
_LEAST_OVERLAP = 0.2
# No tree of the canopy is slimmer, in centimetres of DBH per metre of height.
_SLIMMEST = 0.6
# Labels in touching squares of this side, in metres, belong to one plot.
_PLOT_GAP = 15.0
_FEWEST_AREAS, _CUTS = 4, 3


def labelled_crowns(labels: TreeSet, crowns: TreeSet) -> tuple[Array, Array]:
    """The numbers of labels and of the crowns that they name. No crown gets two."""
    shapes = crowns.crowns
    if shapes is None or not len(labels) or not len(crowns):
        return np.empty(0, np.intp), np.empty(0, np.intp)
    if labels.crowns is not None:
        return _by_polygons(labels.crowns, shapes)
    is_measured = ~np.isnan(np.fmax(labels.dbh, labels.height))
    xy = labels.xy.copy()
    for _, own in grouped(plots_of(xy)) if is_measured.any() else ():
        shift = estimate_shift(labels[own], crowns, LONGEST_SHIFT)
        xy[own] += shift.step * shift.is_clear
    label, crown = points_in_shapes(xy, shapes, _LEAN if is_measured.any() else 0)
    height, dbh, top = labels.height[label], labels.dbh[label], crowns.height[crown]
    misfit = np.abs(height - top) / np.fmax(4, 0.25 * top)
    # Most stems under a crown are not its own, but of the trees that it covers.
    thickness = dbh / highest(crown, np.nan_to_num(dbh), len(crowns), 1)[crown]
    is_under = np.where(np.isnan(misfit), (dbh < _SLIMMEST * top) | (thickness < 0.5), misfit > 1)
    out = np.hypot(*(xy[label] - crowns.xy[crown]).T) / (crowns.radius[crown] + _LEAN)
    cost = out + np.nan_to_num(1 - thickness) + np.nan_to_num(misfit, nan=0.5)
    links = Links(label, crown, (cost / 4).clip(0, 1)).where(~is_under)
    # A doubtful pair is worth less than a sure one, so that none is given up to gain two.
    pairs = best_pairs(links, np.ceil(20 * (0.7 - links.cost)).clip(1))
    return pairs.reference, pairs.detected


def _by_polygons(labels: Shapes, crowns: Shapes) -> tuple[Array, Array]:
    label, crown = meeting_boxes(labels.bounds, crowns.bounds, 0)
    a, b = labels.bounds[label], crowns.bounds[crown]
    shared = (np.minimum(a, b)[:, 2:] - np.maximum(a, b)[:, :2]).clip(0).prod(axis=1)
    overlap = shared / (sum((x[:, 2:] - x[:, :2]).prod(axis=1) for x in (a, b)) - shared)
    is_stand = labels.areas > _LARGEST_CROWN
    links = Links(label, crown, 1 - overlap).where((overlap >= _LEAST_OVERLAP) & ~is_stand[label])
    pairs = best_pairs(links, np.ceil(20 * (1 - links.cost)))
    inside, stand = points_in_shapes(crowns.centroids, labels)
    label = np.r_[pairs.reference, stand[is_stand[stand]]]
    crown, first = np.unique(np.r_[pairs.detected, inside[is_stand[stand]]], return_index=True)
    return label[first], crown


def pooled(species: Array, leaf_types: Mapping[str, str]) -> Array:
    """The class of each label. Rare species of one leaf type share one, if there are several."""
    counts = Counter(species.tolist())
    least = np.clip(_RARE_SHARE * len(species), *_RARE_COUNTS)
    rare = {name: POOLS[leaf_types[name]] for name, count in counts.items() if count < least}
    members = Counter(rare.values())
    classes = {name: pool for name, pool in rare.items() if members[pool] > 1}
    return np.array([classes.get(name, name) for name in species.tolist()], dtype=str)


def plots_of(xy: Array) -> Array:
    """A number for each group of places that lies apart from the others."""
    squares, square = np.unique(np.floor(xy / _PLOT_GAP), axis=0, return_inverse=True)
    boxes = np.tile(squares, 2)
    return components(len(squares), *meeting_boxes(boxes, boxes, 1.1))[square.ravel()]


def areas_of(xy: Array, stated: Array) -> Array:
    """A number for each label's area: its `stated` cluster or plot, or else by where it lies.

    Labels in few plots, or mostly in one, are cut into eight areas with as many in each.
    """
    for areas in (np.unique(stated, return_inverse=True)[1], plots_of(xy)):
        sizes = np.bincount(areas)
        if len(sizes) >= _FEWEST_AREAS and sizes.max() <= len(xy) / 2:
            return areas
    areas = np.zeros(len(xy), np.intp)
    for _ in range(_CUTS):
        halves = 2 * areas
        for _, own in grouped(areas):
            along = xy[own, np.ptp(xy[own], axis=0).argmax()]
            halves[own] += along > np.median(along)
        areas = halves
    return areas
