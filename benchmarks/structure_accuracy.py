"""Score the canopy layers and 3D crowns on generated stands, and on the plots with stems."""

from __future__ import annotations

import argparse
import csv
import logging
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import ogr
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from crownwise.benchmarks.accuracy import PLOTS, score
from crownwise.benchmarks.storeys import Crowns, Scan, random_two_storeys
from crownwise.core.arrays import Array
from crownwise.core.io.points.output import write_points
from crownwise.core.points import Points
from crownwise.core.samples.forest import Stand, hillside
from crownwise.core.workflows import (
    Crown3dSettings,
    LayerSettings,
    map_canopy_layers,
    map_trees,
    model_crowns,
)

SIZE = 60.0
# Trees this close to the edge are cut by it, and count neither way.
_EDGE = 2.0
_MOST_DISTANCE, _MOST_HEIGHT_ERROR = 2.0, 3.0
_STEM_SETS = ("chablais3", "perm_uav", "traunstein")
# The shared scorer's rules.
_SMALL_DBH_CM, _STEM_DISTANCE, _LOW_TOP = 15.0, 2.5, 5.0


def read_features(path: Path, *fields: str) -> Array:
    """A row for each feature: x and y of its centroid, and the fields."""
    dataset = ogr.Open(str(path))
    rows = [
        (*row.GetGeometryRef().Centroid().GetPoint_2D(), *(row[name] for name in fields))
        for row in dataset.GetLayer(0)
    ]
    return np.array(rows, dtype=float).reshape(-1, 2 + len(fields))


def save_cloud(path: Path, points: Points, on_slope: bool = False) -> Path:
    if on_slope:
        points = replace(points, z=points.z + hillside(points.x, points.y))
    write_points(path, points, "EPSG:25832")
    return path


def paired(allowed: Array, cost: Array) -> tuple[Array, Array]:
    """Which rows and which columns get a partner in the best one-to-one pairing."""
    rows, cols = linear_sum_assignment(np.where(allowed, cost, 1e6))
    real = allowed[rows, cols]
    return (
        np.isin(np.arange(len(allowed)), rows[real]),
        np.isin(np.arange(allowed.shape[1]), cols[real]),
    )


def two_storey_counts(seed: int, folder: Path, method: str = "improved") -> dict[str, Array]:
    """Hits and tries for each measure on one stand. Odd seeds stand on a slope."""
    upper, lower, points = random_two_storeys(SIZE, np.random.default_rng(seed))
    cloud = save_cloud(folder / "stand.las", points, on_slope=seed % 2 == 1)
    model_crowns(points=cloud, tops=folder / "tops.gpkg", settings=Crown3dSettings(method=method))
    tops, true = read_features(folder / "tops.gpkg", "height"), upper.stand + lower.stand
    places = np.c_[true.x, true.y]
    distance, error = cdist(tops[:, :2], places), np.abs(tops[:, 2:] - true.height)
    right, found = paired((distance < _MOST_DISTANCE) & (error < _MOST_HEIGHT_ERROR), distance)
    is_upper = np.arange(len(true)) < len(upper.stand)
    covered = np.r_[np.zeros(len(upper.stand), bool), fully_covered(lower.stand, upper)]
    outcomes = {
        "Upper trees found": found[is_upper & _inside(places)],
        "Fully covered trees found": found[covered & _inside(places)],
        "Precision": right[_inside(tops)],
        "Right layer count, two storeys": _layer_counts(cloud, method) == 2,
    }
    alone = random_two_storeys(SIZE, np.random.default_rng(seed), understorey=False)[2]
    cloud = save_cloud(folder / "stand.las", alone, on_slope=seed % 2 == 1)
    outcomes["Right layer count, upper storey alone"] = _layer_counts(cloud, method) == 1
    return {name: np.array([hits.sum(), len(hits)]) for name, hits in outcomes.items()}


def fully_covered(stand: Stand, upper: Crowns) -> Array:
    """Whether upper crowns lie over the top and over twelve places round the edge of the crown."""
    angles = np.arange(13) * np.pi / 6
    out = stand.crown_radius[:, None] * (angles > 0)
    x, y = stand.x[:, None] + out * np.cos(angles), stand.y[:, None] + out * np.sin(angles)
    return upper.over(x.ravel(), y.ravel(), 0 * x.ravel()).reshape(x.shape).all(axis=1)


def volume_ratios(shape: str, filling: str, radii: Array, folder: Path) -> Array:
    """Measured over true volume of isolated crowns, three times as long as their radius."""
    random, number = np.random.default_rng(0), np.arange(len(radii))
    x, y = 8 + 14 * np.array(np.divmod(number, 4)) + random.random((2, len(radii)))
    height = random.uniform(20, 25, len(radii))
    crowns = Crowns(Stand(x, y, height, radii, 3 * radii, number < 0), shape)
    cloud = save_cloud(folder / "crowns.las", Scan(filling).points([crowns], SIZE, random))
    model_crowns(points=cloud, tops=folder / "tops.gpkg")
    tops = read_features(folder / "tops.gpkg", "volume")
    return tops[cdist(np.c_[x, y], tops[:, :2]).argmin(axis=1), 2] / crowns.volumes()


def _inside(places: Array) -> Array:
    return (np.abs(places[:, :2] - SIZE / 2) < SIZE / 2 - _EDGE).all(axis=1)


