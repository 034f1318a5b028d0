"""The shape, roughness and leaf type of the crowns of any map."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..engine.polygon_store import PolygonStore, RowStore, grouped
from ..engine.scratch import block_name, load_arrays, save_arrays
from ..geometry.polygon_cells import cells_inside
from ..geometry.polygons import around, touching
from ..io.vectors import Layer, whole_polygons
from ..layers.features import Features
from ..layers.tree_fields import known_leaf_types, leaf_type_fields
from ..raster.grid import Surface, Window
from ..raster.regions import Regions
from ..settings.analysis import FeatureSettings
from ..text import tr
from ..trees.measures.features import crown_features, feature_reach
from ..trees.measures.leaf_type import BROADLEAF, CONIFER, leaf_types

# Anything wider, in metres, is a stand, and its window might not fit in memory.
_WIDEST_CROWN = 200.0
# A running block cannot be stopped, and one this wide takes well under a second.
_BLOCK_CELLS = 512


class CrownMeasures:
    """The crowns' new fields: measured by block, and filed in the work folder by batch."""

    def __init__(
        self,
        job: Job,
        raster: Surface,
        crowns: Features,
        settings: FeatureSettings,
        threshold: float,
    ) -> None:
        self._job, self._threshold = job, threshold
        # A rule of the user's own choice replaces the guess of another tool, but never a species.
        default = FeatureSettings()
        keeps = all(
            getattr(settings, x) == getattr(default, x) for x in ("preset", "rule", "threshold")
        )
        self._rule = "conifer_score" if settings.rule == "combined" else settings.rule
        self._names, self._too_wide = _feature_names(settings), 0
        self._areas = RowStore.empty(job.folder / "areas", 2)
        self._found = RowStore.empty(job.folder / "measures", 1 + len(self._names))
        side = job.block_side(raster.grid) if job.options.tile_size else _BLOCK_CELLS
        store = PolygonStore.empty(job.folder / "crowns", raster.grid, side)
        for start, batch in crowns.tracked(
            tr("Placing trees"), 0.05, list(filter(None, leaf_type_fields(crowns.head)))
        ):
            self._file(store, start, batch, known_leaf_types(batch, keeps))
        blocks, folder = store.blocks(), job.folder / "features"
        work = partial(_measure, raster, settings, store, folder)
        job.stage("features", tr("Measuring crowns"), work, blocks, 0.55)
        starts = np.array(self._areas.filled())
        for block in blocks:
            stored = load_arrays(folder / f"{block_name(block)}.npz")
            rows = np.column_stack([stored[name] for name in ("numbers", *self._names)])
            for start, places in grouped(starts[starts.searchsorted(rows[:, 0], "right") - 1]):
                job.check_cancelled()
                self._found.add(start, rows[places])

    def of(self, start: int) -> dict[str, Array]:
        """Of the batch that begins with this crown."""
        (areas, known), rows = self._areas.read(start).T, self._found.read(start)
        table = np.full((len(self._names), len(areas)), np.nan)
        table[:, rows[:, 0].astype(np.int64) - start] = rows[:, 1:].T
        columns = {"area": areas, **dict(zip(self._names, table))}
        guessed = leaf_types(columns[self._rule], self._threshold)
        return {**columns, "leaf_type": np.where(np.isnan(known), guessed, leaf_types(known, 0.5))}

    def batches(self) -> Iterator[dict[str, Array]]:
        for start in self._areas.filled():
            self._job.check_cancelled()
            yield self.of(start)

    def review(self) -> tuple[int, int]:
        """Warns of crowns without measures, and counts the conifers and the broadleaves."""
        conifers, broadleaves, without_data = 0, 0, -self._too_wide
        for columns in self.batches():
            conifers += int(np.count_nonzero(columns["leaf_type"] == CONIFER))
            broadleaves += int(np.count_nonzero(columns["leaf_type"] == BROADLEAF))
            without_data += np.count_nonzero(np.isnan(columns["data_area"]))
        if self._too_wide:
            self._job.warn(
                tr(
                    "{count} polygons are over {width:g} m wide, so they are not measured as "
                    'crowns. For stands, use "Measure canopy roughness".'
                ).format(count=self._too_wide, width=_WIDEST_CROWN)
            )
        if without_data:
            self._job.warn(
                tr(
                    "{count} crowns lie outside the raster or on NoData. Their measures stay empty."
                ).format(count=without_data)
            )
        return conifers, broadleaves

    def _file(self, store: PolygonStore, start: int, batch: Layer, known: Array) -> None:
        """A crown belongs to the block that holds its box's south-west corner."""
        polygons = whole_polygons(batch.geometries)
        boxes = polygons.boxes()
        too_wide = (boxes[:, 2:] - boxes[:, :2]).max(axis=1) > _WIDEST_CROWN
        chosen = touching(boxes, store.grid.bounds)
        chosen = chosen[~too_wide[chosen]]
        corners = np.tile(boxes[chosen, :2], 2)
        store.add(polygons.subset(chosen), start + chosen, corners, self._job.check_cancelled)
        self._areas.add(
            start, np.c_[batch.areas(), np.where(known == "", np.nan, known == CONIFER)]
        )
        self._too_wide += np.count_nonzero(too_wide)


def _feature_names(settings: FeatureSettings) -> list[str]:
    level = np.zeros((1, 1), dtype=np.float32)
    return list(crown_features(level, 1.0, Regions.of_labels(level.astype(np.int64), 0), settings))


def _measure(
    raster: Surface, settings: FeatureSettings, store: PolygonStore, folder: Path, block: Window
) -> None:
    polygons, numbers = store.read(block)
    grid, each = raster.grid, polygons.boxes()
    window = grid.window(around(each)).padded(feature_reach(settings, grid.cell))
    owners, cells = cells_inside(polygons, grid, window)
    # A crown that holds no cell's centre gets the cell under its middle.
    tiny = np.flatnonzero(np.bincount(owners, minlength=len(each)) == 0)
    rows, cols = grid.index(*((each[tiny, :2] + each[tiny, 2:]) / 2).T)
    middles = (rows - window.row) * window.cols + cols - window.col
    crowns = Regions(len(each), np.r_[owners, tiny], np.r_[cells, middles])
    measures = crown_features(raster.read(window), grid.cell, crowns, settings)
    save_arrays(folder / f"{block_name(block)}.npz", {"numbers": numbers, **measures})
