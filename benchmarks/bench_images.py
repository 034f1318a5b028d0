"""Map trees and Classify trees on the benchmark tile, with an orthophoto of 10 cm."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage

from ..core.io.vectors import read_layer
from .measure import DATA, in_turns, measure_algorithm, report, tile

_PIXEL, _TURNS, _LABELS = 0.1, 3, 300


def photo() -> Path:
    """The tile has no image, so its canopy is painted: green, sunlit on top, and grainy."""
    path = DATA / "tile_photo.tif"
    if not path.exists():
        chm = DATA / "tile_photo_heights.tif"
        measure_algorithm("buildchm", INPUT=tile(), OUTPUT=chm)
        source = gdal.Open(str(chm))
        heights = ndimage.grey_closing(np.nan_to_num(source.ReadAsArray()).clip(0), 2)
        light = np.exp(0.15 * (heights - ndimage.gaussian_filter(heights, 4)).clip(-8, 3))
        coarse = gdal.Translate("", source, format="MEM", bandList=[1, 1, 1], noData="none")
        for band, colours in enumerate(zip((105, 135, 80), (150, 130, 110)), 1):
            coarse.GetRasterBand(band).WriteArray(light * np.where(heights > 2, *colours))
        sizes = {"xRes": _PIXEL, "yRes": _PIXEL, "resampleAlg": "bilinear"}
        fine = gdal.Translate("", coarse, format="MEM", outputType=gdal.GDT_Byte, **sizes)
        shape = fine.RasterYSize, fine.RasterXSize
        grain = np.random.default_rng(0).integers(1, 30, shape, np.uint8)
        for band in map(fine.GetRasterBand, (1, 2, 3)):
            band.WriteArray(band.ReadAsArray().clip(0, 220) + grain)
        options = ["TILED=YES", "COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"]
        gdal.Translate(str(path), fine, creationOptions=options)
    return path


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        tops, crowns, out, labels = (
            Path(name) / x for x in ("a.gpkg", "b.gpkg", "c.gpkg", "d.csv")
        )
        mapping = partial(measure_algorithm, "maptrees", IMAGE=photo(), TOPS=tops, CROWNS=crowns)
        report("The tile's image alone", *in_turns(mapping, 1))
        both = partial(mapping, INPUT=tile())
        report("The tile with its image", *in_turns(both, _TURNS), "6 times, 1,000 MB")
        trees = read_layer(tops)
        rows = list(zip(*trees.centres(), trees.columns["leaf_type"]))[:: len(trees) // _LABELS]
        labels.write_text("x,y,species\n" + "".join("{},{},{}\n".format(*row) for row in rows))
        given = {"CROWNS": crowns, "LABELS": labels, "OUTPUT": out}
        naming = partial(measure_algorithm, "classifytrees", INPUT=tile(), IMAGE=photo(), **given)
        report("The tile with its image, classifytrees", *in_turns(naming, _TURNS), "4 times")


if __name__ == "__main__":
    main()