def _layer_counts(cloud: Path, method: str) -> Array:
    map_canopy_layers(
        points=cloud, output=cloud.with_name("layers.gpkg"), settings=LayerSettings(method=method)
    )
    return read_features(cloud.with_name("layers.gpkg"), "layer_count")[:, 2]


def print_generated(folder: Path, seeds: range, method: str) -> None:
    stands = [two_storey_counts(seed, folder, method) for seed in seeds]
    print("| Measure | All stands | Of | Worst stand with 10 or more |\n|---|---|---|---|")
    for name in stands[0]:
        hits, tries = np.array([stand[name] for stand in stands]).T
        enough = tries >= min(10, tries.max())
        worst = (hits[enough] / tries[enough]).min()
        print(f"| {name} | {hits.sum() / tries.sum():.1%} | {tries.sum():,} | {worst:.0%} |")
    if method != "improved":
        return
    print("\n| Crown | Points | Radius 2 to 5 m | Radius 1.5 m |\n|---|---|---|---|")
    for shape in ("cone", "ellipsoid"):
        for filling in ("shell", "volume"):
            radii = np.linspace(2, 5, 16), np.full(16, 1.5)
            errors = [volume_ratios(shape, filling, some, folder) - 1 for some in radii]
            spans = " | ".join(f"{error.min():+.0%} to {error.max():+.0%}" for error in errors)
            print(f"| {shape} | {filling} | {spans} |")


def stem_counts(plot: Path, path: Path) -> Counter[str]:
    """As in the shared scorer, tops pair with the large stems first; those left, with the small."""
    with open(plot / "stems.csv", newline="", encoding="utf-8") as file:
        names = ("x", "y", "height", "dbh_cm")
        stems = np.array([[float(row[n] or "nan") for n in names] for row in csv.DictReader(file)])
    tops = read_features(path, "height") - [*np.loadtxt(plot / "offset.txt"), 0]
    stems, tops = _in_plot(plot, stems), _in_plot(plot, tops)
    small = stems[:, 3] < _SMALL_DBH_CM
    used = _pair_stems(tops, stems[~small])[0]
    rest = tops[~used]
    explained, found = _pair_stems(rest, stems[small])
    shifts = 7 * np.array([(np.cos(a), np.sin(a), 0) for a in np.arange(8) * np.pi / 4 + 0.3])
    chance = np.mean([_pair_stems(rest + shift, stems[small])[1].sum() for shift in shifts])
    low = rest[:, 2] < _LOW_TOP
    return Counter(
        small=int(small.sum()),
        found=int(found.sum()),
        chance=round(float(chance)),
        false=int(np.sum(~explained & ~low)),
        low=int(np.sum(~explained & low)),
    )


def _pair_stems(tops: Array, stems: Array) -> tuple[Array, Array]:
    distance = cdist(tops[:, :2], stems[:, :2])
    wrong_height = np.abs(tops[:, 2:] - stems[:, 2]) > np.fmax(3.0, 0.2 * stems[:, 2])
    return paired((distance <= _STEM_DISTANCE) & ~wrong_height, distance)


def _in_plot(plot: Path, rows: Array) -> Array:
    dataset = ogr.Open(str(plot / "area.gpkg"))
    outline = dataset.GetLayer(0).GetNextFeature()
    area = outline.GetGeometryRef().Buffer(0.01)
    places = (ogr.CreateGeometryFromWkt(f"POINT ({x} {y})") for x, y in rows[:, :2])
    return rows[np.array([area.Intersects(place) for place in places], dtype=bool)]


def print_real(folder: Path) -> None:
    print(
        "| Plot | Algorithm | F1 | Recall | Precision | Small stems found | By chance "
        "| False tops | Unpaired under 5 m |\n" + "|---" * 9 + "|"
    )
    rows = []
    for name, workflow in (("crowns3d", model_crowns), ("maptrees", map_trees)):
        counts = {plot_set: Counter[str]() for plot_set in _STEM_SETS}
        for plot_set, total in counts.items():
            for plot in sorted((PLOTS / plot_set).iterdir()):
                tops = folder / name / plot_set / plot.name / "tops.gpkg"
                workflow(points=plot / "points.laz", tops=tops)
                total.update(stem_counts(plot, tops))
        scores = score(folder / name)["sets"]
        for plot_set, n in counts.items():
            figures = " | ".join(
                f"{scores[plot_set][k]:.3f}" for k in ("f1", "recall", "precision")
            )
            small = f"{n['found']} of {n['small']} ({n['found'] / n['small']:.0%})"
            rest = f"{n['chance']} | {n['false']} | {n['low']}"
            rows.append(f"| {plot_set} | `{name}` | {figures} | {small} | {rest} |")
    print("\n".join(sorted(rows)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("generated", "real"))
    parser.add_argument("--method", choices=("improved", "published"), default="improved")
    parser.add_argument("--stands", type=int, default=60)
    arguments = parser.parse_args()
    part = arguments.part
    if part == "real" and not PLOTS.is_dir():
        parser.exit(1, f"The reference plots are not at {PLOTS}.\n")
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as folder:
        if part == "real":
            print_real(Path(folder))
        else:
            print_generated(Path(folder), range(1000, 1000 + arguments.stands), arguments.method)


if __name__ == "__main__":
    main()
