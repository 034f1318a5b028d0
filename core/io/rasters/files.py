"""Reading any raster that GDAL opens as a metric, north-up `Surface`."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy import ndimage

from ...arrays import Array, Bounds, PathLike
from ...errors import FileError
from ...raster.grid import Grid, Window
from ...settings.run import AS_STORED, Assigned
from ...text import tr
from ..crs_checks import (
    check_joins,
    converting,
    degrees_without_crs,
    fits_degrees,
    no_overlap,
    usable_crs,
)
from ..frame import Frame, horizontal_crs, same_crs
from ..gdal_api import gdal
from ..web import Address
from .cells import Patch, Step, StoredCells, open_dataset
from .heights import HeightUse, read_as_heights
from .placement import Placement, Warp
from .values import ground_is_nodata, is_rough, repeated_cells
from .web import WebCells, open_on_web, tile_shape

_MOST_CELLS = 1e12
_PLAIN_FORMATS = (".tif", ".tiff", ".asc", ".img", ".jp2", ".sdat", ".bil", ".xyz")
# Cells below the first size are refused; heights below the second are thinned to the third.
_FINEST_CELL, _FINEST_USEFUL_CELL, _THINNED_CELL = 0.005, 0.05, 0.1
# A cell of 0.001 degrees is about 100 m; no raster has cells of 0.001 m.
_LARGEST_DEGREE_CELL = 0.001
# Of a further raster that is wider than the first, only the second around the main input counts.
_WIDEST_WHOLE_METRES, _NEAR_METRES = 20_000.0, 200.0
# Where the ground is NoData: the openings that are read as ground, and a rim around all crowns.
_WIDEST_OPENING, _RIM_METRES = 20.0, 1.0


@dataclass(frozen=True)
class RasterFile:
    """One band of a file as a `Surface` that threads and workers can share."""

    path: str
    cells: StoredCells
    grid: Grid
    frame: Frame
    #: None if `grid` is that of the cells themselves.
    warp: Warp | None
    #: The file's own CRS or its stand-in; empty if there is neither.
    crs: str
    #: Every file that belongs to the raster.
    files: tuple[str, ...]
    #: What the user should know about how it is read.
    notes: tuple[str, ...]
    #: Whether it is a canopy whose open ground is NoData.
    hides_ground: bool = False

    def identity(self) -> object:
        """None for formats that can draw on files or servers which GDAL does not list."""
        is_virtual = self.path.lower().endswith(".vrt")
        sources = self.files[1:] if is_virtual else self.files[:1]
        if not (sources and all(x.lower().endswith(_PLAIN_FORMATS) for x in sources)):
            return None
        # The sources of a virtual raster have side files too.
        files = {*self.files, *(x + end for x in sources for end in (".aux.xml", ".msk"))}
        paths = [Path(x) for x in sorted(files) if x in self.files or os.path.exists(x)]
        how = replace(self.cells, source=""), self.grid, self.frame, self.warp, self.hides_ground
        return paths, how

    def read(self, window: Window) -> Array:
        if not self.hides_ground:
            return self._read(window)
        reach, rim = self.grid.cells(_WIDEST_OPENING / 2), self.grid.cells(_RIM_METRES)
        wider = window.padded(2 * reach + rim)
        values = self._read(wider)
        near = ndimage.maximum_filter(~np.isnan(values), 2 * (reach + rim) + 1)
        is_ground = np.isnan(values) & ndimage.minimum_filter(near, 2 * reach + 1)
        is_ground &= self.grid.whole.holds(*np.ogrid[wider.within(self.grid.whole)])
        return np.where(is_ground, np.float32(0), values)[window.within(wider)]

    def _read(self, window: Window) -> Array:
        if self.warp is None:
            return self.cells.read(window)
        values = np.full(window.shape, np.nan, dtype=np.float32)
        inside = window.clipped(self.grid.whole)
        if not inside.is_empty:
            with converting(self.path):
                values[inside.within(window)] = self.warp.read(self.cells, self.grid, inside)
        return values

    def footprint(self) -> Array:
        return np.array([self.grid.bounds])


def open_raster(
    path: PathLike,
    frame: Frame | None = None,
    *,
    band: int = 1,
    crs: str = "",
    height_unit: str | None = "automatic",
    canopy: bool = False,
    near: Bounds | None = None,
    assigned: Assigned = AS_STORED,
    folder: Path = Path(),
    focus: Callable[[Frame], Bounds] | None = None,
) -> RasterFile:
    """Open a band in `frame`, or as the main input in a frame of its own.

    `crs` stands in where the file states none. Heights become metres; with `height_unit`
    None the values are not heights and stay as they are. `canopy` says that they must be heights
    above the ground. With `near`, it must overlap those bounds, and may be cut down to them.

    A raster at an `Address` keeps what it fetches in `folder`. What it does not state is judged
    only from the cells within `near`, or within the bounds that `focus` gives.
    """
    dataset, cells = _open_cells(path, band, folder)
    path = cells.path
    cells = replace(cells, use_mask=assigned.own_nodata, nodata=assigned.nodata)
    notes: list[str] = []
    is_terrain = hides_ground = False
    with converting(path):
        crs, placement = _place(dataset, cells, assigned.crs, crs, frame)
        area = _needed_area(cells, placement, near)
        sizes = placement.cell_sizes(area)
        if area.rows * area.cols > _MOST_CELLS or min(sizes) < _FINEST_CELL:
            cause = tr(
                "It has {cols:,} by {rows:,} cells of {cell:.2g} m, which are too many or too fine "
                "to work on."
            ).format(cols=area.cols, rows=area.rows, cell=min(sizes))
            remedy = tr("Check its CRS, clip it, or resample it to cells of 0.25 to 1 m.")
            raise FileError(path, cause, remedy)
        if isinstance(cells, WebCells) and (bounds := focus(placement.frame) if focus else near):
            sampled = placement.window(bounds).clipped(area)
            area = area if sampled.is_empty else sampled
        if height_unit is not None:
            use = HeightUse(height_unit, crs or placement.crs, frame is None, canopy, max(sizes))
            cells, patches, notes = read_as_heights(cells, dataset, area, use)
            steps = _steps(patches if canopy else [], sizes, notes)
            cells, placement = replace(cells, steps=steps), placement.stepped(steps)
            is_terrain = not canopy and not is_rough(patches, max(sizes))
            hides_ground = canopy and ground_is_nodata([patch.values for patch in patches])
        area, grid, warp = _needed_area(cells, placement, near), None, None
        if area == cells.grid.whole or same_crs(placement.crs, placement.frame.work_crs):
            grid = placement.own_grid(cells.grid.whole)
        if grid is None:
            grid, warp = placement.grid_around(area), Warp(placement, nearest=not is_terrain)
    if hides_ground:
        note = tr(
            "Its open ground seems to be NoData. Openings up to {width:.0f} m wide are read as "
            "ground. The area leaves out wider ones, so figures per hectare may be too high."
        )
        notes.append(note.format(width=_WIDEST_OPENING))
    files = () if isinstance(cells, WebCells) else tuple(dataset.GetFileList() or ())
    frame = placement.frame
    return RasterFile(path, cells, grid, frame, warp, crs, files, tuple(notes), hides_ground)


def _open_cells(source: PathLike, band: int, folder: Path) -> tuple[gdal.Dataset, StoredCells]:
    path = os.path.abspath(source) if os.path.exists(source) else os.fspath(source)
    file, dataset = (
        open_on_web(source) if isinstance(source, Address) else (None, open_dataset(path, path))
    )
    if not dataset.RasterCount:
        raise FileError(
            path,
            tr("It holds several rasters, or none."),
            tr("Add the right one to QGIS, and choose that layer."),
        )
    if not 1 <= band <= dataset.RasterCount:
        raise FileError(
            path,
            tr("It has no band {band}.").format(band=band),
            tr("Choose a band from 1 to {count}.").format(count=dataset.RasterCount),
        )
    shape = dataset.RasterYSize, dataset.RasterXSize
    if file is None:
        return dataset, StoredCells(path, path, band, shape)
    tile = tile_shape(dataset, band)
    return dataset, WebCells(path, path, band, shape, file=file, folder=folder, tile=tile)


def _geotransform(dataset: gdal.Dataset, path: str) -> tuple[float, ...]:
    transform = tuple(dataset.GetGeoTransform())
    area = transform[1] * transform[5] - transform[2] * transform[4]
    # GDAL's answer for a raster without one.
    if transform != (0, 1, 0, 0, 0, 1) and area and np.isfinite(transform).all():
        return transform
    if dataset.GetGCPCount():
        raise FileError(
            path,
            tr("It is placed only by control points."),
            tr('Run "Warp (reproject)" on it first.'),
        )
    raise FileError(
        path,
        tr("It is not georeferenced, so the size of its cells is unknown."),
        tr("Put its world file beside it, or export it again as a GeoTIFF."),
    )


def _place(
    dataset: gdal.Dataset, cells: StoredCells, assigned: str, stand_in: str, frame: Frame | None
) -> tuple[str, Placement]:
    """The CRS with its vertical part, and the placement in `frame` or in a frame of its own."""
    transform = _geotransform(dataset, cells.path)
    x, y = gdal.ApplyGeoTransform(transform, dataset.RasterXSize / 2, dataset.RasterYSize / 2)
    crs = usable_crs(cells.path, assigned or dataset.GetProjection(), stand_in, (x, y, x, y))
    flat = horizontal_crs(crs)
    if frame is None:
        tiny = math.hypot(transform[1], transform[4]) < _LARGEST_DEGREE_CELL
        if not crs and tiny and fits_degrees((x, y, x, y)):
            raise degrees_without_crs(cells.path)
        frame = Frame.for_data(flat, x, y)
    check_joins(cells.path, flat, frame)
    return crs, Placement(transform, flat or frame.crs, frame)


def _needed_area(cells: StoredCells, placement: Placement, near: Bounds | None) -> Window:
    """All cells, or of a national or global raster those around the main input."""
    whole = cells.grid.whole
    if near is None:
        return whole
    if placement.window(near).clipped(whole).is_empty:
        raise no_overlap(cells.path)
    west, south, east, north = near
    wider = west - _NEAR_METRES, south - _NEAR_METRES, east + _NEAR_METRES, north + _NEAR_METRES
    area = placement.window(wider).padded(3).clipped(whole)
    width = max(placement.cell_sizes(area)) * max(whole.shape)
    return area if width > _WIDEST_WHOLE_METRES else whole


def _steps(patches: list[Patch], sizes: tuple[float, float], notes: list[str]) -> tuple[Step, Step]:
    """Which cells to use. Adds to `notes` if those are not all."""
    rows, cols = repeated_cells(patches, sizes)
    if (rows, cols) != (Step(), Step()):
        notes.append(
            tr(
                "It was resampled from cells of {cell:.3g} m, so its values repeat. "
                "The original cells are used, also for raster outputs."
            ).format(cell=cols.size * sizes[1])
        )
    if min(rows.size * sizes[0], cols.size * sizes[1]) < _FINEST_USEFUL_CELL * (1 - 1e-3):
        rows = cols = Step(round(_THINNED_CELL / min(sizes)))
        notes.append(
            tr(
                "Its cells of {fine:.2g} m are finer than tree crowns need. "
                "One cell in every {cell:.2g} m is used, also for raster outputs."
            ).format(fine=min(sizes), cell=cols.size * min(sizes))
        )
    return rows, cols
