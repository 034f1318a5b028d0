"""Fit the conifer or broadleaf class on the plots with species, and test it on plots left out.

PYTHONPATH=build/plugins .venv/bin/python scripts/fit_leaf_type.py [--write]
"""

from __future__ import annotations

import argparse
import csv
import logging
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
from scipy import ndimage
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from scipy.special import expit

from crownwise.core.arrays import Array
from crownwise.core.geometry.polygon_cells import cells_inside
from crownwise.core.io.rasters.files import RasterFile, open_raster
from crownwise.core.io.rasters.output import write_raster
from crownwise.core.io.vectors import whole_polygons
from crownwise.core.io.vectors.files import Layer, read_layer
from crownwise.core.raster.regions import Regions
from crownwise.core.raster.smoothing import gaussian
from crownwise.core.settings.analysis import FeatureSettings
from crownwise.core.settings.mapping import MapSettings
from crownwise.core.settings.sample import SampleSettings
from crownwise.core.settings.surface import ChmSettings
from crownwise.core.surface.roughness import MENDING
from crownwise.core.surface.selective import selective_filter
from crownwise.core.trees.measures.features import crown_features
from crownwise.core.trees.measures.leaf_type import leaf_evidence
from crownwise.core.workflows import build_chm, make_sample, map_trees

ROOT = Path(__file__).resolve().parents[1]
PLOTS = ROOT.parent / "shared" / "data" / "plots"
SETS = ("chablais3", "perm_uav", "idtrees")
CONIFERS = {"PIAB", "ABAL", "TABA", "Spruce", "Fir", "Pine", "Pinus", "Tsuga"}
CELL_SIZES = (0.25, 0.5, 1.0)
RULES = ("mqf", "nhv", "std")
# Outlines of several kinds, so that the fit does not lean on one method's habits.
METHODS, DRAWN = ("automatic", "watershed"), "drawn"
# The scorer's rules for pairing a top with a stem.
LEAST_DBH, MOST_DISTANCE, HEIGHT_SLACK, HEIGHT_SHARE = 15.0, 2.5, 3.0, 0.2
# Image matching bridges gaps of about this width, and blurs by about this sigma (metres).
BRIDGED, BLUR = 1.5, 0.5
#: The weight of generated shapes in a fit. They never count in an accuracy.
IDEAL_SHARE = 0.1
#: Users bring surfaces with and without pits, so each crown takes part in both forms.
MENDED_SHARE = 0.5
# Not the default, so that the demo and the tests meet trees that the fit has not seen.
SAMPLE_SEED = 11
RIDGE, UNPAIRED = 0.003, 1e6

Table = dict[str, Array]


def collect(preset: str) -> Table:
    """A row per crown of known species, for each plot, cell size and kind of outline."""
    with tempfile.TemporaryDirectory() as folder:
        parts = [
            part
            for plot in sorted(plot for name in SETS for plot in (PLOTS / name).iterdir())
            for cell in CELL_SIZES
            for part in _plot_tables(
                plot, _surface(plot / "points.laz", cell, preset, Path(folder))
            )
        ]
    table = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    table["preset"] = np.full(len(table["plot"]), preset)
    return _rows(table, ~np.isnan(table["conifer"] + table["mqf"]))


@cache
def generated(cell: float, preset: str) -> Table:
    """Crowns whose class is their shape: ideal ones, and those of a scanned sample forest."""
    with tempfile.TemporaryDirectory() as name:
        sample = make_sample(
            output=name, settings=SampleSettings(size=100.0, seed=SAMPLE_SEED, scan=False)
        )
        raster, crowns = _surface(sample.points, cell, preset, Path(name)), Path(name) / "c.gpkg"
        map_trees(chm=raster.path, crowns=crowns)
        table, tops = _measured(raster, read_layer(crowns))
        trees = read_layer(sample.trees)
    apart = cdist(tops, np.c_[(*trees.centres(), trees.numbers("height"))])
    table["conifer"] = np.array(trees.columns["species"])[apart.argmin(axis=1)] == "spruce"
    scanned, ideal = _rows(table, apart.min(axis=1) < MOST_DISTANCE), _ideal_shapes(cell)
    return {name: np.concatenate([ideal[name], scanned[name]]) for name in ideal}


