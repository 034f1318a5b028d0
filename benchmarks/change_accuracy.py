"""Print the tables of docs/validation/change.md: one real cloud, split into two surveys."""

from __future__ import annotations

import logging
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import laspy
import numpy as np
from osgeo import gdal, ogr
from scipy import ndimage
from scipy.spatial import cKDTree

from crownwise.benchmarks.measure import SHARED
from crownwise.core import workflows
from crownwise.core.arrays import Array

SHIFT, GROWTH = (0.8, 0.6, 0.3), 0.03
_TALL, _GAP_RADIUS, _GAP_SPACING, _THINNED = 8.0, 12.0, 55.0, 0.08
_CELL = 0.25
_SCENES = SHARED / "data" / "scenes"
CLOUDS = {
    "bcts_2": _SCENES / "survey_4_tiles" / "bcts_2.laz",
    "bcts_3": _SCENES / "survey_4_tiles" / "bcts_3.laz",
    "chablais3": SHARED / "data" / "plots" / "chablais3" / "chablais3" / "points.laz",
    "Megaplot": _SCENES / "Megaplot.laz",
    "pycrown_hill": _SCENES / "pycrown_hill" / "POINTS.laz",
}


@dataclass(frozen=True)
class Trial:
    #: "gaps" fells the trees whose tops lie in circles, "single" fells scattered trees, and
    #: "circles" cuts those circles out of the canopy, straight through the crowns at their edge.
    felling: str = "gaps"
    #: The share of the pulses that the earlier survey gets.
    earlier_share: float = 0.5
    #: The share of the later survey's pulses that pass through the crowns, as without leaves.
    passing: float = 0.0
    as_rasters: bool = False


TRIALS = {
    "Felled gaps": Trial(),
    "Single trees felled": Trial("single"),
    "Circles cut through crowns": Trial("circles"),
    "Later scan a ninth as dense": Trial(earlier_share=0.9),
    "Earlier scan a ninth as dense": Trial(earlier_share=0.1),
    "Later scan misses 60 % of its crown hits": Trial(passing=0.6),
    "Two rasters": Trial(as_rasters=True),
    "Two rasters, the later of a ninth": Trial(earlier_share=0.9, as_rasters=True),
}


def run_trial(source: Path, trial: Trial, folder: Path) -> dict[str, float]:
    """Shares of the trees over 8 m, and errors in metres."""
    return score(folder, *make_surveys(source, trial, folder))


def make_surveys(source: Path, trial: Trial, folder: Path) -> tuple[dict[str, Any], Array]:
    """The inputs of the comparison, and which of the earlier trees are felled."""
    las, rng = laspy.read(source), np.random.default_rng(0)
    las = las[~np.isin(las.classification, (7, 18))]
    pulse = _pulses(las)
    is_earlier = (rng.random(pulse.max() + 1) < trial.earlier_share)[pulse]
    first, second, tops, crowns = (
        folder / name for name in ("a.las", "b.las", "tops.gpkg", "crowns.gpkg")
    )
    las[is_earlier].write(first)
    workflows.map_trees(points=first, tops=tops, crowns=crowns)
    trees = _table(tops)
    gaps = _gaps(las)
    is_felled = gaps.query(np.c_[trees["x"], trees["y"]])[0] < _GAP_RADIUS
    if trial.felling == "single":
        is_felled = rng.random(len(is_felled)) < _THINNED
    later, ground = las[~is_earlier], _ground(las)[~is_earlier]
    if trial.felling == "circles":
        cut = gaps.query(np.c_[later.x, later.y])[0] < _GAP_RADIUS
    else:
        cut = np.r_[False, is_felled][_crown_ids(crowns, later)]
    cut |= (rng.random(pulse.max() + 1) < trial.passing)[pulse[~is_earlier]]
    change_cloud(later, ground, cut).write(second)
    surveys: dict[str, Any] = {"points": first, "later": second}
    if trial.as_rasters:
        surveys = {"chm": folder / "a.tif", "later_chm": folder / "b.tif"}
        workflows.build_chm(points=first, output=surveys["chm"])
        workflows.build_chm(points=second, output=surveys["later_chm"])
    return {**surveys, "crowns": crowns}, is_felled


