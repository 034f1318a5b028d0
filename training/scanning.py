"""From a true surface to the canopy height model that a survey would give."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from crownwise.core.arrays import Array
from crownwise.core.raster.grid import Grid
from crownwise.core.raster.reducers import raise_to_max
from crownwise.core.raster.rescaling import Rescaling
from crownwise.core.raster.voids import fill_voids
from crownwise.core.trees.automatic.features import CELL

from .canopy import FINE_CELL, FINE_SIDE, smooth_noise
from .stands import SIDE, log_uniform

SIDE_CELLS = round(SIDE / CELL)


def survey(rng: np.random.Generator, surface: Array, floor: Array, openness: Array) -> Array:
    """Heights on the network's cells. A pulse passes to the `floor` by the `openness` there."""
    if rng.random() < 0.13:
        return _matched_images(rng, surface)
    density = log_uniform(rng, 1.0, 45)
    is_coarse = density < 1.6 or rng.random() < (0.25 if density < 12 else 0.1)
    cell = 1.0 if is_coarse else CELL
    heights = fill_voids(_highest(*_echoes(rng, surface, floor, openness, density), cell), 4, cell)
    heights = np.nan_to_num(heights).clip(0)
    # Finished models from other programs have often had their pits filled, or been smoothed.
    treatment = rng.random() * (0.5 if is_coarse else 1)
    if treatment < 0.2:
        heights = ndimage.grey_closing(heights, rng.choice([2, 3]) if is_coarse else 3)
    if 0.1 < treatment < 0.25:
        heights = ndimage.gaussian_filter(heights, rng.uniform(0.3, 0.8) / cell)
    if rng.random() < 0.02:
        heights = heights.round()
    return Rescaling.of(Grid(0, 0, cell, *heights.shape), CELL).apply(heights)


def _echoes(
    rng: np.random.Generator, surface: Array, floor: Array, openness: Array, density: float
) -> tuple[Array, Array, Array]:
    count = int(density * SIDE**2)
    south, east = rng.uniform(0, SIDE, (2, count))
    if rng.random() < 0.5:
        gap = rng.uniform(1, 2) / np.sqrt(density)
        angle = np.exp(1j * rng.choice([rng.normal(0, 0.03), rng.uniform(0, 3)]))
        turned = (south + 1j * east) * angle
        lines = (np.round(turned.real / gap) * gap + 1j * turned.imag) / angle
        south, east = lines.real, lines.imag
    at = tuple((v / FINE_CELL).astype(np.intp).clip(0, FINE_SIDE - 1) for v in (south, east))
    top, below, through = surface[at], floor[at], openness[at]
    is_leafless = rng.random() < 0.14
    passing = rng.uniform(0.4, 0.8) if is_leafless else log_uniform(rng, 0.01, 0.35)
    size = (through > 0) * (top / 15).clip(0.1, 1.3)
    z = top - rng.exponential(log_uniform(rng, 0.05, 1.0), count) * size
    deep = (rng.random(count) < rng.uniform(0, 0.35 if is_leafless else 0.2)) * (through > 0)
    z *= 1 - deep * rng.random(count) * rng.uniform(0.2, 0.9)
    z = np.where(rng.random(count) < (passing * through).clip(0, 0.88), below, np.maximum(z, below))
    # A slanting pulse's later echoes land beside its first, often in cells that have no other.
    again = np.flatnonzero((through > 0) & (rng.random(count) < rng.uniform(0, 0.9)))
    lower = np.maximum(z[again] * rng.uniform(-0.7, 0.9, len(again)), below[again])
    aside = rng.normal(0, 0.12, (2, 1)) * (z[again] - lower)
    places = np.c_[[south, east], np.array([south[again], east[again]]) + aside]
    places += rng.normal(0, rng.uniform(0, 0.18), places.shape)
    return places[0], places[1], np.r_[z, lower] + rng.normal(0, 0.03, places.shape[1])


def _highest(south: Array, east: Array, z: Array, cell: float) -> Array:
    side = round(SIDE / cell)
    row, col = ((v / cell).astype(np.intp).clip(0, side - 1) for v in (south, east))
    top = np.full(side * side, -np.inf, np.float32)
    raise_to_max(top, row * side + col, z.astype(np.float32))
    return np.where(np.isinf(top), np.nan, top).reshape(side, side)


def _matched_images(rng: np.random.Generator, surface: Array) -> Array:
    """Image matching bridges narrow gaps and rounds off tips."""
    draped = ndimage.grey_closing(surface, rng.choice([1, 3, 5, 7]))
    draped = ndimage.gaussian_filter(draped, log_uniform(rng, 0.3, 2.5))
    if rng.random() < 0.75:
        draped += rng.uniform(0, 0.25) * smooth_noise(rng, 2) * (draped / 8).clip(0.15, 1)
    return draped.reshape(SIDE_CELLS, 2, SIDE_CELLS, 2).max(axis=(1, 3)).clip(0)


def resurveyed(rng: np.random.Generator, heights: Array) -> Array:
    """A real canopy as it is, with fewer pulses, on coarser cells, or with its pits filled."""
    kind, missing = rng.choice(4, p=[0.45, 0.2, 0.2, 0.15]), np.isnan(heights)
    changed = np.nan_to_num(heights).astype(np.float32)
    if kind == 1:
        changed[rng.random(changed.shape) < rng.uniform(0.1, 0.6)] = np.nan
        changed = np.nan_to_num(fill_voids(changed, 4, CELL))
    elif kind == 2:
        coarse = Rescaling.of(Grid(0, 0, CELL, *changed.shape), 1.0).apply(changed)
        changed = Rescaling.of(Grid(0, 0, 1.0, *coarse.shape), CELL).apply(coarse)
    elif kind == 3:
        changed = ndimage.gaussian_filter(ndimage.grey_closing(changed, 3), rng.uniform(0, 1))
    return np.where(missing, np.nan, changed)
