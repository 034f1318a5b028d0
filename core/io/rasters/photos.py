"""An orthophoto of any kind, read as natural colours of 8 bits on any grid."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...errors import FileError
from ...raster.colours import Exposure, letters_of
from ...raster.grid import Grid
from ...settings.run import Assigned
from ...text import tr
from ..frame import Frame, horizontal_crs, same_crs
from ..gdal_api import checked, gdal
from ..web import Address, WebFile, through_gdal
from .cells import quick_to_read, reading, without
from .files import RasterFile, open_raster
from .web import open_on_web

Result = TypeVar("Result")
_NAMED = {gdal.GCI_RedBand: "R", gdal.GCI_GreenBand: "G", gdal.GCI_BlueBand: "B"}
# The colours are judged on squares of so many cells, each of so many metres.
_SAMPLE_CELLS, _SAMPLE_CELL, _SAMPLES = 32, 1.0, 24


@dataclass(frozen=True)
class Orthophoto:
    """It can travel to workers."""

    #: Its first band, for its place, its CRS and its files.
    raster: RasterFile
    #: Text of a VRT with the bands that are used, and last any true alpha band.
    source: str
    #: The image's CRS if it has to be reprojected.
    crs: str
    #: What each used band shows, of R, G, B and N for near infrared.
    letters: str
    exposure: Exposure
    assigned: Assigned
    on_web: WebFile | None

    def colours(self, grid: Grid) -> Array:
        """Packed, from each band's mean within a cell."""
        return self.exposure.packed(self.stored(grid, True), self.letters)

    def stored(self, grid: Grid, may_round: bool = False) -> Array:
        """The bands' own values (bands, rows, columns), with NaN where there is no data."""
        frame, is_finer = self.raster.frame, self.raster.grid.cell <= 1.01 * grid.cell

        def warped() -> bytes:
            source = checked(gdal.Open(self.source))
            is_plain = may_round and is_finer and not self.crs
            if is_plain and (plain := _averaged(source, grid, frame.unit)):
                return plain
            return checked(
                checked(
                    gdal.Warp(
                        "",
                        source,
                        format="MEM",
                        srcSRS=self.crs or None,
                        dstSRS=frame.work_crs if self.crs else None,
                        outputBounds=[edge / frame.unit for edge in grid.bounds],
                        width=grid.cols,
                        height=grid.rows,
                        resampleAlg="average" if is_finer else "cubic",
                        outputType=gdal.GDT_Float32,
                        srcNodata=None if self.assigned.own_nodata else "None",
                        dstAlpha=True,
                        # A shadow may be black in one band, and is no gap for that.
                        warpOptions=["UNIFIED_SRC_NODATA=YES"],
                    )
                ).ReadRaster()
            )

        *bands, alpha = np.frombuffer(self._done(warped), np.float32).reshape(-1, *grid.shape)
        values = np.array(bands)
        is_gap = np.isnan(without(values, self.assigned.nodata)).all(axis=0) | (alpha <= 0)
        values[:, is_gap | ~np.isfinite(values).all(axis=0)] = np.nan
        return values

    def _done(self, action: Callable[[], Result]) -> Result:
        def guarded() -> Result:
            with reading(self.raster.path):
                return action()

        return through_gdal(self.on_web, guarded) if self.on_web else guarded()


def open_orthophoto(
    path: PathLike,
    frame: Frame | None,
    crs: str,
    assigned: Assigned,
    folder: Path,
    check_cancelled: Callable[[], None],
) -> Orthophoto:
    """In `frame`, or as the main input. `judged` must follow before its colours are read."""
    raster = open_raster(path, frame, crs=crs, height_unit=None, assigned=assigned, folder=folder)
    raster = replace(raster, cells=quick_to_read(raster.cells, folder, check_cancelled))
    file, dataset = open_on_web(path) if isinstance(path, Address) else (None, raster.cells.open())
    count = dataset.RasterCount
    if count < 3:
        raise FileError(
            raster.path,
            tr("It has {count} band(s), so it is no colour image.").format(count=count),
            tr('Choose an RGB or colour-infrared orthophoto. Convert a palette with "PCT to RGB".'),
        )
    own_crs, frame = horizontal_crs(raster.crs), raster.frame
    foreign = "" if same_crs(own_crs or frame.crs, frame.work_crs) else own_crs or frame.crs
    every = list(range(1, count + 1))
    named = (dataset.GetRasterBand(n).GetColorInterpretation() for n in every)
    letters = "".join("A" if x == gdal.GCI_AlphaBand else _NAMED.get(x, "-") for x in named)
    unjudged = Orthophoto(raster, "", foreign, letters, Exposure(), assigned, file)
    return replace(unjudged, source=unjudged._done(lambda: _chosen(dataset, every, False)))


