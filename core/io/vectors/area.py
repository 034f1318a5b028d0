"""An area of interest, in a form that can travel to workers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...errors import CrownwiseError, FileError
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygon_points import points_in_polygons
from ...geometry.polygons import touching
from ...raster.grid import Grid, Surface, Window
from ...raster.views import Cropped, View
from ...text import tr
from ..crs_checks import no_overlap
from ..gdal_api import ogr
from .files import Layer
from .geometries import Geometries
from .wkb import union_of_boxes, whole_polygons

#: Data this far around the area is read too, so that its trees are those of the whole survey.
CONTEXT_METRES = 64.0


@dataclass(frozen=True)
class Area:
    """Polygons in metres."""

    path: str
    wkb: tuple[bytes, ...]
    #: Each polygon's bounds (n, 4).
    boxes: Array
    #: For an area that the user has not drawn: what it means if it misses the data.
    if_missed: FileError | None = None

    @classmethod
    def of(cls, layer: Layer) -> Area:
        if not layer.is_polygons:
            raise FileError(
                layer.path,
                tr("An area of interest must be one or more polygons."),
                tr("Choose a polygon layer, and check its selection."),
            )
        parts = [
            part
            for shape in layer.geometries
            for part in ([shape] if shape.GetGeometryName() == "POLYGON" else shape)
        ]
        boxes = np.array([part.GetEnvelope() for part in parts])[:, [0, 2, 1, 3]]
        return cls(layer.path, tuple(Geometries.of(parts).wkb), boxes)

    def identity(self) -> object:
        """Without its file, which QGIS copies anew for each run."""
        return self.wkb

    def surroundings(self, margin: float = CONTEXT_METRES) -> Array:
        """The boxes with a margin."""
        return self.boxes + np.array([-margin, -margin, margin, margin])

    def near(self, bounds: Bounds, margin: float = CONTEXT_METRES) -> Array:
        """Numbers of the polygons whose boxes come within `margin` of `bounds`."""
        return touching(self.surroundings(margin), bounds)

    def surrounds(self, x: Array, y: Array) -> Array:
        """Mask of the points in or around the area."""
        chosen = np.zeros(len(x), dtype=bool)
        if len(x):
            boxes = self.surroundings()[self.near((x.min(), y.min(), x.max(), y.max()))]
            for west, south, east, north in boxes:
                chosen |= (x >= west) & (x <= east) & (y >= south) & (y <= north)
        return chosen

    def surrounds_whole(self, shapes: Iterable[ogr.Geometry]) -> Array:
        """Mask of the shapes that lie in or around the area with all their parts."""
        land = union_of_boxes(self.surroundings())
        return np.array([land.Contains(shape) for shape in shapes], dtype=bool)

    def holds(self, x: Array, y: Array) -> Array:
        """Mask of the points in the area. One on a border lies in only one of two neighbours."""
        held = np.zeros(len(x), dtype=bool)
        if len(x) and len(near := self.near((x.min(), y.min(), x.max(), y.max()), 0)):
            polygons = whole_polygons(Geometries([self.wkb[n] for n in near]))
            held[points_in_polygons(x, y, polygons, self.boxes[near])[0]] = True
        return held

    def mask(self, grid: Grid) -> Array:
        """The cells whose centres lie in the area."""
        mask = np.zeros(grid.shape, dtype=bool)
        polygons = Geometries([self.wkb[n] for n in self.near(grid.bounds, 0)])
        mask.put(cells_inside(whole_polygons(polygons), grid, grid.whole)[1], True)
        return mask

    def misses_data(self) -> FileError:
        cause = tr("The area of interest does not overlap the data.")
        return self.if_missed or no_overlap(self.path, cause)


@dataclass(frozen=True)
class Masked(View):
    """`source` without data outside the area."""

    area: Area

    def read(self, window: Window) -> Array:
        return np.where(self.area.mask(self.grid.part(window)), self.source.read(window), np.nan)


def check_cell_size(size: float, area: PathLike | None) -> None:
    """A cell whose centre lies in the area must not reach beyond the data that is read."""
    if area and size > 2 * CONTEXT_METRES:
        raise CrownwiseError(
            tr(
                "With an area of interest, cells can be at most {most:g} m wide. Use smaller "
                "cells, or leave out the area."
            ).format(most=2 * CONTEXT_METRES)
        )


def inside(surface: Surface, area: Area | None) -> Surface:
    """`surface` cut to the area, if there is one."""
    if area is None:
        return surface
    cropped = Cropped(surface, area.boxes)
    if cropped.window.is_empty:
        raise area.misses_data()
    return Masked(cropped, area)