def _ideal_shapes(cell: float) -> Table:
    """Smooth cones and domes. Without them, the fit would call any smooth crown a broadleaf."""
    random, axis = np.random.default_rng(0), np.arange(-8, 8, cell)
    distance, conifer = np.hypot(axis[:, None] + 0.1, axis + 0.2), np.arange(200) % 2
    evidence = []
    for is_cone in conifer:
        height, radius = random.uniform(10, 35), random.uniform(*((2, 5) if is_cone else (3, 7)))
        out = np.minimum(distance / radius, 1)
        shape = (
            random.uniform(2, 5) * out if is_cone else random.random() * (1 - (1 - out**2) ** 0.5)
        )
        # Half stand alone, and half in a canopy that meets their rim.
        crown_surface = (height - radius * shape).clip(0)
        heights = (crown_surface * ((out < 1) | (random.random() < 0.5))).astype(np.float32)
        crown = Regions.of_labels(((out < 1) & (heights > 0.4 * height)).astype(int), 1)
        evidence.append(leaf_evidence(heights, cell, crown))
    return {"evidence": np.concatenate(evidence), "conifer": conifer}


def fit_weights(table: Table) -> Array:
    """Intercept and weights of a logistic regression, by Newton's method."""
    ideal = generated(float(table["cell"][0]), str(table["preset"][0]))
    each = np.full(len(ideal["conifer"]), IDEAL_SHARE / len(ideal["conifer"]))
    real = _row_weights(table) * (1 - IDEAL_SHARE)
    weights = np.r_[real * (1 - MENDED_SHARE), real * MENDED_SHARE, each]
    table = {
        "evidence": np.r_[table["evidence"], table["mended"], ideal["evidence"]],
        "conifer": np.r_[table["conifer"], table["conifer"], ideal["conifer"]],
    }
    centre, spread = table["evidence"].mean(axis=0), table["evidence"].std(axis=0)
    design = np.c_[np.ones(len(weights)), (table["evidence"] - centre) / spread]
    fitted = np.zeros(design.shape[1])
    for _ in range(12):
        score = expit(design @ fitted)
        gradient = design.T @ (weights * (table["conifer"] - score)) - RIDGE * fitted
        curvature = (design.T * weights * score * (1 - score)) @ design
        fitted += np.linalg.solve(curvature + RIDGE * np.eye(len(fitted)), gradient)
    return np.r_[fitted[0] - fitted[1:] @ (centre / spread), fitted[1:] / spread]


def fit_threshold(table: Table, rule: str) -> float:
    """The value above which calling crowns conifers is most often right."""
    values, which = np.unique(table[rule], return_inverse=True)
    gain = np.bincount(which, _row_weights(table) * (1 - 2 * table["conifer"]))
    return float(values[np.cumsum(gain).argmax()])


def left_out(table: Table, group: str, rule: str) -> Array:
    """Whether each crown is called a conifer by a fit that has not seen its plot or site.

    `rule` is one of `RULES`, or the column of evidence to which the combined fit is applied.
    """
    called = np.zeros(len(table[group]), dtype=bool)
    for name in np.unique(table[group]):
        out = table[group] == name
        rest = _rows(table, ~out)
        if rule in RULES:
            called[out] = table[rule][out] > fit_threshold(rest, rule)
        else:
            fitted = fit_weights(rest)
            called[out] = fitted[0] + table[rule][out] @ fitted[1:] > 0
    return called


def balanced_accuracy(table: Table, called: Array, chosen: Array) -> float:
    classes = (chosen & (table["conifer"] == kind) for kind in (0, 1))
    return float(np.mean([(called == table["conifer"])[each].mean() for each in classes]))


