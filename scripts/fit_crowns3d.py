"""Fit the model of covered tops in `crowns3d`, and write core/structure/covered_weights.npz.

It learns from every second cluster of the Quatre Montagnes plots and from generated stands.
"""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from scipy.special import expit

from crownwise.benchmarks.covered_stems import FieldPlot, are_covered, field_plots, may_pair
from crownwise.benchmarks.storeys import FILLINGS, Crowns, Scan, random_two_storeys
from crownwise.benchmarks.structure_accuracy import save_cloud
from crownwise.core.arrays import Array
from crownwise.core.engine.job import start_job
from crownwise.core.points import Points
from crownwise.core.raster.grid import Grid
from crownwise.core.settings.structure import Crown3dSettings
from crownwise.core.structure.covered import WEIGHTS_FILE, Weights
from crownwise.core.structure.tops import Tops
from crownwise.core.structure.under_canopy import CUBE, places_under_canopy
from crownwise.core.survey.headers import Headers
from crownwise.core.survey.structure.visible_tops import find_visible_tops
from crownwise.core.survey.survey import Survey

_HIDDEN, _STEPS, _BATCH, _RATE, _DECAY = 24, 8000, 256, 0.01, 1e-3
# Single fits differ by 0.01 in F1, so several are averaged.
_FITS = 4
# Each plot is seen turned by these angles, so that its points fall into other cubes.
_ANGLES = (0.0, 0.6, 1.9)
# Metres from a plot's centre. Nearer to its edge, the right stem may stand outside.
_INNER_RADIUS = 14.0
_LEAST_WITH_HEIGHT = 0.8
_STANDS, _STAND_SIZE, _DENSITIES = 48, 45.0, (15, 15, 8, 25)
# A generated top is known exactly, so a place must be this close to it, across and in height (m).
_EXACT = (1.3, 1.5)
_UNPAIRED_COST = 30.0

Examples = tuple[Array, Array]


def scene(cloud: Path) -> tuple[Points, Tops]:
    """The normalised points and the visible tops."""
    settings = Crown3dSettings()
    with start_job([cloud], [], settings, None, None) as job:
        survey = Survey.open(job, Headers.read(job, cloud))
        visible = find_visible_tops(job, survey, settings).within(survey.grid.bounds)
        return Points.joined(list(survey.point_heights(survey.grid.bounds))), visible


def places_of(points: Points, visible: Tops, angle: float = 0.0) -> tuple[Array, Array]:
    """Rows of x, y and height, and of evidence, as seen with the scene turned by `angle`."""
    turn = np.exp(1j * angle)
    cloud, tops = ((each.x + 1j * each.y) * turn for each in (points, visible))
    bounds = cloud.real.min(), cloud.imag.min(), cloud.real.max(), cloud.imag.max()
    places = places_under_canopy(
        [replace(points, x=cloud.real, y=cloud.imag)],
        Grid.covering(bounds, CUBE),
        visible._replace(x=tops.real, y=tops.imag),
    )
    back = (places.x + 1j * places.y) / turn
    return np.c_[back.real, back.imag, places.height], np.transpose(places.evidence)


def are_missed(stems: Array, visible: Tops) -> Array:
    tops = np.column_stack(visible[:3])
    off, allowed = np.nan_to_num(tops[:, 2:] - stems[:, 2]), may_pair(tops, stems)
    cost = cdist(tops[:, :2], stems[:, :2]) ** 2 / 2.5 + off**2 / 5
    rows, cols = linear_sum_assignment(np.where(allowed, cost, _UNPAIRED_COST))
    return ~np.isin(np.arange(len(stems)), cols[allowed[rows, cols]])


def of_plot(plot: FieldPlot) -> Iterator[Examples]:
    """A place is worth 1 if it pairs with a covered stem, and half if with another missed one."""
    points, visible = scene(plot.cloud)
    worth = are_missed(plot.stems, visible) * np.where(are_covered(plot), 1, 0.5)
    for angle in _ANGLES:
        places, evidence = places_of(points, visible, angle)
        inside = np.hypot(*(places[:, :2] - plot.centre).T) < _INNER_RADIUS
        yield evidence[inside], (may_pair(places[inside], plot.stems) * worth).max(axis=1)


