"""A band's cells as the file stores them, before they get a place on the map."""

from __future__ import annotations

import math
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...errors import FileError
from ...raster.grid import Grid, Window
from ...text import tr
from ..gdal_api import cancellable, checked, gdal, gdal_errors

PATCH_SIDE = 128
_PATCHES_ACROSS = 5
_OVERVIEW_SIDE = 256
_STRIP_CELLS = 4_000_000
# To reach a row, these formats must read all rows before it.
_SEQUENTIAL_DRIVERS = ("AAIGrid", "GRASSASCIIGrid", "GSAG", "PNG", "XYZ")
_CELLS_WORTH_COPYING = 1_000_000
_LARGEST = float(np.finfo(np.float32).max)


class Step(NamedTuple):
    """Along one axis, cell `n` covers the stored cells from `start + n * size` on."""

    size: float = 1.0
    start: float = 0.0

    def count(self, stored: int) -> int:
        return max(math.ceil((stored - 0.5 - self.start) / self.size), 1)

    def picks(self, first: int, count: int, stored: int) -> Array:
        """The stored cell in the middle of each cell."""
        middles = self.start + (np.arange(first, first + count) + 0.5) * self.size
        return np.floor(middles).astype(np.int64).clip(0, stored - 1)


class Patch(NamedTuple):
    window: Window
    values: Array


