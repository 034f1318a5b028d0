"""A raster on the web. GDAL fetches each of its tiles once, and the work folder keeps them."""

from __future__ import annotations

import hashlib
import math
import os
import uuid
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import cast

import numpy as np

from ...arrays import Array
from ...raster.grid import Window
from ..gdal_api import checked, gdal
from ..web import Address, WebFile, gdal_name, no_ranges, through_gdal
from .cells import StoredCells, open_dataset, reading

_LEAST_SIDE, _MOSAIC_SIDE, _MOST_CELLS = 128, 512, 4_000_000


def open_on_web(address: Address) -> tuple[WebFile, gdal.Dataset]:
    """The dataset answers all questions about itself without another request."""
    file = address.opened()
    if not file.has_ranges:
        raise no_ranges(file)

    def described() -> gdal.Dataset:
        dataset = open_dataset(gdal_name(file), str(file))
        with reading(str(file)):
            # GDAL reads the CRS, masks and sidecars only when asked; this asks for all.
            if dataset.RasterCount:
                checked(gdal.Translate("", dataset, format="VRT"))
        return dataset

    return file, through_gdal(file, described)


def tile_shape(dataset: gdal.Dataset, band: int) -> tuple[int, int]:
    """Whole blocks of the file, so that none is fetched for two tiles."""
    if dataset.GetDriver().ShortName == "VRT":
        return _MOSAIC_SIDE, _MOSAIC_SIDE
    width, height = dataset.GetRasterBand(band).GetBlockSize()
    cols = width * math.ceil(_LEAST_SIDE / width)
    rows = height * math.ceil(_LEAST_SIDE / height)
    return min(rows, max(_MOST_CELLS // cols, 1)), cols


@dataclass(frozen=True)
class WebCells(StoredCells):
    file: WebFile = field(default=cast(WebFile, None))
    folder: Path = Path()
    tile: tuple[int, int] = (_MOSAIC_SIDE, _MOSAIC_SIDE)

    def open(self) -> None:
        """Nothing: only the thread that fetches may open the file."""

    def _stored(self, dataset: None, window: Window, shape: tuple[int, int] | None = None) -> Array:
        if shape:
            return through_gdal(self.file, lambda: self._fetched(window, shape))
        (height, width), whole = self.tile, Window(0, 0, *self.stored_shape)
        tiles = [tile.clipped(whole) for tile in window.tiles(height, width)]
        missing = [tile for tile in tiles if not self._path(tile).exists()]
        # Tiles in a row lie together in the file, so that one request brings them all.
        runs = groupby(
            enumerate(missing), lambda pair: (pair[1].row, pair[1].col - pair[0] * width)
        )
        for _, run in runs:
            self._keep([tile for _, tile in run])
        values = np.empty(window.shape, np.float32)
        for tile in tiles:
            shared = tile.clipped(window)
            values[shared.within(window)] = np.load(self._path(tile))[shared.within(tile)]
        return values

    def _keep(self, tiles: list[Window]) -> None:
        row = tiles[0]._replace(cols=sum(tile.cols for tile in tiles))
        values = through_gdal(self.file, partial(self._fetched, row))
        self.folder.mkdir(parents=True, exist_ok=True)
        for tile in tiles:
            unfinished = self.folder / f"{uuid.uuid4().hex}.npy"
            np.save(unfinished, values[tile.within(row)])
            # On Windows this fails if another thread was quicker, and is reading its copy.
            with suppress(PermissionError):
                os.replace(unfinished, self._path(tile))

    def _fetched(self, window: Window, shape: tuple[int, int] | None = None) -> Array:
        return super()._stored(open_dataset(gdal_name(self.file), self.path), window, shape)

    def _path(self, tile: Window) -> Path:
        reading = self.file.signature, self.band, self.use_mask, self.nodata, tuple(tile)
        return self.folder / f"{hashlib.sha256(repr(reading).encode()).hexdigest()[:32]}.npy"
