"""The trees around an edit as cells, and the way back from cells to their polygons."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ...arrays import Array, Bounds
from ...geometry.outlines import trace_outlines
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import around
from ...io.vectors import Geometry, geometries_of, united, whole_polygons, without
from ...raster.grid import Grid, Window
from ...raster.reducers import first_of_each
from ...settings.surface import FilterSettings
from ...surface.selective import selective_reach
from ...trees.editing import Stand
from ..survey import Survey
from .tree import Place, Tree

# Metres beyond an edit up to which its neighbours' crowns are looked at.
_FURTHEST = 40.0
_BEYOND_CELLS = 3


class Scene:
    """`trees[i]` has the label `i + 1`. Where crowns overlap, the smaller has the cells."""

    def __init__(self, survey: Survey, trees: Sequence[Tree], bounds: Bounds) -> None:
        self.trees = list(trees)
        crowned = np.flatnonzero([tree.crown is not None for tree in trees])
        polygons = whole_polygons(trees[n].crown for n in crowned)
        boxes = np.vstack([bounds, *([polygons.boxes()] if len(crowned) else [])])
        grid = survey.grid
        window = grid.window(around(boxes)).clipped(
            grid.window(bounds).padded(grid.cells(_FURTHEST))
        )
        self.patch = survey.patch(window.padded(selective_reach(FilterSettings())))
        self.labels = np.zeros(self.grid.shape, np.int32)
        owners, cells = cells_inside(polygons, self.grid, self.grid.whole)
        shown = first_of_each(cells, np.bincount(owners)[owners])
        self.labels.ravel()[cells[shown]] = crowned[owners[shown]] + 1
        highest = first_of_each(owners, -np.nan_to_num(self.patch.heights.ravel()[cells]))
        tops = np.zeros(len(trees), np.intp)
        tops[crowned[owners[highest]]] = cells[highest]
        #: Each top's cell; that of the crown's highest place where the top is not known.
        self.rows, self.cols = np.divmod(tops, self.grid.cols)
        known = np.flatnonzero([tree.top is not None for tree in trees])
        rows, cols = self.grid.index(*np.reshape([trees[n].top for n in known], (-1, 2)).T)
        self.rows[known] = rows.clip(0, self.grid.rows - 1)
        self.cols[known] = cols.clip(0, self.grid.cols - 1)

    @property
    def grid(self) -> Grid:
        return self.patch.grid

    def stand(self) -> Stand:
        is_gone = np.array([tree.is_gone for tree in self.trees], bool)
        return Stand(self.patch.heights, self.grid.cell, self.rows, self.cols, is_gone)

    def top_of(self, tree: Tree) -> Place:
        number = self.trees.index(tree)
        return tree.top or self.place_of(self.rows[number], self.cols[number])

    def place_of(self, row: int, col: int) -> Place:
        x, y = self.grid.xy(np.array(row), np.array(col))
        return float(x), float(y)

    def mask(self, shape: Geometry) -> Array:
        mask = np.zeros(self.grid.shape, bool)
        mask.ravel()[cells_inside(whole_polygons([shape]), self.grid, self.grid.whole)[1]] = True
        return mask

    def reshaped(self, labels: Array) -> dict[Tree, Geometry]:
        """The outlines that differ under these labels.

        The earlier polygons are cut up and handed on, so only the new borders come from cells.
        """
        crowns = [tree.crown for tree in self.trees]
        changed = (labels != self.labels) & (labels > 0)
        parts: dict[int, list[Geometry]] = {}
        for giver in np.unique(self.labels[changed & (self.labels > 0)]).tolist():
            shares = self._shares(crowns[giver - 1], self.labels == giver, labels, giver)
            parts.setdefault(giver, [])
            for label, share in shares.items():
                parts.setdefault(label, []).append(share)
        givers = set(self.labels[changed].tolist())
        present = [crown for crown in crowns if crown is not None]
        spreading = np.unique(labels[changed & (self.labels == 0)])
        for label, shape in self._outlines(labels, spreading):
            parts.setdefault(label, []).append(without(shape, present))
        for label, shapes in parts.items():
            if label and label not in givers and crowns[label - 1] is not None:
                shapes.append(crowns[label - 1])
        return {self.trees[label - 1]: united(shapes) for label, shapes in parts.items() if label}

    def _shares(
        self, crown: Geometry, inside: Array, labels: Array, giver: int
    ) -> dict[int, Geometry]:
        """The crown, which covers the cells `inside`, divided among their new labels."""
        heirs = np.unique(labels[inside])
        if len(heirs) == 1:
            return {int(heirs[0]): crown}
        # Each label goes on beyond the crown, so that the crown's own outline bounds the shares.
        rows, cols = ndimage.find_objects(inside.view(np.uint8))[0]
        box = Window(rows.start, cols.start, rows.stop - rows.start, cols.stop - cols.start)
        window = box.padded(_BEYOND_CELLS).clipped(self.grid.whole)
        at = window.within(self.grid.whole)
        nearest = ndimage.distance_transform_edt(~inside[at], None, False, True)
        claimants = heirs[(heirs != giver) & (heirs > 0)]
        claims = self._outlines(labels[at][tuple(nearest)], claimants, window)
        shares = {
            heir: crown.Intersection(united(shape for label, shape in claims if label == heir))
            for heir in {label for label, _ in claims}
        }
        return {**shares, giver: without(crown, (shape for _, shape in claims))}

    def _outlines(
        self, labels: Array, wanted: Array, window: Window | None = None
    ) -> list[tuple[int, Geometry]]:
        """Each connected piece of the `wanted` labels."""
        # They are numbered after all labels. scikit-image's `label` takes 30 MB to import.
        regions, numbers = labels.copy(), [0] * (int(labels.max(initial=0)) + 1)
        for label in wanted.tolist():
            parts, count = ndimage.label(labels == label)
            np.add(parts, len(numbers) - 1, out=regions, where=parts > 0)
            numbers += [label] * count
        owners = np.array(numbers)
        present, polygons = trace_outlines(regions, self.grid, window, owners > 0)
        return list(zip(owners[present].tolist(), geometries_of(polygons)))