@dataclass(frozen=True)
class StoredCells:
    """A `Surface` in which x is the column and y is minus the row.

    The file is opened anew for each read, so threads and workers can share this.
    """

    #: The user's name for it, and what GDAL opens.
    path: str
    source: str
    band: int
    stored_shape: tuple[int, int]
    scale: float = 1.0
    offset: float = 0.0
    #: Stored values that mean NoData although the file does not say so.
    fills: tuple[float, ...] = ()
    #: Values this far from zero are NoData.
    limit: float = math.inf
    use_mask: bool = True
    #: Ranges of stored values that the user has declared NoData.
    nodata: tuple[tuple[float, float], ...] = ()
    #: For rows and columns.
    steps: tuple[Step, Step] = (Step(), Step())

    @property
    def grid(self) -> Grid:
        rows, cols = (step.count(size) for step, size in zip(self.steps, self.stored_shape))
        return Grid(0.0, 0.0, 1.0, rows, cols)

    def footprint(self) -> Array:
        return np.array([self.grid.bounds])

    def open(self) -> gdal.Dataset:
        return open_dataset(self.source, self.path)

    def read(self, window: Window) -> Array:
        values = np.full(window.shape, np.nan, dtype=np.float32)
        inside = window.clipped(self.grid.whole)
        if not inside.is_empty:
            values[inside.within(window)] = self._picked(self.open(), inside)
        return values

    def converted(self, stored: Array) -> Array:
        """Stored values as real ones, with NaN for NoData."""
        with np.errstate(over="ignore", invalid="ignore"):
            values = stored * np.float32(self.scale) + np.float32(self.offset)
            values[~(np.abs(values) < self.limit)] = np.nan
        low, high = (f.reduce(stored, None, initial=0) for f in (np.fmin, np.fmax))
        for fill in map(np.float32, self.fills):
            if low <= fill <= high:
                values[stored == fill] = np.nan
        return values

    def patches(self, area: Window) -> list[Patch]:
        """Stored values from all over `area`, of stored cells; only patches that hold some."""
        dataset = self.open()
        rows, cols = (
            np.linspace(0, size - PATCH_SIDE, min(math.ceil(size / PATCH_SIDE), _PATCHES_ACROSS))
            for size in area.shape
        )
        corners = [(row, col) for row in rows for col in cols]
        found = self._patches_at(dataset, area, corners)
        if len(found) < _PATCHES_ACROSS and max(area.shape) > _PATCHES_ACROSS * PATCH_SIDE:
            # A corridor or a few plots: look at the whole to see where the data is.
            overview = self._stored(dataset, area, (_OVERVIEW_SIDE, _OVERVIEW_SIDE))
            places = (np.argwhere(np.isfinite(overview)) + 0.5) * area.shape / _OVERVIEW_SIDE
            chosen = places[:: len(places) // _PATCHES_ACROSS**2 + 1] - PATCH_SIDE / 2
            found += self._patches_at(dataset, area, chosen.tolist())
        return found

    def _patches_at(
        self, dataset: gdal.Dataset, area: Window, corners: list[tuple[float, float]]
    ) -> list[Patch]:
        windows = (
            Window(area.row + int(row), area.col + int(col), PATCH_SIDE, PATCH_SIDE).clipped(area)
            for row, col in corners
        )
        patches = (Patch(window, self._stored(dataset, window)) for window in windows)
        return [patch for patch in patches if np.isfinite(patch.values).any()]

    def _picked(self, dataset: gdal.Dataset, window: Window) -> Array:
        if self.steps == (Step(), Step()):
            return self.converted(self._stored(dataset, window))
        rows = self.steps[0].picks(window.row, window.rows, self.stored_shape[0])
        cols = self.steps[1].picks(window.col, window.cols, self.stored_shape[1])
        width, strips = int(cols[-1] - cols[0]) + 1, []
        strip_count = width * int(rows[-1] - rows[0]) // _STRIP_CELLS + 1
        for some in np.array_split(rows, min(strip_count, len(rows))):
            strip = Window(int(some[0]), int(cols[0]), int(some[-1] - some[0]) + 1, width)
            strips.append(self._stored(dataset, strip)[np.ix_(some - some[0], cols - cols[0])])
        return self.converted(np.vstack(strips))

    def _stored(
        self, dataset: gdal.Dataset, window: Window, shape: tuple[int, int] | None = None
    ) -> Array:
        """With NaN for the NoData that the file or the user declares."""
        shape = shape or window.shape
        area = (window.col, window.row, window.cols, window.rows, *shape[::-1])
        with reading(self.path):
            band = dataset.GetRasterBand(self.band)
            stored = checked(band.ReadRaster(*area, buf_type=gdal.GDT_Float32))
            values = np.frombuffer(stored, np.float32)
            if self.use_mask and band.GetMaskFlags() != gdal.GMF_ALL_VALID:
                mask = checked(band.GetMaskBand().ReadRaster(*area, buf_type=gdal.GDT_Byte))
                values = np.where(np.frombuffer(mask, np.uint8), values, np.float32(np.nan))
        return without(values, self.nodata).reshape(shape)


def without(values: Array, ranges: tuple[tuple[float, float], ...]) -> Array:
    """Float32 `values` with NaN in the ranges, ends included."""
    for low, high in np.clip(ranges, -_LARGEST, _LARGEST).astype(np.float32):
        values = np.where((values >= low) & (values <= high), np.float32(np.nan), values)
    return values


def quick_to_read(
    cells: StoredCells, folder: Path, check_cancelled: Callable[[], None]
) -> StoredCells:
    """The same cells; a large text grid is parsed once into `folder`, not again for each block."""
    if math.prod(cells.stored_shape) < _CELLS_WORTH_COPYING:
        return cells
    dataset = cells.open()
    if dataset is None or dataset.GetDriver().ShortName not in _SEQUENTIAL_DRIVERS:
        return cells
    copy = str(folder / f"{uuid.uuid4().hex}.tif")

    options = ["TILED=YES", "BIGTIFF=IF_SAFER"]
    with cancellable(check_cancelled) as go_on, reading(cells.path):
        checked(gdal.Translate(copy, dataset, creationOptions=options, callback=go_on))
    return replace(cells, source=copy)


def open_dataset(source: str, path: str) -> gdal.Dataset:
    with reading(path):
        return checked(gdal.Open(source))


@contextmanager
def reading(path: str) -> Iterator[None]:
    """Like `gdal_errors`, with an error that names the raster."""
    try:
        with gdal_errors():
            yield
    except (RuntimeError, TypeError) as error:
        raise FileError(
            path,
            tr("It cannot be read as a raster ({reason}).").format(reason=error),
            tr("Check the path and that the file is complete, or export it again as a GeoTIFF."),
        ) from error