def score(folder: Path, inputs: dict[str, Any], is_felled: Array) -> dict[str, float]:
    output, trees = folder / "change.gpkg", _table(folder / "tops.gpkg")
    result = workflows.compare_trees(**inputs, output=output)
    found = {name: values[: len(is_felled)] for name, values in _table(output).items()}
    is_tall, status = trees["height"] > _TALL, found["status"]
    felled, others = is_tall & is_felled, is_tall & ~is_felled
    measured = others & (status == "standing") & ~np.isnan(found["growth"].astype(float))
    errors = found["growth"][measured].astype(float) - GROWTH * trees["height"][measured]
    return {
        "felled": np.count_nonzero(felled),
        "others": np.count_nonzero(others),
        "lost": np.mean(status[felled] == "lost"),
        "standing": np.mean(status[others] == "standing"),
        "wrongly_lost": np.mean(status[others] == "lost"),
        "new": result.new,
        "growth_error": np.median(errors),
        "growth_spread": np.std(errors),
        "within_noise": np.mean(np.abs(errors) < 2 * found["growth_sd"][measured].astype(float)),
        "shift_error": np.hypot(*np.subtract(result.shift, SHIFT)[:2]),
    }


def change_cloud(las: laspy.LasData, ground: Array, cut: Array) -> laspy.LasData:
    """Grown and shifted. The points that are `cut` fall to the ground."""
    heights = np.asarray(las.z) - ground
    is_plant = np.asarray(las.classification) != 2
    las.z = np.asarray(las.z) + is_plant * heights * np.where(cut, -1, GROWTH) + SHIFT[2]
    las.x, las.y = np.asarray(las.x) + SHIFT[0], np.asarray(las.y) + SHIFT[1]
    return las


def _pulses(las: laspy.LasData) -> Array:
    """By the time of each point, or else by the order of the returns in the file."""
    if "gps_time" in las.point_format.dimension_names:
        times, pulse = np.unique(las.gps_time, return_inverse=True)
        if len(times) > len(pulse) / 8:
            return pulse
    return np.cumsum(np.asarray(las.return_number) <= 1)


def _ground(las: laspy.LasData) -> Array:
    """Under each point, from the nearest ground points, and so not by the plugin's own means."""
    places, is_ground = np.c_[las.x, las.y], np.asarray(las.classification) == 2
    nearest = cKDTree(places[is_ground]).query(places, 3)[1]
    return np.asarray(np.asarray(las.z)[is_ground][nearest].mean(axis=1))


def _gaps(las: laspy.LasData) -> cKDTree:
    x, y = (np.arange(v.min() + 25, v.max(), _GAP_SPACING) for v in map(np.asarray, (las.x, las.y)))
    return cKDTree(np.reshape(np.meshgrid(x, y), (2, -1)).T)


def _crown_ids(crowns: Path, las: laspy.LasData) -> Array:
    """The id of the crown over each point, or of one within a metre; else 0."""
    x, y = np.asarray(las.x), np.asarray(las.y)
    bounds = [x.min(), y.min() - 1, x.max() + 1, y.max()]
    options = {"outputBounds": bounds, "xRes": _CELL, "yRes": _CELL, "outputType": gdal.GDT_Int32}
    ids = gdal.Rasterize(
        "", str(crowns), format="MEM", attribute="tree_id", **options
    ).ReadAsArray()
    distance, nearest = ndimage.distance_transform_edt(ids == 0, _CELL, return_indices=True)
    cells = ((y.max() - y) // _CELL).astype(np.intp), ((x - x.min()) // _CELL).astype(np.intp)
    return np.asarray((ids[tuple(nearest)] * (distance <= 1))[cells])


def _table(path: Path) -> dict[str, Array]:
    dataset, rows = ogr.Open(str(path)), []
    for feature in dataset.GetLayer(0):
        x, y = feature.GetGeometryRef().Centroid().GetPoint_2D()
        rows.append({**feature.items(), "x": x, "y": y})
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def main() -> None:
    logging.disable(logging.WARNING)
    first, main_trial = next(iter(CLOUDS)), next(iter(TRIALS))
    cases = [(cloud, main_trial) for cloud in CLOUDS] + [(first, x) for x in list(TRIALS)[1:]]
    print(
        "| Cloud | Trial | Felled | Of them `lost` | Others | Of them `standing` | Of them `lost` "
        "| `new` | Growth: median error (m) | Spread (m) | Within 2 `growth_sd` | Shift error (m) |"
    )
    print("|---" * 12 + "|")
    for cloud, name in cases:
        if all(word in f"{cloud} {name}" for word in sys.argv[1:]):
            with tempfile.TemporaryDirectory() as folder:
                figures = run_trial(CLOUDS[cloud], TRIALS[name], Path(folder))
            row = (
                "{felled} | {lost:.1%} | {others} | {standing:.1%} | {wrongly_lost:.1%} | {new} "
                "| {growth_error:+.2f} | {growth_spread:.2f} | {within_noise:.0%} "
                "| {shift_error:.2f}"
            )
            print(f"| {cloud} | {name} | {row.format(**figures).replace('%', ' %')} |", flush=True)


if __name__ == "__main__":
    main()