def report(preset: str, tables: list[Table]) -> None:
    def line(title: str, figures: list[float]) -> None:
        print(f"| {preset} | {title} |", " | ".join(f"{value:.2f}" for value in figures), "|")

    def figures(group: str, rule: str, outlines: str = METHODS[0], site: str = "") -> list[float]:
        return [
            balanced_accuracy(
                table,
                left_out(table, group, rule),
                (table["outlines"] == outlines) & np.char.startswith(table["site"], site),
            )
            for table in tables
        ]

    line("Combined, plot left out", figures("plot", "evidence"))
    line("Combined, whole site left out", figures("site", "evidence"))
    line("Combined, drawn boxes, plot left out", figures("plot", "evidence", DRAWN))
    line("Combined, applied to a mended surface, plot left out", figures("plot", "mended"))
    middle = _rows(tables[1], tables[1]["outlines"] == METHODS[0])
    for site in np.unique(middle["site"]):
        broadleaves, conifers = np.bincount(middle["conifer"][middle["site"] == site].astype(int))
        title = f"Combined, within {site} ({conifers} conifers, {broadleaves} broadleaves)"
        line(title, figures("plot", "evidence", site=site))
    for rule in RULES:
        line(f"{rule.upper()} alone, plot left out", figures("plot", rule))


def presets_source(tables: dict[str, list[Table]]) -> str:
    lines = [
        '"""Written by scripts/fit_leaf_type.py. Each entry has a value per cell size."""\n',
        "from __future__ import annotations\n",
        "from typing import Any\n",
        f"CELL_SIZES = {CELL_SIZES}",
        "#: The weights are an intercept, and one each for steepness, roughness and drop.",
        "PRESETS: dict[str, dict[str, Any]] = {",
    ]
    for preset, each in tables.items():
        lines += [f'    "{preset}": {{', '        "weights": (']
        lines += [f"            {tuple(fit_weights(table).round(3).tolist())}," for table in each]
        lines.append("        ),")
        for rule in RULES:
            lines.append(
                f'        "{rule}": {tuple(round(fit_threshold(t, rule), 3) for t in each)},'
            )
        lines.append("    },")
    return "\n".join([*lines, "}\n"])


def _rows(table: Table, chosen: Array) -> Table:
    return {name: values[chosen] for name, values in table.items()}


def _row_weights(table: Table) -> Array:
    """Both classes weigh the same, and within one a site weighs as the root of its crowns."""
    weights = np.zeros(len(table["site"]))
    for kind in (0, 1):
        chosen = table["conifer"] == kind
        _, site, sizes = np.unique(table["site"][chosen], return_inverse=True, return_counts=True)
        weights[chosen] = sizes[site] ** -0.5 / (2 * np.sqrt(sizes).sum())
    return weights


def _surface(points: Path, cell: float, preset: str, folder: Path) -> RasterFile:
    """No plot has an image-matched surface, so the laser's is made to resemble one."""
    path = folder / "chm.tif"
    build_chm(points=points, output=path, settings=ChmSettings(resolution=cell))
    raster = open_raster(path)
    if preset == "image":
        heights = selective_filter(raster.read(raster.grid.whole), MENDING)
        closed = ndimage.grey_closing(np.nan_to_num(heights), round(BRIDGED / cell) | 1)
        smooth = gaussian(np.where(np.isnan(heights), np.nan, closed), BLUR, cell)
        write_raster(path, raster.grid, raster.frame, [(raster.grid.whole, smooth)], False, "m")
    return open_raster(path)


def _plot_tables(plot: Path, raster: RasterFile) -> Iterator[Table]:
    outlines = {DRAWN: plot / "crowns.gpkg"} if (plot / "crowns.gpkg").exists() else {}
    for method in METHODS:
        outlines[method] = Path(raster.path).with_name(f"{method}.gpkg")
        map_trees(chm=raster.path, crowns=outlines[method], settings=MapSettings(method=method))
    for kind, path in outlines.items():
        layer = read_layer(path, raster.frame)
        if len(layer):
            table, tops = _measured(raster, layer)
            table["conifer"] = _drawn_classes(layer) if kind == DRAWN else _paired(plot, tops)
            site = (
                plot.name.partition("_")[0] if plot.parent.name == "idtrees" else plot.parent.name
            )
            same = {"plot": plot.name, "site": site, "outlines": kind, "cell": raster.grid.cell}
            yield {**table, **{name: np.full(len(layer), value) for name, value in same.items()}}


