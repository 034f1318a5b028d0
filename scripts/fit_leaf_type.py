"""Fit the thresholds of the thesis's rule for the leaf type, and compare it with `p_conifer`.

PYTHONPATH=build/plugins .venv/bin/python scripts/fit_leaf_type.py [--write]
"""

from __future__ import annotations

import argparse
import logging
from dataclasses import replace

import numpy as np
from scipy import ndimage

from crownwise.benchmarks.accuracy import unseen_heights
from crownwise.benchmarks.tree_figures import print_head, print_row
from crownwise.core.arrays import Array
from crownwise.core.engine.job import start_job
from crownwise.core.network.model import load_model
from crownwise.core.raster.regions import Regions
from crownwise.core.raster.smoothing import gaussian
from crownwise.core.settings.analysis import FeatureSettings
from crownwise.core.settings.mapping import MapSettings
from crownwise.core.settings.surface import ChmSettings
from crownwise.core.survey.headers import Headers
from crownwise.core.survey.survey import Survey
from crownwise.core.trees import methods
from crownwise.core.trees.automatic.probabilities import conifer_chances
from crownwise.core.trees.measures.features import crown_features
from crownwise.training.plots import ReferencePlot, read_plots
from crownwise.training.real import conifer_flags
from crownwise.training.runs import ROOT

CELL_SIZES, PRESETS, RULES = (0.25, 0.5, 1.0), ("laser", "image"), ("mqf", "nhv", "std")
# Image matching bridges gaps of about this width, and blurs by about this sigma (metres).
BRIDGED, BLUR = 1.5, 0.5
RIM_CELLS = 4

Table = dict[str, Array]


def crowns_of(plot: ReferencePlot, cell: float) -> dict[str, Table]:
    """For each preset, a row per watershed crown that pairs with a tree of known species."""
    with start_job([], [], None, None, None) as job:
        headers = Headers.read(job, plot.source["points"])
        survey = Survey.open(job, headers, None, ChmSettings(resolution=cell))
        laser = survey.patch(survey.grid.whole.padded(RIM_CELLS))
    # No plot has an image-matched surface, so the laser's is made to resemble one.
    closed = ndimage.grey_closing(np.nan_to_num(laser.heights), round(BRIDGED / cell) | 1)
    smooth = gaussian(np.where(np.isnan(laser.heights), np.nan, closed), BLUR, cell)
    tables, model = {}, load_model(unseen_heights()[plot.set_name])
    for preset, patch in zip(PRESETS, (laser, replace(laser, raw=smooth, heights=smooth))):
        trees = methods.find_trees(patch, MapSettings(method="watershed"))
        crowns = Regions.of_labels(np.asarray(trees.labels), len(trees))
        tops = np.c_[
            (*patch.grid.xy(trees.rows, trees.cols), patch.heights[trees.rows, trees.cols])
        ]
        if plot.rings:
            half = np.sqrt(crowns.sizes)[:, None] * cell / 2
            partners = plot.box_partners(np.c_[tops[:, :2] - half, tops[:, :2] + half], 0.25)
        else:
            partners = plot.stem_partners(tops)
        table = crown_features(patch.raw, cell, crowns, FeatureSettings())
        table["p_conifer"] = conifer_chances(replace(patch, layers={}), crowns, model)
        table["conifer"] = np.r_[conifer_flags(plot.species), np.nan, np.nan][partners]
        table["set"] = np.full(len(trees), plot.set_name)
        tables[preset] = rows(table, ~np.isnan(table["conifer"] + table["mqf"]))
    return tables


def rows(table: Table, chosen: Array) -> Table:
    return {name: values[chosen] for name, values in table.items()}


def fit_threshold(table: Table, rule: str) -> float:
    """The value above which calling crowns conifers is most often right.

    Both classes of each set weigh the same, and a set as the root of its crowns.
    """
    _, number, sizes = np.unique(table["set"], return_inverse=True, return_counts=True)
    stratum = 2 * number + (table["conifer"] > 0)
    weights = np.sqrt(sizes[number]) / np.bincount(stratum)[stratum]
    values, which = np.unique(table[rule], return_inverse=True)
    gain = np.bincount(which, weights * (1 - 2 * table["conifer"]))
    return round(float(values[np.cumsum(gain).argmax()]), 3)


def left_out(table: Table, rule: str) -> float:
    """The mean over the sets of the balanced accuracy, by a fit that has not seen the set."""
    scores = []
    for name in np.unique(table["set"]):
        own, rest = rows(table, table["set"] == name), rows(table, table["set"] != name)
        called = own[rule] > (fit_threshold(rest, rule) if rule in RULES else 0.5)
        scores += [np.mean(called[own["conifer"] == kind] == kind) for kind in (0, 1)]
    return float(np.mean(scores))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace the shipped thresholds")
    write = parser.parse_args().write
    logging.disable(logging.WARNING)
    plots = [plot for plot in read_plots() if "points" in plot.source and any(plot.species)]
    tables: dict[str, list[Table]] = {preset: [] for preset in PRESETS}
    for cell in CELL_SIZES:
        found = [crowns_of(plot, cell) for plot in plots]
        for preset, each in tables.items():
            each.append(
                {k: np.concatenate([x[preset][k] for x in found]) for k in found[0][preset]}
            )
    print_head("Surface", "Rule", *(f"{cell:g} m" for cell in CELL_SIZES))
    lines = [
        '"""Written by scripts/fit_leaf_type.py. Each rule has a threshold per cell size."""\n',
        f"CELL_SIZES = {CELL_SIZES}",
        "PRESETS = {",
    ]
    for preset, each in tables.items():
        for rule in ("p_conifer", *RULES):
            print_row(preset, rule, *(f"{left_out(table, rule):.2f}" for table in each))
        fitted = (f'        "{x}": {tuple(fit_threshold(t, x) for t in each)},' for x in RULES)
        lines += [f'    "{preset}": {{', *fitted, "    },"]
    if write:
        (ROOT / "core/trees/measures/leaf_presets.py").write_text(
            "\n".join([*lines, "}\n"]), "utf-8"
        )


if __name__ == "__main__":
    main()
