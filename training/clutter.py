"""What stands up from the ground and is no tree: roofs, hedges, rocks, wires and undergrowth."""

from __future__ import annotations

import numpy as np

from crownwise.core.arrays import Array

from .canopy import FINE_CELL, FINE_SIDE, smooth_noise
from .stands import SIDE, log_uniform

_PLACES = (np.indices((FINE_SIDE, FINE_SIDE), np.float32) + 0.5) * FINE_CELL


def undergrowth(rng: np.random.Generator, tallest: float) -> Array:
    """Herbs and low shrubs, which pulses find between the crowns and beneath them."""
    level = min(log_uniform(rng, 0.01, 0.7), tallest / 10)
    rough = smooth_noise(rng, rng.uniform(3, 12)) + 0.6 * smooth_noise(rng, 1.2)
    return (level * rough).clip(0, 1.4)


def solid_things(rng: np.random.Generator) -> Array:
    """Heights of a few buildings, hedges and rocks; 0 elsewhere."""
    makers = rng.choice(3, rng.integers(1, 6), p=[0.65, 0.2, 0.15])
    return np.max([(_building, _hedge, _rock)[n](rng) for n in makers], axis=0)


def wires(rng: np.random.Generator) -> Array:
    """Heights of sagging parallel lines and a pole; 0 elsewhere."""
    along, across = _turned(rng)
    height, apart, count = rng.uniform(6, 30), rng.uniform(1, 6), rng.integers(1, 5)
    on_line = (across % apart < FINE_CELL) & (across >= 0) & (across < apart * count)
    on_pole = (np.abs(along) < 0.3) & (across > -0.5) & (across < apart * (count - 1) + 0.7)
    sag = rng.uniform(0, 3) * (1 - (np.abs(along) / 40 - 1) ** 2)
    return (on_line | on_pole & (rng.random() < 0.5)) * (height - sag)


def _turned(rng: np.random.Generator) -> tuple[Array, Array]:
    """Metres along and across a random direction from a random place."""
    places: Array = _PLACES - rng.uniform(0, SIDE, (2, 1, 1)).astype(np.float32)
    south, east = places[0], places[1]
    angle = float(rng.choice([0, rng.uniform(0, np.pi)], p=[0.2, 0.8]))
    return south * np.cos(angle) + east * np.sin(angle), east * np.cos(angle) - south * np.sin(
        angle
    )


def _building(rng: np.random.Generator) -> Array:
    along, across = _turned(rng)
    width = log_uniform(rng, 1.5, 10)
    length, eaves = width * rng.uniform(1, 3), rng.uniform(2.2, 3 + 2.5 * width)
    to_side, to_end = width - np.abs(across), length - np.abs(along)
    flat, gabled, hipped, leaning = 0 * across, to_side, np.minimum(to_side, to_end), across / 4
    roof = eaves + (flat, gabled, gabled, hipped, leaning)[rng.integers(5)] * rng.uniform(0.2, 1.1)
    heights = np.where((to_side > 0) & (to_end > 0), roof.clip(2), 0)
    # Wings, dormers and chimneys.
    for _ in range(rng.integers(0, 4)):
        a, b = rng.uniform(-1, 1, 2) * (length, width)
        size = np.exp(rng.uniform(np.log(0.3), np.log(width), 2))
        part = (np.abs(along - a) < size[0]) & (np.abs(across - b) < size[1])
        is_chimney = size.max() < 1
        level = (
            heights + (heights > 0) * rng.uniform(0.5, 2)
            if is_chimney
            else eaves * rng.uniform(0.5, 1.3)
        )
        heights = np.where(part, np.maximum(heights, level), heights)
    return heights


def _hedge(rng: np.random.Generator) -> Array:
    along, across = _turned(rng)
    width, height = rng.uniform(0.4, 1.3), rng.uniform(1.5, 4)
    top = height - 0.4 * (across / width) ** 2 + rng.uniform(0.02, 0.12) * smooth_noise(rng, 2)
    return np.where((np.abs(across) < width) & (np.abs(along) < rng.uniform(5, 30)), top, 0)


def _rock(rng: np.random.Generator) -> Array:
    """A block with a few plane faces."""
    along, across = _turned(rng)
    size, angles = log_uniform(rng, 1.5, 7), np.arange(5) * 1.26 + rng.normal(0, 0.25, 5)
    inward = np.min([size - along * np.cos(a) - across * np.sin(a) for a in angles], axis=0)
    top = rng.uniform(1.5, 2 + size) + rng.uniform(0, 0.4) * along
    return np.minimum(inward * rng.uniform(2, 6), top).clip(0)
