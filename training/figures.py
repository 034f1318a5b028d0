"""Plain cones and domes, as smoothed and matched surfaces show crowns. Scans never look so."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from crownwise.core.arrays import Array
from crownwise.core.trees.automatic.features import CELL
from crownwise.core.trees.automatic.network import Answers

from .examples import Crowns, crown_answers, example, small_share
from .scanning import SIDE_CELLS
from .stands import log_uniform

_SIDE = SIDE_CELLS * CELL


def free_figures(seed: int) -> Array:
    """An example with seedlings, cones and domes of all proportions that do not touch."""
    rng = np.random.default_rng([seed, 2])
    south, east = np.indices((SIDE_CELLS,) * 2) * CELL
    heights, labels = np.zeros(south.shape), np.zeros(south.shape, np.intp)
    discs, widest = np.empty((0, 3)), rng.choice([1.5, 5, 15, 15])
    conifer: list[float] = []
    for radius in -np.sort([-log_uniform(rng, 0.7, widest) for _ in range(rng.integers(3, 60))]):
        place = rng.uniform(0.8 * radius, _SIDE - 0.8 * radius, 2)
        if (np.hypot(*(discs[:, :2] - place).T) < discs[:, 2] + radius + 1).any():
            continue
        out = np.hypot(south - place[0], east - place[1]) / radius
        if radius < 9 and rng.random() < (0.7 if radius < 1.5 else 0.4):
            depth = radius * rng.uniform(1.8, 4.5)
            shape, kind = max(depth * rng.uniform(1, 1.6), 2.2) - depth * out, 1.0
        else:
            height = min(max(radius * log_uniform(rng, 0.45, 6), 2.5), 36)
            depth = min(radius * log_uniform(rng, 0.12, 1.5), 0.6 * height)
            shape, kind = height - depth * out**2, 0.0 if radius > max(depth, 2) else np.nan
            lobes = ndimage.gaussian_filter(rng.normal(size=out.shape), radius / 6)
            shape *= 1 + rng.choice([0, rng.uniform(0, 0.04)]) * lobes / lobes.std()
        discs, conifer = np.r_[discs, [[*place, radius]]], [*conifer, kind]
        heights[out < 1], labels[out < 1] = shape[out < 1], len(discs)
    if widest > 2 and rng.random() < 0.3:
        heights = ndimage.zoom(heights[::2, ::2], 2, order=1, mode="nearest", grid_mode=True)
    cells = np.bincount(labels.ravel(), minlength=len(discs) + 1)[1:]
    unknown = np.full((2, len(discs)), np.nan)
    answers, weights = crown_answers(Crowns(labels, cells > 0, np.array(conifer), unknown))
    small, is_near = small_share(labels, cells)
    weights = weights._replace(built=labels > 0, small=is_near, conifer=4 * weights.conifer)
    return example(heights, answers._replace(small=small), weights)


def close_cones(seed: int) -> Array:
    """Rows so close that these cells blur them into what looks like a flat crown.

    It has labels only on whether they are too small, and half of the time a tall dome among them.
    """
    rng = np.random.default_rng([seed, 3])
    spacing, parts = log_uniform(rng, 0.6, 3.5), 4
    steps = np.indices((int(_SIDE / spacing) + 2,) * 2).reshape(2, -1).T
    places = (steps + rng.normal(rng.random(2), rng.uniform(0.02, 0.12), steps.shape)) * spacing
    cells = np.indices((parts * SIDE_CELLS,) * 2).T * CELL / parts
    apart, tree = cKDTree(places).query(cells)
    tips = spacing * log_uniform(rng, 0.7, 5) * rng.uniform(0.9, 1.1, len(places))
    fine = np.where(apart < 0.58 * spacing, tips[tree] * (1 - 0.9 * apart / spacing), 0)
    heights = fine.reshape(SIDE_CELLS, parts, SIDE_CELLS, parts).max(axis=(1, 3))
    out = np.hypot(*(np.indices(heights.shape) * CELL - rng.uniform(0, _SIDE, (2, 1, 1))))
    out /= rng.uniform(3, 16) if rng.random() < 0.5 else 0.01
    heights = np.where(out < 1, tips.max() + rng.uniform(10, 25) * (1 - out**2 / 3), heights)
    if rng.random() < 0.4:
        size = rng.integers(16, SIDE_CELLS)
        heights[size:] = heights[:, size:] = np.nan
    nothing = Answers(*np.zeros((len(Answers._fields), *heights.shape)))
    answers = nothing._replace(small=(out >= 1) * (spacing < 2))
    return example(
        heights,
        answers,
        nothing._replace(small=4 + nothing.small if spacing < 2 else out < 0, large=out >= 1),
    )
