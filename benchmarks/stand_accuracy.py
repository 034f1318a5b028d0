"""How well drawn stands match known ones; with `fit`, the tolerances of the merging."""

from __future__ import annotations

import argparse
import logging
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.arrays import Array
from crownwise.core.raster.grid import Grid
from crownwise.core.settings.mapping import MapSettings
from crownwise.core.stands import patches
from crownwise.core.stands.cells import Sums, Tops, cell_sums
from crownwise.core.stands.merging import Regions, Tolerances
from crownwise.core.trees import methods
from crownwise.core.trees.measures.attributes import tree_columns
from crownwise.core.trees.patch import CanopyPatch

from .estates import Estate, grow_estate, patchwork
from .measure import SHARED

_FITTED, _LEFT_OUT, _SIDE = range(24), range(100, 116), 608
_DATA = SHARED / "data"
_Case = tuple[Sums, patches.Links, Array]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["table", "fit"], nargs="?", default="table")
    logging.disable(logging.WARNING)
    if parser.parse_args().what == "fit":
        print(fit([case_of(estate, tops_of(estate)) for estate in map(_generated, _FITTED)]))
        return
    print("| Forest | Drawn stands | Best square grid |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder, canopies = Path(name), real_canopies()
        for title, estates in (
            ("Generated", map(_generated, _LEFT_OUT)),
            ("Patchworks of real canopy", (patchwork(n, canopies, _SIDE) for n in _LEFT_OUT)),
        ):
            _row(title, ((x.save(folder / "chm.tif"), x.stands) for x in estates), folder)
        chm = _DATA / "inventories" / "eucalyptus" / "chm.tif"
        _row("Eucalyptus", [(chm, burnt(chm.with_name("stands.gpkg"), chm))], folder)


def matched(overlaps: Array) -> float:
    """The IoU of each known stand (rows, after one for no stand) with the drawn one (columns)
    that fits it best, weighted by its area."""
    known = overlaps[1:].sum(axis=1)
    unions = known[:, None] + overlaps.sum(axis=0) - overlaps[1:]
    return float(np.average((overlaps[1:] / unions.clip(1)).max(axis=1), weights=known))


def overlaps_of(known: Array, drawn: Array) -> Array:
    shape = known.max() + 1, drawn.max() + 1
    return np.bincount((known * shape[1] + drawn).ravel(), None, np.prod(shape)).reshape(shape)


def real_canopies() -> list[Array]:
    """The middle 120 m of the Bartlett stands, and of two rain forests."""
    files = sorted((_DATA / "inventories" / "bartlett" / "chm").glob("*.tif"))
    files += [_DATA / "plots/luquillo/south/chm.tif", _DATA / "repeat/cauaxi/2012.tif"]
    whole = (np.nan_to_num(gdal.Open(str(file)).ReadAsArray()).clip(0) for file in files)
    return [x[len(x) // 2 - 60 :, x.shape[1] // 2 - 60 :][:120, :120] for x in whole]


def tops_of(estate: Estate) -> Tops:
    patch = CanopyPatch(Grid(0, 0, 1, *estate.heights.shape), estate.heights, estate.heights)
    trees = methods.find_trees(patch, MapSettings())
    columns = tree_columns(patch, trees)
    areas = np.bincount(np.asarray(trees.labels).ravel(), minlength=len(trees) + 1)[1:].astype(
        float
    )
    is_conifer = columns["leaf_type"] == "conifer"
    return Tops(trees.rows // 2, trees.cols // 2, columns["height"], areas, is_conifer)


def case_of(estate: Estate, tops: Tops) -> _Case:
    sums = cell_sums(estate.heights, tops)
    rides, everywhere = patches.ride_strength(sums), sums.land > 0
    labels = np.unique(patches.find_patches(sums, rides, everywhere), return_inverse=True)[1]
    labels = labels.reshape(rides.shape)
    links = patches.patch_links(labels + 1, rides, everywhere)
    links = links._replace(first=links.first - 1, second=links.second - 1)
    return sums.added_up(labels.ravel(), 0), links, overlaps_of(estate.stands[::2, ::2], labels)


def score(cases: list[_Case], tolerances: Tolerances) -> float:
    found = []
    for sums, links, overlaps in cases:
        regions = Regions(sums, links, tolerances)
        regions.merge_into_stands(1.0, 5000.0, lambda: None)
        found.append(matched(np.array([np.bincount(regions.owner, row) for row in overlaps])))
    return float(np.mean(found))


def fit(cases: list[_Case]) -> Tolerances:
    """Change one tolerance at a time, as long as that gains more than chance would."""
    best = Tolerances()
    highest = score(cases, best)
    for factor in (2.0, 2.0, 1.4):
        for name in best._fields:
            for step in (factor, 1 / factor):
                tried = best._replace(**{name: float(f"{getattr(best, name) * step:.2g}")})
                if (found := score(cases, tried)) > highest + 0.002:
                    best, highest = tried, found
                    break
        print(f"{highest:.3f} {best}", flush=True)
    return best


def _generated(seed: int) -> Estate:
    return grow_estate(seed, _SIDE)


def _row(title: str, forests: Iterable[tuple[Path, Array]], folder: Path) -> None:
    found = []
    for chm, known in forests:
        workflows.delineate_stands(chm=chm, output=folder / "stands.gpkg")
        rows, cols = np.indices(known.shape)
        grids = [rows // side * 100 + cols // side for side in (100, 150, 200, 300, 400)]
        drawn = burnt(folder / "stands.gpkg", chm)
        found.append([matched(overlaps_of(known, each)) for each in (drawn, *grids)])
    ours, *squares = np.mean(found, axis=0)
    print(f"| {title} | {ours:.2f} | {max(squares):.2f} |", flush=True)


def burnt(layer: Path, like: Path) -> Array:
    """A number from 1 for each polygon, on the cells of a raster."""
    raster = gdal.Translate("", str(like), format="MEM", outputType=gdal.GDT_Int32, noData="none")
    raster.GetRasterBand(1).Fill(0)
    query = f'SELECT fid + 0 AS number, geom FROM "{layer.stem}"'  # noqa: S608
    gdal.Rasterize(raster, str(layer), SQLStatement=query, attribute="number")
    return np.asarray(raster.ReadAsArray(), np.int64)


if __name__ == "__main__":
    main()
