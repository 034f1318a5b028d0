"""Print the tables of docs/validation/inventory.md."""

from __future__ import annotations

import argparse
import csv
import logging
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from crownwise.core import workflows
from crownwise.core.arrays import Array
from crownwise.core.geometry.polygons import rectangles
from crownwise.core.inventory.allometry import Allometry
from crownwise.core.inventory.plots import QUANTITIES
from crownwise.core.inventory.species import SpeciesList
from crownwise.core.io.frame import Frame, horizontal_crs
from crownwise.core.io.points import write_points
from crownwise.core.io.vectors import polygon_wkb, write_features
from crownwise.core.samples.airborne import scan_from_above
from crownwise.core.samples.forest import Stand, grow_forest
from crownwise.core.words.quantities import ENDS

from .measure import SHARED

_REAL = SHARED / "data" / "stand_plots"
# A generated forest is a square of this many stands, each this many metres wide.
_ROWS, _SIDE = 5, 60.0
_CLUSTERS, _RADIUS, _PLOT_PLACES = 12, 10.0, np.array([(15, 15), (45, 15), (30, 45)])
_DENSITY, _LEAST_DBH, _CRS = 3.0, 7.0, "EPSG:25832"
# The other species are broadleaves.
_GROUPS = {"PIAB": "spruce", "ABAL": "fir", **dict.fromkeys(["PISY", "PIUN", "TABA"], "pine")}
_THEIR_NAMES = {
    "points": "ntot",
    "h_max": "zmax",
    "h_mean": "zmean",
    "h_sd": "zsd",
    "h_skew": "zskew",
    "h_kurt": "zkurt",
    "h_first": "mCH",
    "cover_pct": "p_1st_hmin",
    "above_pct": "p_hmin",
    **{f"p{n:02}": f"zq{n}" for n in (5, 25, 50, 75, 95)},
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["real", "metrics", "generated"])
    parser.add_argument("--forests", type=int, default=10)
    parser.add_argument("--single", action="store_true", help="30 plots, and no clusters")
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as folder:
        if arguments.table == "generated":
            generated(Path(folder), arguments.forests, arguments.single)
        else:
            {"real": real, "metrics": metrics}[arguments.table](Path(folder))


def real(folder: Path) -> None:
    bartlett, estate = (SHARED / "data" / "inventories" / x for x in ("bartlett", "eucalyptus"))
    gdal.BuildVRT(str(folder / "chm.vrt"), sorted(map(str, (bartlett / "chm").glob("*.tif"))))
    forests = {
        "Quatre Montagnes": workflows.make_inventory(
            points=_REAL / "clouds", plots=_REAL / "plots.csv", field_trees=_REAL / "trees.csv"
        ),
        "Bartlett": workflows.make_inventory(
            chm=folder / "chm.vrt",
            plots=bartlett / "plots.gpkg",
            field_trees=bartlett / "trees.csv",
        ),
        "Eucalyptus": workflows.make_inventory(
            points=estate / "clouds", plots=estate / "plots.csv"
        ),
    }
    print("| Forest | Quantity | RMSE | Line | Mean | Bias | In their interval | Forest, ± |")
    print("|---" * 8 + "|")
    for forest, result in forests.items():
        for name in (x for x in QUANTITIES[:4] if x in result.accuracy):
            each, (value, low, high) = (
                result.accuracy[name],
                (result.overall[name + x] for x in ENDS),
            )
            errors = (
                f"{each.rmse:.1f} | {each.line_rmse:.1f} | {each.mean_rmse:.1f} | {each.bias:+.1f}"
            )
            reach = 50 * (high - low) / value
            print(f"| {forest} | `{name}` | {errors} | {each.coverage:.0f} | {reach:.0f} |")
    head, *rows = (_REAL / "trees.csv").read_text(encoding="utf-8").splitlines()
    cells = (row.rpartition(",") for row in rows)
    rows = [f"{first},{_GROUPS.get(species, 'beech')}" for first, _, species in cells]
    (folder / "grouped.csv").write_text("\n".join([head, *rows]), encoding="utf-8")
    forests["Quatre Montagnes, in four groups"] = workflows.make_inventory(
        points=_REAL / "clouds", plots=_REAL / "plots.csv", field_trees=folder / "grouped.csv"
    )
    for forest, result in forests.items():
        print(forest, "basal area in a wrong species, and by the mean shares:", result.misplaced)


def metrics(folder: Path) -> None:
    circles, output = folder / "plots.gpkg", folder / "metrics.gpkg"
    workflows.summarise_plots(
        plots=_REAL / "plots.csv", field_trees=_REAL / "trees.csv", output=circles
    )
    workflows.measure_cloud(points=_REAL / "clouds", zones=circles, output=output)
    with open(_REAL / "lidartree_metrics.csv", encoding="utf-8") as file:
        theirs = {row["plot_id"]: row for row in csv.DictReader(file)}
    plots = _rows(output)
    print("| Measure | lidaRtRee's | Median difference | Largest |\n|---|---|---|---|")
    for name, other in _THEIR_NAMES.items():
        scale = 100 if name.endswith("pct") else 1
        off = np.abs([p[name] - scale * float(theirs[p["plot_id"]][other]) for p in plots])
        print(f"| `{name}` | `{other}` | {np.median(off):.3f} | {off.max():.3f} |")