def judged(photo: Orthophoto, boxes: Array, letters: str = "") -> Orthophoto:
    """With its bands and its exposure known, from what it shows in `boxes` (n, 4).

    `letters` say what the file's bands are, if the user knows.
    """
    path, count = photo.raster.path, len(photo.letters)
    sample = _sample(photo, boxes)
    if not sample.size:
        raise shows_nothing(path)
    if len(letters) > count:
        raise FileError(
            path,
            tr('It has {count} bands, but "{letters}" names more.').format(
                count=count, letters=letters
            ),
            tr('Correct or empty "Bands of the image".'),
        )
    # Four-band orthophotos often call their near infrared alpha, which is only ever on or off.
    is_flat = np.mean(sample[-1] >= 0.99 * sample[-1].max()) > 0.5
    has_alpha = count > 3 and is_flat and letters[count - 1 :] in ("", "-")
    letters = letters or letters_of(sample[: count - has_alpha], photo.letters)
    used = [n for n, letter in enumerate(letters) if letter != "-"]
    bands = [n + 1 for n in used] + [count] * bool(has_alpha)
    source = photo._done(lambda: _chosen(checked(gdal.Open(photo.source)), bands, has_alpha))
    letters = letters.replace("-", "")
    return replace(
        photo, source=source, letters=letters, exposure=Exposure.of(sample[used], letters)
    )


def shows_nothing(path: str) -> FileError:
    return FileError(
        path,
        tr("It shows no colours in the area that is wanted, only NoData or grey."),
        tr("Check that it is a colour image of your forest, and states the right CRS."),
    )


def _sample(photo: Orthophoto, boxes: Array) -> Array:
    """Stored values (bands, n) from all over the boxes, without collars of black or white."""
    own: Bounds = photo.raster.grid.bounds
    low, high = np.maximum(boxes[:, :2], own[:2]), np.minimum(boxes[:, 2:], own[2:])
    areas, side = (high - low).clip(0).prod(axis=1), _SAMPLE_CELLS * _SAMPLE_CELL
    found, seen = [np.empty((len(photo.letters), 0))], 0
    wanted = min(_SAMPLES, math.ceil(areas.sum() / side**2))
    # Places from a sequence that spreads evenly however early it ends.
    for number in range(40 * wanted):
        which, *shares = (0.5 + number * np.array([0.8191725, 0.6710436, 0.5497005])) % 1
        box = np.searchsorted(np.cumsum(areas), which * areas.sum())
        west, south = low[box] + np.multiply(shares, (high[box] - low[box] - side).clip(0))
        values = photo.stored(Grid(west, south + side, _SAMPLE_CELL, _SAMPLE_CELLS, _SAMPLE_CELLS))
        values = values[:, np.ptp(values[:3], axis=0) > 0]
        found.append(values)
        if (seen := seen + bool(values.size)) == wanted:
            break
    return np.concatenate(found, axis=1)


def _averaged(source: gdal.Dataset, grid: Grid, unit: float) -> bytes | None:
    """As a warp gives it but rounded, and faster. None unless it is north-up without NoData."""
    west, width, shear, north, turn, height = np.multiply(source.GetGeoTransform(), unit)
    bands = [source.GetRasterBand(n + 1) for n in range(source.RasterCount)]
    is_plain = all(x.GetMaskFlags() & (gdal.GMF_ALL_VALID | gdal.GMF_ALPHA) for x in bands)
    if shear or turn or not (width > 0 > height and is_plain):
        return None
    # The pixels at which the cells' edges lie. Only cells that are wholly on the image are read.
    spans, cells = [], []
    for first, step, count, size in (
        ((grid.north - north) / height, grid.cell / -height, grid.rows, source.RasterYSize),
        ((grid.west - west) / width, grid.cell / width, grid.cols, source.RasterXSize),
    ):
        edges = first + step * np.arange(count + 1)
        inside = np.flatnonzero((edges[:-1] > -1e-6) & (edges[1:] < size + 1e-6))
        if not len(inside):
            return None
        spans.append(edges[[inside[0], inside[-1] + 1]].clip(0, size).tolist())
        cells.append(slice(int(inside[0]), int(inside[-1]) + 1))
    has_alpha = bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand
    values = np.zeros((len(bands) + (not has_alpha), *grid.shape), np.float32)
    inner, ((top, bottom), (left, right)) = values[(..., *cells)], spans
    inner[-1], window = 1, (left, top, right - left, bottom - top, *inner.shape[:0:-1])
    for band, layer in zip(bands, inner):
        read = band.ReadRaster(*window, gdal.GDT_Float32, resample_alg=gdal.GRIORA_Average)
        layer[...] = np.frombuffer(checked(read), np.float32).reshape(layer.shape)
    return values.tobytes()


def _chosen(dataset: gdal.Dataset, numbers: list[int], has_alpha: bool) -> str:
    bands = checked(gdal.Translate("", dataset, format="VRT", bandList=numbers))
    for number in range(1, len(numbers) + 1):
        is_alpha = has_alpha and number == len(numbers)
        role = gdal.GCI_AlphaBand if is_alpha else gdal.GCI_Undefined
        bands.GetRasterBand(number).SetColorInterpretation(role)
    return str(bands.GetMetadata("xml:VRT")[0])
