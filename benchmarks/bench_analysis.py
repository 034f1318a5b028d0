"""The analysis algorithms on the trees of the benchmark tile, and on ten times as many."""

from __future__ import annotations

import tempfile
from pathlib import Path

from osgeo import gdal

from ..core.io.vectors import multipolygon_wkb, polygon_arrays, read_layer, write_features
from .measure import measure_algorithm, mosaic, report, tile, yardstick

_TILES = 10


def main() -> None:
    base = yardstick()
    with tempfile.TemporaryDirectory() as name:
        raw, mended, crowns, out = (Path(name) / n for n in ("a.tif", "b.tif", "c.gpkg", "d.gpkg"))
        measure_algorithm("buildchm", INPUT=tile(), OUTPUT=raw)
        measure_algorithm("maptrees", CHM=raw, CROWNS=crowns, OUTPUT_CHM=mended)
        runs: dict[str, dict[str, Path]] = {
            "crownfeatures": {"INPUT": raw, "CROWNS": crowns},
            "roughness": {"INPUT": raw},
            "comparesurfaces": {
                "INPUT": raw,
                "OTHER": mended,
                "DIFFERENCE": out.with_suffix(".tif"),
            },
            "standsummary": {"TREES": crowns},
            "labelpoints": {"INPUT": tile(), "CROWNS": crowns, "OUTPUT": out.with_suffix(".laz")},
        }
        runs["estimatetrees"] = {"CROWNS": crowns}
        wide, many = _ten_times(raw, crowns)
        larger = {raw: wide, crowns: many, tile(): mosaic(_TILES)}
        for algorithm, parameters in runs.items():
            cost = measure_algorithm(algorithm, **{"OUTPUT": out, **parameters})
            report(f"The tile, {algorithm}", cost, base)
            if crowns in parameters.values():
                more = {key: larger.get(path, path) for key, path in parameters.items()}
                large = measure_algorithm(algorithm, **{"OUTPUT": out, **more})
                report(
                    f"Ten times the trees, {algorithm}",
                    large,
                    base,
                    f"{1.25 * cost.megabytes:.0f} MB",
                )


def _ten_times(chm: Path, crowns: Path) -> tuple[Path, Path]:
    """The canopy and the crowns, repeated eastwards like the tiles of the mosaic."""
    raster, layer = gdal.Open(str(chm)), read_layer(crowns)
    west, cell, _, north, _, _ = raster.GetGeoTransform()
    width, south = cell * raster.RasterXSize, north - cell * raster.RasterYSize
    wide, many = chm.with_name("wide.tif"), crowns.with_name("many.gpkg")
    (polygons, parts), ids, copies = polygon_arrays(layer.geometries), layer.columns["tree_id"], []
    with write_features(many, "multipolygon", layer.frame.crs, layer.fields) as writer:
        for number in range(_TILES):
            moved = polygons._replace(x=polygons.x + number * width)
            columns = {**layer.columns, "tree_id": [own + number * len(ids) for own in ids]}
            writer.add(multipolygon_wkb(moved, parts, layer.frame), columns)
            bounds = west + number * width, north, west + (number + 1) * width, south
            copies.append(gdal.Translate("", raster, format="MEM", outputBounds=bounds))
    gdal.Warp(str(wide), copies, creationOptions=["TILED=YES"])
    return wide, many


if __name__ == "__main__":
    main()