def generated(folder: Path, forests: int, is_single: bool) -> None:
    design = (30, _PLOT_PLACES[:1]) if is_single else (_CLUSTERS, _PLOT_PLACES)
    found = np.array([_trial(folder, seed, *design) for seed in range(forests)])
    print("| Quantity | Stands in their interval | RMSE | Totals in their interval | RMSE | Bias |")
    print("|---" * 6 + "|")
    for name, each in zip(QUANTITIES, found.transpose(1, 3, 0, 2)):
        truth, value, low, high = each
        inside = (low <= truth) & (truth <= high)
        rmse = 100 * np.sqrt(np.mean((value - truth)[:, 1:] ** 2)) / truth[:, 1:].mean()
        off = 100 * (value[:, 0] / truth[:, 0] - 1)
        totals = (
            f"{100 * inside[:, 0].mean():.0f} | {np.mean(off**2) ** 0.5:.1f} | {off.mean():+.1f}"
        )
        print(f"| `{name}` | {100 * inside[:, 1:].mean():.0f} | {rmse:.1f} | {totals} |")


def _trial(folder: Path, seed: int, clusters: int, places: Array) -> list[Any]:
    """For each quantity, for all land and each stand: the truth, the estimate and its ends."""
    rng = np.random.default_rng(seed)
    corners = np.indices((_ROWS, _ROWS)).reshape(2, -1).T * _SIDE
    parts = [_stand(corner, rng) for corner in corners]
    forest = sum((trees for trees, _ in parts[1:]), parts[0][0])
    dbh = np.concatenate([dbh for _, dbh in parts])
    scan = scan_from_above(forest, _ROWS * _SIDE, _DENSITY, lambda x, y: 0 * x + 500, rng)
    write_points(folder / "scan.laz", scan, horizontal_crs(_CRS))
    forest, dbh = forest[dbh >= _LEAST_DBH], dbh[dbh >= _LEAST_DBH]
    species = np.where(forest.conifer, "spruce", "oak")
    plots, sheet = ["plot,x,y,radius,cluster"], ["plot,dbh,height,species"]
    # The stands end a radius within the forest, so that a plot can lie anywhere in them.
    width = _ROWS * _SIDE - 2 * _RADIUS
    for cluster, start in enumerate(rng.uniform(0, width, (clusters, 2))):
        for x, y in _RADIUS + (start + places) % width:
            plots.append(f"{len(plots)},{x},{y},{_RADIUS},{cluster}")
            for tree in np.flatnonzero(np.hypot(forest.x - x, forest.y - y) <= _RADIUS):
                sheet.append(f"{len(plots) - 1},{dbh[tree]},{forest.height[tree]},{species[tree]}")
    for name, lines in (("plots.csv", plots), ("trees.csv", sheet)):
        (folder / name).write_text("\n".join(lines), encoding="utf-8")
    stands = folder / f"stands_{seed}.gpkg"
    boxes = np.c_[corners, corners + _SIDE].clip(_RADIUS, _RADIUS + width)
    with write_features(stands, "polygon", horizontal_crs(_CRS), {}) as writer:
        writer.add(polygon_wkb(rectangles(boxes), Frame()), {})
    result = workflows.make_inventory(
        points=folder / "scan.laz",
        plots=folder / "plots.csv",
        field_trees=folder / "trees.csv",
        stands=stands,
        output=folder / "inventory.gpkg",
        settings=workflows.InventorySettings(equations=workflows.EquationSettings(region="global")),
    )
    kinds = SpeciesList().identify(["oak", "spruce"], [2, 1])[0]
    volume, kilograms = (
        Allometry().of(name, dbh, forest.height, 1 * forest.conifer, kinds)
        for name in ("volume", "biomass")
    )
    each = 1 + 0 * dbh, np.pi * (dbh / 200) ** 2, volume, kilograms / 1000, 0.47 * kilograms / 1000
    stand = (forest.x // _SIDE * _ROWS + forest.y // _SIDE).astype(np.int64)
    inside = (np.abs(np.c_[forest.x, forest.y] - _RADIUS - width / 2) < width / 2).all(axis=1)
    hectares = (boxes[:, 2:] - boxes[:, :2]).prod(axis=1) / 10_000
    rows, found = [result.overall, *_rows(folder / "inventory.gpkg")], []
    for name, values in zip(QUANTITIES, each):
        totals = np.bincount(stand, values * inside)
        estimates = [[row[name + end] for end in ("", "_low", "_high")] for row in rows]
        found.append(np.c_[np.r_[totals.sum() / hectares.sum(), totals / hectares], estimates])
    return found


def _stand(corner: Any, rng: np.random.Generator) -> tuple[Stand, Any]:
    """Of its own age and stocking. Its stoutness and its hidden trees do not show in a scan."""
    age = rng.uniform(0.55, 1.25)
    trees = grow_forest(_SIDE / age, rng)
    trees = trees[rng.random(len(trees)) < rng.uniform(0.6, 1)]
    hidden = trees[rng.random(len(trees)) < rng.uniform(0.2, 0.7)]
    sizes = (0.5 * values for values in (hidden.height, hidden.crown_radius, hidden.crown_length))
    trees += Stand(hidden.x, hidden.y, *sizes, hidden.conifer)  # type: ignore[call-arg]
    lengths = (age * values for values in (trees.height, trees.crown_radius, trees.crown_length))
    x, y = corner[0] + age * trees.x, corner[1] + age * trees.y
    trees = Stand(x, y, *lengths, trees.conifer)  # type: ignore[call-arg]
    stoutness = rng.normal(0, 0.06) + rng.normal(0, 0.12, len(trees))
    return trees, trees.columns()["dbh_cm"] * np.exp(stoutness)


def _rows(path: Path) -> list[dict[str, Any]]:
    dataset = ogr.Open(str(path))
    return [feature.items() for feature in dataset.GetLayer(0)]


if __name__ == "__main__":
    main()