def of_stand(seed: int, folder: Path) -> Examples:
    random, density = np.random.default_rng(seed), _DENSITIES[seed % len(_DENSITIES)]
    upper, lower, points = random_two_storeys(_STAND_SIZE, random, density)
    if seed % 5 > 2:
        # An open stand, down to single trees, with many echoes on its stems.
        upper, lower = (
            Crowns(
                each.stand[random.random(len(each.stand)) < random.uniform(0.1, 0.6)], each.shape
            )
            for each in (upper, lower)
        )
        scan = Scan(str(random.choice(FILLINGS)), density, stems=random.uniform(0, 8))
        points = scan.points([upper, lower], _STAND_SIZE, random)
    points, visible = scene(save_cloud(folder / "stand.las", points))
    true = upper.stand + lower.stand
    stems, (places, evidence) = np.c_[true.x, true.y, true.height], places_of(points, visible)
    stems = stems[are_missed(stems, visible)]
    near = cdist(places[:, :2], stems[:, :2]) < _EXACT[0]
    is_top = (near & (np.abs(places[:, 2:] - stems[:, 2]) < _EXACT[1])).any(axis=1)
    inside = (np.abs(places[:, :2] - _STAND_SIZE / 2) < _STAND_SIZE / 2 - 2).all(axis=1)
    # With some of the other places left out, a sharp peak is as likely as a vague field stem.
    kept = inside & (is_top | (random.random(len(places)) < 0.5))
    return evidence[kept], is_top[kept]


def fitted(evidence: Array, worth: Array, seed: int) -> Weights:
    """Adam on the cross entropy, with the evidence standardised and the weights held small."""
    random, mean, spread = np.random.default_rng(seed), evidence.mean(axis=0), evidence.std(axis=0)
    first = random.normal(0, len(mean) ** -0.5, (len(mean), _HIDDEN))
    last, first_bias, last_bias = random.normal(0, 0.1, _HIDDEN), np.zeros(_HIDDEN), -np.ones(1)
    weights = first, first_bias, last, last_bias
    speeds, sizes = ([0 * each for each in weights] for _ in range(2))
    for step in range(_STEPS):
        batch = random.integers(0, len(worth), _BATCH)
        given = (evidence[batch] - mean) / spread
        hidden = np.maximum(given @ first + first_bias, 0)
        error = (expit(hidden @ last + last_bias) - worth[batch]) / _BATCH
        blame = np.outer(error, last) * (hidden > 0)
        slopes = (
            given.T @ blame + _DECAY * first,
            blame.sum(axis=0),
            error @ hidden + _DECAY * last,
            error.sum(),
        )
        for each, speed, size, slope in zip(weights, speeds, sizes, slopes):
            speed += 0.1 * (slope - speed)
            size += 0.01 * (slope**2 - size)
            each -= _RATE * (1 - step / _STEPS) * speed / (np.sqrt(size) + 1e-7)
    first /= spread[:, None]
    found = first, first_bias - mean @ first, last, last_bias
    names = "hidden", "hidden_bias", "out", "out_bias"
    # The weights of unused units shrink towards numbers so small that they are slow to multiply.
    return {name: each.round(6).astype(np.float32) for name, each in zip(names, found)}


def joined(networks: list[Weights]) -> Weights:
    """One network that gives the mean of their log-odds, without the units that say nothing."""
    hidden, bias, out, out_bias = (np.hstack([x[name] for x in networks]) for name in networks[0])
    used = np.abs(out) > 1e-3
    return {
        "hidden": hidden[:, used],
        "hidden_bias": bias[used],
        "out": out[used] / len(networks),
        "out_bias": out_bias.mean(keepdims=True),
    }


def main() -> None:
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as folder:
        examples = [of_stand(seed, Path(folder)) for seed in range(_STANDS)]
    for plot in field_plots():
        if plot.is_fitted and np.isfinite(plot.stems[:, 2]).mean() > _LEAST_WITH_HEIGHT:
            examples += of_plot(plot)
    evidence, worth = map(np.concatenate, zip(*examples))
    weights = joined([fitted(evidence, worth, seed) for seed in range(_FITS)])
    np.savez(WEIGHTS_FILE, **weights)


if __name__ == "__main__":
    main()
