"""A generated cruise, and the ways in which crews write one down."""

import csv
import math
from dataclasses import dataclass

import numpy as np

from crownwise.core import workflows
from support.files import load_layer
from support.runs import Log

RADIUS = 12.0
PER_HECTARE = 10_000 / (math.pi * RADIUS**2)


def generated(seed=0, count=14, mean_dbh=26.0):
    """The rows of the plots and of their trees, in centimetres and metres."""
    rng, plots, trees = np.random.default_rng(seed), [], []
    for number in range(1, count + 1):
        x, y = 500_000 + 200 * number, 5_300_000 + 70 * (number % 3)
        plots.append({"plot": f"P{number}", "x": x, "y": y, "radius": RADIUS})
        size, site = mean_dbh * rng.uniform(0.75, 1.3), rng.uniform(33, 44)
        for tree in range(1, 4 + int(rng.uniform(20, 40) * 400 / size**1.85)):
            dbh = round(7 + rng.gamma(4, (size - 7) / 4), 1)
            height = (1.3 + site * math.exp(-22 / (dbh + 6))) * math.exp(rng.normal(0, 0.08))
            apart, angle = 0.99 * RADIUS * math.sqrt(rng.random()), rng.uniform(0, 2 * math.pi)
            trees.append(
                {
                    "plot": f"P{number}",
                    "tree": tree,
                    "species": ["Picea abies", "Abies alba", "Fagus sylvatica"][rng.integers(3)],
                    "dbh": dbh,
                    "height": round(height, 1),
                    "x": round(x + apart * math.sin(angle), 2),
                    "y": round(y + apart * math.cos(angle), 2),
                }
            )
    return plots, trees


def true_values(plots, trees):
    """The mean stems, basal area and volume per hectare, with a form factor of 0.45."""
    sections = np.array([math.pi * (tree["dbh"] / 200) ** 2 for tree in trees])
    sums = len(trees), sections.sum(), 0.45 * sections @ [tree["height"] for tree in trees]
    return np.array(sums) * PER_HECTARE / len(plots)


def save_rows(path, rows, separator=","):
    """With semicolons, numbers get a decimal comma."""
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({k: 0 for x in rows for k in x}), delimiter=separator)
        writer.writeheader()
        for row in rows:
            typed = {k: f"{v:.10g}" for k, v in row.items() if isinstance(v, float)}
            mark = "," if separator == ";" else "."
            writer.writerow(row | {k: v.replace(".", mark) for k, v in typed.items()})
    return path


@dataclass
class Summary:
    plots: list
    problems: list
    log: Log

    def mean(self, name):
        return np.mean([plot[name] for plot in self.plots if plot[name] is not None])

    @property
    def values(self):
        return np.array([self.mean(name) for name in ("stems_ha", "basal_area", "volume_ha")])


def summarised(folder, plots, trees, separator=",", chm=None, crs="EPSG:32632", **settings):
    """`plots` and `trees` are rows, or the paths of files."""
    given = {
        name: save_rows(folder / f"{name}.csv", rows, separator) if isinstance(rows, list) else rows
        for name, rows in (("plots", plots), ("field_trees", trees))
    }
    log, output, problems = Log(), folder / "out.gpkg", folder / "problems.csv"
    workflows.summarise_plots(
        **given,
        chm=chm,
        output=output,
        problems=problems,
        settings=workflows.PlotSettings(**settings),
        options=workflows.RunOptions(crs=crs),
        feedback=log,
    )
    with open(problems, encoding="utf-8-sig") as file:
        return Summary(load_layer(output), list(csv.DictReader(file)), log)


def changed(rows, old, new, convert=lambda value: value):
    """With a column renamed and its values converted, in its place."""
    return [
        dict((new, convert(v) if v != "" else v) if k == old else (k, v) for k, v in row.items())
        for row in rows
    ]


def without(rows, *names):
    return [{k: v for k, v in row.items() if k not in names} for row in rows]
