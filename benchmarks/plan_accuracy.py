"""How precise the total volume is from planned plots, beside plots at random."""

from __future__ import annotations

import argparse
import logging
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

from crownwise.core.arrays import Array
from crownwise.core.engine.job import start_job
from crownwise.core.geometry.polygons import rectangles, single_rings
from crownwise.core.inventory.stand_model import fit
from crownwise.core.layers.zones import Zones
from crownwise.core.settings.mapping import MapSettings
from crownwise.core.settings.stands import PlanSettings
from crownwise.core.survey.inventory.plot_models import measure_zones
from crownwise.core.survey.inventory.units import Scan
from crownwise.core.survey.stands.drawing import draw_stands
from crownwise.core.survey.stands.planning import Ground, plan_survey
from crownwise.core.survey.survey import Survey
from crownwise.core.survey.tree_search import map_survey

from .estates import SOUTH, WEST, grow_estate

_SIDE, _CELL, _RADIUS = 616, 22, PlanSettings().radius
_DESIGNS = ("30 planned", "30 at random", "45 at random", "60 at random")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--forests", type=int, default=8)
    parser.add_argument("--draws", type=int, default=40)
    chosen = parser.parse_args()
    logging.disable(logging.WARNING)
    found = [errors_in(200 + number, chosen.draws) for number in range(chosen.forests)]
    errors = 100 * np.concatenate(found)
    print("| Plots | RMSE of the inventory (%) | Bias | RMSE of the plots alone (%) | Bias |")
    print("|---|---|---|---|---|")
    for name, rmse, bias in zip(_DESIGNS, np.sqrt((errors**2).mean(axis=0)), errors.mean(axis=0)):
        print(f"| {name} | {rmse[0]:.2f} | {bias[0]:+.2f} | {rmse[1]:.2f} | {bias[1]:+.2f} |")


def errors_in(seed: int, draws: int) -> Array:
    """As shares (draws, designs, 2): of the model's total as the plots correct it, which is the
    inventory's, and of the plots' weighted mean. The planned plots keep clear of drawn stands."""
    estate, rng = grow_estate(seed, _SIDE), np.random.default_rng(seed)
    volumes = 0.45 * np.pi * (estate.dbh / 200) ** 2 * estate.trees.height
    stems = cKDTree(np.c_[estate.trees.x + WEST, estate.trees.y + SOUTH])
    truth, errors = volumes.sum() / _SIDE**2, []
    with tempfile.TemporaryDirectory() as folder, start_job([], [], seed, None, None) as job:
        survey = Survey.open_chm(job, estate.save(Path(folder, "chm.tif")))
        scan = Scan(survey, map_survey(job, survey, MapSettings()))
        ground = Ground(draw_stands(job, survey, scan.trees), None, None)

        def measured(xy: Array) -> tuple[Array, Array]:
            ring = _RADIUS * np.exp(2j * np.pi * np.r_[np.arange(24), 0] / 24)
            circles = single_rings(xy[:, :1] + ring.real, xy[:, 1:] + ring.imag)
            zones = Zones(circles, survey.frame)
            sums = [volumes[each].sum() for each in stems.query_ball_point(xy, _RADIUS)]
            predictors = measure_zones(job, scan, zones, np.arange(len(xy)))[1]
            return predictors, 10_000 * np.array(sums) / (np.pi * _RADIUS**2)

        corners = np.indices((_SIDE // _CELL,) * 2).reshape(2, -1).T * _CELL + (WEST, SOUTH)
        cells = Zones(rectangles(np.c_[corners, corners + _CELL]), survey.frame)
        land = measure_zones(job, scan, cells, np.arange(len(cells)))[1]
        pool = measured(rng.uniform(_RADIUS, _SIDE - _RADIUS, (1500, 2)) + np.r_[WEST, SOUTH])

        def totals(predictors: Array, values: Array, weights: Array) -> Array:
            model = fit("volume_ha", predictors, values, np.arange(len(values)))
            factor = weights @ values / (weights @ model(predictors, slice(1))[:, 0])
            means = factor * model(land, slice(1)).mean(), np.average(values, weights=weights)
            return np.array(means) / 10_000 / truth - 1

        for draw in range(draws):
            settings = replace(PlanSettings(count=30), seed=draw)
            plan = plan_survey(job, survey, scan.trees, ground, settings)
            row = [totals(*measured(plan.plots.xy), plan.columns["weight"])]
            for count in (30, 45, 60):
                some = rng.choice(len(pool[1]), count)
                row.append(totals(pool[0][some], pool[1][some], np.ones(count)))
            errors.append(row)
    return np.array(errors)


if __name__ == "__main__":
    main()
