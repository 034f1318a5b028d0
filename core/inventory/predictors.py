"""What the scan shows of a plot or a cell, in the terms that the stand models use."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..arrays import Array
from .tree_model import Crowns

#: These grow with the stock, and are 0 on bare land. The sums over trees are per hectare.
SIZES = ("trees_ha", "heights_2", "crowns_2", "crowns_2.5", "dead_crowns", "canopy_mean")
#: These describe the kind of stand, and are NaN on bare land.
SHAPES = (
    *("canopy_cv", "closure", "interception", "fullness", "log_mean", "cv", "skew"),
    *("log_p25", "log_p95", "depth", "log_crown_area", "conifer_share"),
)
NAMES = SIZES + SHAPES
#: Metres: where the canopy begins, and the steps in which heights are counted.
CUTOFF, STEP = 2.0, 0.25
# Lower trees are mostly thinner than any that a crew measures.
STEM_HEIGHT = 7.0


def predictors(
    hectares: Array,
    canopy: Mapping[str, Array],
    cloud: Mapping[str, Array],
    trees: Crowns,
    unit: Array,
    weight: Array,
    dead: Array,
) -> Array:
    """A row of `NAMES` for each unit of land.

    `canopy` and `cloud` are the metrics of the canopy height model's cells and of the points.
    Each tree counts with its `weight` in its `unit`, and is `dead` with that chance.
    """

    def total(values: Array | float) -> Array:
        return np.bincount(unit, weight * (1 - dead) * values, len(hectares))

    land, areas = np.where(hectares > 0, hectares, np.nan), np.pi / 4 * trees.diameter**2
    crown_area = np.where(total(areas) > 0, total(areas), np.nan)
    above = cloud["above_pct"] / 100
    found = {
        "trees_ha": total(trees.height >= STEM_HEIGHT) / land,
        "heights_2": total(trees.height**2) / land,
        # With the crown's width, a sum changes little if one crown is taken for two.
        "crowns_2": total(trees.height**2 * trees.diameter) / land,
        "crowns_2.5": total(trees.height**2.5 * trees.diameter) / land,
        "dead_crowns": np.bincount(unit, weight * dead * trees.height**2, len(land)) / land,
        "canopy_mean": canopy["h_mean"] * canopy["above_pct"] / 100,
        "canopy_cv": canopy["h_sd"] / canopy["h_mean"],
        "closure": -np.log(1.02 - cloud["cover_pct"] / 100),
        # By Beer's law this follows the logarithm of the leaf area.
        "interception": np.log(0.02 - np.log(1.01 - above)),
        "fullness": np.log(0.01 + above * cloud["h_mean"] / cloud["p95"]),
        "log_mean": np.log(cloud["h_mean"]),
        "cv": cloud["h_sd"] / cloud["h_mean"],
        "skew": cloud["h_skew"],
        "log_p25": np.log(cloud["p25"]),
        "log_p95": np.log(cloud["p95"]),
        "depth": cloud["h_mean"] / canopy["h_mean"],
        "log_crown_area": np.log(crown_area / total(1.0).clip(1e-9)),
        "conifer_share": total(areas * trees.is_conifer) / crown_area,
    }
    sizes = [np.nan_to_num(found[name]) for name in SIZES]
    return np.column_stack([*sizes, *(found[name] for name in SHAPES)])


def lacks_trees(predictors: Array) -> Array:
    """Which units have a closed canopy, but no mapped tree, alive or dead."""
    canopy, *trees = (
        predictors[:, NAMES.index(x)] for x in ("canopy_mean", "heights_2", "dead_crowns")
    )
    return (canopy > STEM_HEIGHT) & (sum(trees) == 0)
