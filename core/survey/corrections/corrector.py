"""The corrections themselves, which `update_trees` and the map's toolbar share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Bounds
from ...errors import CrownwiseError
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import around, single_rings
from ...io.vectors import (
    Geometry,
    closed,
    geometries_of,
    pieces,
    point_at,
    united,
    whole_polygons,
    without,
    without_hairlines,
)
from ...layers.given_tops import Fate
from ...raster.peaks import climb
from ...raster.regions import Regions
from ...text import tr
from ...trees.automatic.probabilities import conifer_chances
from ...trees.editing import likeliest_top, with_new_tops, without_gone
from ...trees.measures.attributes import size_columns
from ...trees.measures.leaf_type import EVEN_SCORE, leaf_types
from ..survey import Survey
from .heights import measure_top
from .scene import Scene
from .tree import Edit, Place, Tree

# Lengths are metres. A click means a peak within the first. Within the second, a new
# top can change a crown, and other trees tell it the ground.
_SNAP, _REACH = 0.75, 15.0
# Crowns with up to this gap between them can be merged.
_WIDEST_GAP = 1.5
# A wider polygon is no crown, and no part of one.
_WIDEST_CROWN = 100.0
# A height on a slope is measured again to within this, as the ground around it changes a little.
_SAME_APEX = 0.3
_DECIMALS = 3


@dataclass(frozen=True)
class Corrector:
    """Changes `Tree`s in place. A method that raises a `CrownwiseError` has changed none."""

    survey: Survey
    #: The trees whose crowns may touch these bounds, always as the same objects.
    find: Callable[[Bounds], Sequence[Tree]]
    min_height: float

    def place(self, new: Sequence[Tree], spread: bool = True) -> list[Fate]:
        """Give crowns to tops that have none and stand near each other; the fate of each."""
        scene = self._scene(_around_places([tree.place for tree in new], _REACH), new)
        numbers = np.arange(len(scene.trees) - len(new), len(scene.trees))
        fates = self._fates(scene, numbers)
        grown = numbers[np.equal(fates, Fate.CROWN)]
        labels = with_new_tops(scene.stand(), scene.labels, grown, spread)
        outlines = scene.reshaped(labels)
        for number in grown:
            _give_foothold(scene.trees[number], scene, outlines)
        self._reshape(scene, outlines)
        self._measure_tops(scene, new)
        return fates

    def measure(self, moved: Sequence[Tree]) -> None:
        """New values for tops near each other that have moved within their own crowns."""
        scene = self._scene(_around_places([tree.place for tree in moved], _REACH))
        self._measure_tops(scene, moved)

    def unmoved(self, suspects: Sequence[Tree], heights: Mapping[Tree, float]) -> list[Tree]:
        """Of tops near each other, those whose `heights` differ only because of a slope."""
        scene = self._scene(_around_places([tree.place for tree in suspects], _REACH))
        return [
            tree
            for tree, now in ((tree, measure_top(scene, tree)) for tree in suspects)
            if now.is_corrected and abs(now.height - heights[tree]) < _SAME_APEX
        ]

    def remove(self, gone: Sequence[Tree]) -> None:
        """Take out trees near each other. A crown joins the neighbours that it is part of."""
        parts = [tree for tree in gone if tree.crown is not None and _is_crown_sized(tree.crown)]
        for tree in gone:
            tree.is_gone = True
        if parts:
            scene = self._scene(_around_shapes([tree.crown for tree in parts], 1.0))
            self._reshape(scene, scene.reshaped(without_gone(scene.stand(), scene.labels)))
        for tree in gone:
            tree.crown = None

    def tree_at(self, place: Place) -> Tree:
        """The smallest crown that holds the place."""
        point = point_at(*place)
        near = (tree for tree in self.find((*place, *place)) if tree.crown is not None)
        holding = [(tree.crown.GetArea(), tree) for tree in near if tree.crown.Intersects(point)]
        if not holding:
            raise CrownwiseError(tr("There is no tree here. Click inside a crown."))
        return min(holding, key=lambda pair: pair[0])[1]

    def add(self, click: Place, within: Tree | None = None) -> Tree:
        """A new tree at the click, or at a peak near it; `within` confines it to that crown."""
        scene = self._scene(_around_places([click], _SNAP))
        heights = scene.patch.heights
        if within is not None:
            heights = np.where(scene.mask(within.crown), heights, np.float32(np.nan))
        clicked = scene.grid.index(*np.c_[list(click)])
        peak = climb(heights, *clicked, max(_SNAP / scene.grid.cell, 1))
        # On a slope the click is meant as it is, and must not creep towards the taller neighbour.
        rows, cols = peak if np.array_equal(peak, climb(heights, *peak, 1.5)) else clicked
        tree = Tree(scene.place_of(rows[0], cols[0]))
        (fate,) = self.place([tree], spread=within is None)
        if fate == Fate.DUPLICATE:
            raise CrownwiseError(tr("A tree has its top here already. Click on the other top."))
        if fate != Fate.CROWN:
            message = tr("No tree can stand here: the top would be {reason}.")
            raise CrownwiseError(message.format(reason=fate.explained()))
        tree.mark(Edit.ADDED if within is None else Edit.SPLIT)
        if within is not None:
            within.mark(Edit.SPLIT)
        return tree

    def merge(self, kept: Tree, other: Tree) -> None:
        """`kept` gets both crowns and the higher top."""
        if kept is other:
            raise CrownwiseError(tr("That is the same tree. Click on its neighbour."))
        both = united([kept.crown, other.crown])
        apart = CrownwiseError(tr("These crowns do not touch. Choose two neighbours."))
        if kept.crown.Distance(other.crown) > _WIDEST_GAP:
            raise apart
        scene = self._scene(_around_shapes([both], _WIDEST_GAP))
        tops = [point_at(*scene.top_of(tree)) for tree in (kept, other)]
        if not _holds_all(without_hairlines(both), tops):
            rest = (x.crown for x in scene.trees if x not in (kept, other))
            both = united([both, without(closed(both, 2 * _WIDEST_GAP), rest)])
            if not _holds_all(without_hairlines(both), tops):
                raise apart
        heights = scene.stand().top_heights
        is_lower = heights[scene.trees.index(kept)] < heights[scene.trees.index(other)]
        kept.top = scene.top_of(other) if is_lower else kept.top
        _set_crown(kept, both, scene.top_of(kept))
        if is_lower:
            self._measure_tops(scene, [kept])
            kept.measured.update({} if other.ground is None else {"ground_elevation": other.ground})
        kept.mark(Edit.MERGED)
        kept.absorbed = other
        other.is_gone, other.crown = True, None

    def cut(self, start: Place, end: Place) -> Tree:
        """Split the crown at the middle of a line along it. The side with the top keeps the id."""
        middle, along = np.add(start, end) / 2, np.subtract(end, start)
        tree = self.tree_at((middle[0], middle[1]))
        scene = self._scene(_around_shapes([tree.crown], _REACH))
        top, along = scene.top_of(tree), along * 2 * _WIDEST_CROWN / np.hypot(*along)
        aside = np.array([-along[1], along[0]])
        aside *= -1 if aside @ (top - middle) > 0 else 1
        corners = middle + np.array([-along, along, along + aside, aside - along, -along])
        (far_side,) = geometries_of(single_rings(*corners.T[:, None]))
        parts = pieces(tree.crown.Intersection(far_side))
        part = min(parts, key=point_at(*middle).Distance, default=None)
        inside = None if part is None else scene.mask(part) & ~np.isnan(scene.patch.heights)
        if inside is None or not inside.any():
            raise CrownwiseError(tr("The line cuts nothing off. Draw it across the crown."))
        rest = tree.crown.Difference(part)
        cell = likeliest_top(scene.patch.heights, scene.grid.cell, inside, scene.mask(rest))
        new = Tree(scene.place_of(*divmod(cell, scene.grid.cols)))
        for each, crown, place in ((tree, rest, top), (new, part, new.place)):
            _set_crown(each, crown, place)
            each.mark(Edit.SPLIT)
        self._measure_tops(scene, [new])
        return new

    def _scene(self, bounds: Bounds, new: Sequence[Tree] = ()) -> Scene:
        near = [tree for tree in self.find(bounds) if tree.crown is not None]
        return Scene(self.survey, [*near, *new], bounds)

    def _fates(self, scene: Scene, numbers: Iterable[int]) -> list[Fate]:
        cells = list(zip(scene.rows.tolist(), scene.cols.tolist()))
        taken = {
            x for x, tree in zip(cells, scene.trees) if tree.crown is not None and not tree.is_gone
        }
        fates = []
        for number in numbers:
            height = scene.patch.heights[cells[number]]
            place = self.survey.grid.index(*np.array(scene.trees[number].top))
            faults = {
                Fate.OUTSIDE: not self.survey.grid.whole.holds(*place),
                Fate.NO_DATA: np.isnan(height),
                Fate.TOO_LOW: height < self.min_height,
                Fate.DUPLICATE: cells[number] in taken,
            }
            fates.append(next((fate for fate, holds in faults.items() if holds), Fate.CROWN))
            taken.add(cells[number])
        return fates

    def _reshape(self, scene: Scene, outlines: dict[Tree, Geometry]) -> None:
        for tree, outline in outlines.items():
            if tree.is_gone:
                tree.crown = outline if pieces(outline) else None
            elif pieces(outline):
                _set_crown(tree, outline, scene.top_of(tree))
                tree.edit = tree.edit or Edit.RESHAPED

    def _measure_tops(self, scene: Scene, trees: Sequence[Tree]) -> None:
        for tree in trees:
            height, ground, _ = measure_top(scene, tree)
            tree.measured |= {"height": _value(height), "ground_elevation": _value(ground)}
            if tree.crown is None:
                tree.measured |= dict.fromkeys(("area", "diameter"))
        # All in one go, since the network looks at the whole scene each time.
        crowned = [tree for tree in trees if tree.crown is not None]
        polygons = whole_polygons(tree.crown for tree in crowned)
        cells = Regions(len(crowned), *cells_inside(polygons, scene.grid, scene.grid.whole))
        scores = conifer_chances(scene.patch, cells)
        for tree, score, kind in zip(crowned, scores, leaf_types(scores, EVEN_SCORE).tolist()):
            tree.guessed = {"p_conifer": _value(score), "leaf_type": kind or None}


def box_of(shape: Geometry) -> Bounds:
    west, east, south, north = shape.GetEnvelope()
    return west, south, east, north


def _around_places(places: Sequence[Place], margin: float) -> Bounds:
    return around(np.tile(np.array(places), 2) + np.array([-1, -1, 1, 1]) * margin)


def _around_shapes(shapes: Sequence[Geometry], margin: float) -> Bounds:
    return around(np.array([box_of(x) for x in shapes]) + np.array([-1, -1, 1, 1]) * margin)


def _is_crown_sized(shape: Geometry) -> bool:
    west, south, east, north = box_of(shape)
    return max(east - west, north - south) <= _WIDEST_CROWN


def _holds_all(shape: Geometry, points: Sequence[Geometry]) -> bool:
    """Whether one and the same piece is the nearest to each point."""
    parts = pieces(shape)
    return len({int(np.argmin([part.Distance(x) for part in parts])) for x in points}) == 1


def _set_crown(tree: Tree, outline: Geometry, top: Place) -> None:
    """One piece around the top, unless the crown had several before."""
    parts = pieces(without_hairlines(outline)) or pieces(outline)
    if tree.crown is None or len(pieces(tree.crown)) == 1:
        parts = [min(parts, key=point_at(*top).Distance)]
    tree.crown = united(parts)
    sizes = size_columns(np.array(tree.crown.GetArea()))
    tree.measured |= {name: _value(size) for name, size in sizes.items()}


def _give_foothold(tree: Tree, scene: Scene, outlines: dict[Tree, Geometry]) -> None:
    """A top near the corner of its cell can lie just outside the outline that the cells give."""
    point, outline = point_at(*tree.place), outlines[tree] if tree in outlines else united([])
    if not outline.Contains(point):
        gap = outline.Distance(point) if pieces(outline) else 0.0
        disc = point.Buffer(gap + scene.grid.cell / 4, 2)
        for other in scene.trees:
            shape = outlines.get(other, other.crown)
            if other is not tree and shape is not None and shape.Intersects(disc):
                outlines[other] = without(shape, [disc])
        outlines[tree] = united([outline, disc])


def _value(number: float | Array) -> float | None:
    return None if np.isnan(number) else round(float(number), _DECIMALS)
