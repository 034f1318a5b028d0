"""A canopy with what the network should answer on it, and how much each answer counts."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from crownwise.core.arrays import Array
from crownwise.core.trees.automatic.features import CELL, canopy_features
from crownwise.core.trees.automatic.features import FEATURES as INPUTS
from crownwise.core.trees.automatic.network import OFFSET_CELLS, Answers

from . import clutter
from .canopy import FINE_CELL, FINE_SIDE, render, smooth_noise
from .scanning import SIDE_CELLS, survey
from .stands import Stand, crowded_stand, random_stand

#: An example is an array (rows, columns, layers): features, answers and a weight for each answer.
FEATURES = slice(0, len(INPUTS))
ANSWERS = slice(FEATURES.stop, FEATURES.stop + len(Answers._fields))
WEIGHTS = slice(ANSWERS.stop, ANSWERS.stop + len(Answers._fields))
_SOUTH, _EAST = (ANSWERS.start + Answers._fields.index(name) for name in ("south", "east"))
# A tree is to be found if this many cells and this share of its crown show.
_LEAST_CELLS, _LEAST_SHARE, _LOWEST_TREE = 3, 0.28, 1.5
#: Metres. Where most crowns have a smaller radius, finer cells are needed.
_SMALL_RADIUS = 1.25
_SCANS_PER_STAND = 3
# This share of the tall stands is enlarged to giants. Those over the height, in metres, need
# coarser cells.
_GIANT_SHARE, GIANT_HEIGHT, TALLEST = 0.12, 38.0, 125.0
ENLARGEMENTS = (1.8, 3.0)


class Crowns(NamedTuple):
    """Crown `i` has the label `i + 1`."""

    labels: Array
    #: Per crown: whether it is to be found, and the chance that it is a conifer or NaN.
    is_wanted: Array
    conifer: Array
    #: Row and column (2, n) of each tip, or NaN.
    tips: Array


def crown_answers(crowns: Crowns) -> tuple[Answers, Answers]:
    """The answers and their weights. Those on built things and small crowns have no weight."""
    labels, count = crowns.labels, len(crowns.is_wanted) + 1
    places, sizes = np.indices(labels.shape), np.bincount(labels.ravel(), minlength=count).clip(1)
    middles = np.array([np.bincount(labels.ravel(), v.ravel(), count) for v in places]) / sizes
    radius = np.sqrt(sizes / np.pi)
    # Towards a conifer's tip, which shows more clearly than the middle of its outline.
    pull = np.nan_to_num(
        (crowns.tips - middles[:, 1:]) * (0.25 + 0.45 * np.nan_to_num(crowns.conifer, nan=0.5))
    )
    middles[:, 1:] += pull.clip(-0.4 * radius[1:], 0.4 * radius[1:])
    south, east = middles[:, labels] - places
    wanted, radius = np.r_[False, crowns.is_wanted][labels], radius[labels]
    sigma = np.maximum(radius / 2.6, 0.9)
    conifer = np.r_[np.nan, crowns.conifer][labels]
    nothing = np.zeros(labels.shape)
    answers = Answers(
        centre=wanted * np.exp(-(south**2 + east**2) / (2 * sigma**2)),
        south=south / OFFSET_CELLS,
        east=east / OFFSET_CELLS,
        size=np.log(radius / OFFSET_CELLS),
        cover=labels > 0,
        built=nothing,
        small=nothing,
        conifer=np.nan_to_num(conifer),
        large=nothing,
    )
    pointing = wanted * OFFSET_CELLS / np.maximum(radius, 2.5)
    known = wanted & ~np.isnan(conifer)
    return answers, Answers(
        nothing + 1, pointing, pointing, wanted, nothing + 1, nothing, nothing, known, nothing + 1
    )


def example(heights: Array, answers: Answers, weights: Answers) -> Array:
    counting = np.stack(weights, axis=-1) * ~np.isnan(heights)[..., None]
    layers = np.moveaxis(canopy_features(heights), 0, -1), np.stack(answers, axis=-1), counting
    return np.concatenate(layers, axis=-1).astype(np.float16)


def mirrored(layers: Array, way: int) -> Array:
    """One of the eight ways to flip and turn an example."""
    layers = layers.astype(np.float32)
    for axis, offset in enumerate((_SOUTH, _EAST)):
        if way >> axis & 1:
            layers = np.flip(layers, axis)
            layers[..., offset] *= -1
    if way & 4:
        layers = layers.swapaxes(0, 1)
        layers[..., [_SOUTH, _EAST]] = layers[..., [_EAST, _SOUTH]]
    return layers


def favouring_small(batch: Array) -> Array:
    """Count middles more, most of all those of small crowns, which are otherwise merged."""
    answers, weights = (Answers(*np.moveaxis(batch[..., x], -1, 0)) for x in (ANSWERS, WEIGHTS))
    smallness = (5 / OFFSET_CELLS * np.exp(-answers.size)).clip(0.4, 2)
    weights.centre[...] *= np.where(weights.south > 0, smallness, 1) * (1 + 2 * answers.centre)
    return batch


def simulated(
    seed: int, grow: Callable[[np.random.Generator], Stand] = random_stand
) -> list[Array]:
    """Examples of one random stand, each from another survey."""
    rng = np.random.default_rng(seed)
    stand, is_crowded = grow(rng), grow is crowded_stand
    solid, lines = np.zeros((2, FINE_SIDE, FINE_SIDE))
    if rng.random() < 0.17:
        solid = clutter.solid_things(rng)
        at = (
            (np.array([stand.south, stand.east]) / FINE_CELL).astype(np.intp).clip(0, FINE_SIDE - 1)
        )
        is_clear = ndimage.maximum_filter(solid, 13)[tuple(at)] == 0
        stand = stand[is_clear & (rng.random(len(stand)) < rng.choice([0.05, 0.2, 0.5, 1]))]
    canopy = render(rng, stand, is_crowded)
    floor = np.maximum(clutter.undergrowth(rng, stand.height.max(initial=5)), solid)
    # Heights above a slope shear each crown: its downhill side stands higher.
    slope = rng.normal(0, 0.4, (2, 1, 1)) * (rng.random() < 0.25)
    from_tip = np.indices(floor.shape) * FINE_CELL - np.c_[[0, 0], canopy.tips][:, canopy.labels]
    trees = (canopy.heights + (slope * from_tip).sum(axis=0)) * (canopy.labels > 0)
    surface, labels = np.maximum(trees, floor), canopy.labels * (trees > floor)
    openness = canopy.openness * (labels > 0)
    if not is_crowded and surface.max() > 22 and rng.random() < _GIANT_SHARE:
        return _giants(rng, surface, floor, openness)
    if rng.random() < 0.05:
        lines = clutter.wires(rng)
    on_wire = lines > surface + 1
    scanned = np.where(on_wire, lines, surface), np.where(on_wire, surface, floor)
    examples = []
    for _ in range(_SCANS_PER_STAND):
        heights = survey(rng, *scanned, np.where(on_wire, 0, openness))
        heights[_unsurveyed(rng, heights)] = np.nan
        shown = coarse_labels(rng, labels) * ~np.isnan(heights)
        cells = np.bincount(shown.ravel(), minlength=len(stand) + 1)[1:]
        is_wanted = (cells >= _LEAST_CELLS) & (cells * CELL**2 >= _LEAST_SHARE * canopy.areas)
        crowns = Crowns(
            shown,
            is_wanted & (stand.height > _LOWEST_TREE),
            stand.is_conifer * 1.0,
            canopy.tips / CELL - 0.5,
        )
        answers, weights = crown_answers(crowns)
        is_solid = (_pooled(solid) > 0) & (shown == 0)
        is_wire = ndimage.maximum_filter(_pooled(on_wire), 3) & (heights > _pooled(surface) + 1)
        small, has_crowns = small_share(shown, cells)
        answers = answers._replace(built=is_solid | is_wire, small=small)
        # Roofs keep whatever peaks they have, so that the user can switch their exclusion off.
        weights = weights._replace(
            centre=weights.centre * ~is_solid,
            cover=~is_solid,
            built=1 + 4 * is_wire,
            small=has_crowns,
        )
        examples.append(example(heights, answers, weights))
    return examples


def enlarged(values: Array, factor: float, shape: tuple[int, ...], order: int = 1) -> Array:
    """The middle of a raster, `factor` times as wide."""
    middles = (np.array(values.shape) - np.array(shape) / factor) / 2
    return ndimage.affine_transform(values, np.eye(2) / factor, middles, shape, order=order)


def giant_example(heights: Array) -> Array:
    """Of giants the network need only say that they are."""
    nothing = Answers(*np.zeros((len(Answers._fields), *heights.shape)))
    tallest = ndimage.maximum_filter(np.nan_to_num(heights), 17)
    is_giant = tallest > GIANT_HEIGHT
    weights = nothing._replace(large=is_giant | (tallest < 0.7 * GIANT_HEIGHT), built=is_giant)
    return example(heights, nothing._replace(large=is_giant), weights)


def _giants(rng: np.random.Generator, surface: Array, floor: Array, openness: Array) -> list[Array]:
    """A stand made larger each way. Its twigs and its survey stay as fine as ever."""
    examples = []
    for _ in range(_SCANS_PER_STAND):
        factor = min(rng.uniform(*ENLARGEMENTS), TALLEST / surface.max())
        tall, through = (enlarged(v, factor, surface.shape) for v in (factor * surface, openness))
        twigs = rng.uniform(0, 0.7) * smooth_noise(rng, rng.uniform(1, 3)) * (through > 0)
        examples.append(giant_example(survey(rng, tall + twigs, floor, through)))
    return examples


def _pooled(fine: Array) -> Array:
    return fine.reshape(SIDE_CELLS, 2, SIDE_CELLS, 2).max(axis=(1, 3))


def coarse_labels(rng: np.random.Generator, fine: Array) -> Array:
    """The label of a random quarter of each cell, so that no direction is favoured."""
    rows, cols = 2 * np.indices((SIDE_CELLS,) * 2) + rng.integers(0, 2, (2, SIDE_CELLS, SIDE_CELLS))
    return fine[rows, cols]


def small_share(labels: Array, cells: Array) -> tuple[Array, Array]:
    """Of the canopy within 3 m, the share in small crowns; and where there is such canopy."""
    is_small = np.r_[False, cells * CELL**2 < np.pi * _SMALL_RADIUS**2][labels]
    small, canopy = (ndimage.uniform_filter(v * 1.0, 13) for v in (is_small, labels > 0))
    return (small / canopy.clip(1e-3)).clip(0, 1), canopy > 0.004


def _unsurveyed(rng: np.random.Generator, heights: Array) -> Array:
    """Nothing, the land around a plot, or the ground, which some programs leave empty."""
    south, east = np.indices(heights.shape) - rng.uniform(30, 66, (2, 1, 1))
    reach, kind = rng.uniform(20, 45), rng.choice(4, p=[0.82, 0.07, 0.07, 0.04])
    square, circle = np.maximum(np.abs(south), np.abs(east)), np.hypot(south, east)
    return (heights < 0, square > reach, circle > reach, heights < 2)[kind]