def _measured(raster: RasterFile, layer: Layer) -> tuple[Table, Array]:
    """The crowns' measures, and x, y and height of their highest cells."""
    grid, window = raster.grid, raster.grid.whole.padded(100)
    heights = raster.read(window)
    mended = selective_filter(heights, MENDING)
    crowns = Regions(len(layer), *cells_inside(whole_polygons(layer.geometries), grid, window))
    features = crown_features(heights, grid.cell, crowns, FeatureSettings())
    table = {rule: features[rule] for rule in RULES}
    table["evidence"] = leaf_evidence(heights, grid.cell, crowns.with_data(heights))
    crowns = crowns.with_data(mended)
    top = crowns.max(crowns.values(mended))
    apexes = crowns.first(crowns.values(mended) == top[crowns.owner])
    table["mended"] = leaf_evidence(mended, grid.cell, crowns)
    return table, np.c_[(*grid.part(window).xy(*np.divmod(apexes, window.cols)), top)]


def _classes(species: list[str | None]) -> Array:
    return np.array([name.split()[0] in CONIFERS if name else np.nan for name in species], float)


def _drawn_classes(layer: Layer) -> Array:
    return _classes(layer.columns["species"])


def _paired(plot: Path, tops: Array) -> Array:
    """1, 0 or NaN for each top, from the stem or the drawn box that it pairs with."""
    if (plot / "stems.csv").exists():
        places, classes, allowed = _stems(plot, tops)
    else:
        layer = read_layer(plot / "crowns.gpkg")
        low, high = np.hsplit(whole_polygons(layer.geometries).boxes(), 2)
        places, classes = (low + high) / 2, _drawn_classes(layer)
        allowed = ((tops[:, None, :2] >= low) & (tops[:, None, :2] <= high)).all(axis=2)
    cost = np.where(allowed, cdist(tops[:, :2], places), UNPAIRED)
    rows, cols = linear_sum_assignment(cost)
    result = np.full(len(tops), np.nan)
    result[rows] = np.where(allowed[rows, cols], classes[cols], np.nan)
    return result


def _stems(plot: Path, tops: Array) -> tuple[Array, Array, Array]:
    with open(plot / "stems.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    stems = np.array([[float(r[c] or "nan") for c in ("x", "y", "height", "dbh_cm")] for r in rows])
    places = stems[:, :2] + np.loadtxt(plot / "offset.txt")
    off = np.abs(tops[:, 2:] - stems[:, 2]) > np.fmax(HEIGHT_SLACK, HEIGHT_SHARE * stems[:, 2])
    allowed = (cdist(tops[:, :2], places) <= MOST_DISTANCE) & ~off & (stems[:, 3] >= LEAST_DBH)
    return places, _classes([row["species"] for row in rows]), allowed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--write", action="store_true", help="replace core/trees/measures/leaf_presets.py"
    )
    write = parser.parse_args().write
    if not PLOTS.is_dir():
        sys.exit(f"The reference plots are not at {PLOTS}.")
    logging.disable(logging.WARNING)
    print("| Preset | Balanced accuracy |", " | ".join(f"{cell:g} m" for cell in CELL_SIZES), "|")
    print("|---" * (2 + len(CELL_SIZES)) + "|")
    tables = {}
    for preset in ("laser", "image"):
        table = collect(preset)
        tables[preset] = [_rows(table, table["cell"] == cell) for cell in CELL_SIZES]
        report(preset, tables[preset])
    if write:
        target = ROOT / "core" / "trees" / "measures" / "leaf_presets.py"
        target.write_text(presets_source(tables), encoding="utf-8")


if __name__ == "__main__":
    main()
