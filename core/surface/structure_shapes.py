"""Roofs and wires by their shape in a canopy height model with cells of about 0.5 m or more."""

from __future__ import annotations

from functools import reduce

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..arrays import Array
from .binning import raise_to_max
from .discs import EIGHT

# Lengths are metres and areas square metres.
_LOWEST_ROOF = 1.8
# How far a cell of a plane may bend from the line through its neighbours.
_BEND = 0.2
_LEAST_PLANE, _PLANE_GROWTH = 1.5, 3.0
_LEAST_ROOF, _HALL = 12.0, 200.0
_WALL_DROP, _LEAST_WALL_SHARE = 1.5, 0.15
# Ridges, chimneys and eaves lie this near a roof's planes, and this far below or above them.
_RIM, _RIM_BELOW, _RIM_ABOVE = 2.0, 1.5, 2.0
_WIRE_CLEARANCE, _WIRE_REACH, _WIRE_SLOPE, _WIRE_SHARE = 2.5, 8.0, 0.2, 0.45
_REMNANT_REACH, _LARGEST_REMNANT = 1.2, 10.0
_FEWEST_WIRE_CELLS = 13
_WIRE_DIRECTIONS = np.arange(32) * np.pi / 32
# On coarser cells a smooth crown is as plane as a roof.
_COARSEST_CELL = 1.5


def without_structures(heights: Array, cell: float) -> Array:
    """Roofs become ground, and wires give way to what lies beside them."""
    if cell > _COARSEST_CELL:
        return heights
    pad = 2 * max(round(1 / cell), 1)
    padded = np.pad(heights, pad, constant_values=np.nan)
    flat, width = padded.ravel(), padded.shape[1]
    thin, beside = _thin_cells(flat, width, _WIRE_SLOPE * 2 * cell)
    is_wire = _in_line(np.column_stack(np.divmod(thin, width)), flat[thin], cell)
    flat[thin[is_wire]] = beside[is_wire]
    flat[_roofs(flat, width, cell, pad // 2)] = 0
    return np.ascontiguousarray(padded[pad:-pad, pad:-pad])


def is_remnant(removed: Array, rows: Array, cols: Array, areas: Array, cell: float) -> Array:
    """Which crowns are small and peak right beside a `removed` cell: walls, chimneys and poles."""
    reach = round(_REMNANT_REACH / cell)
    down, across = np.indices((2 * reach + 1, 2 * reach + 1)).reshape(2, -1, 1)
    remnant: Array = areas < _LARGEST_REMNANT
    around = np.pad(removed, reach)[rows[remnant] + down, cols[remnant] + across]
    remnant[remnant.copy()] = around.any(axis=0)
    return remnant


def _roofs(flat: Array, width: int, cell: float, metre: int) -> Array:
    """The cells of planes that end in walls, or are too large to be anything else."""
    seeds = _plane_cells(flat, width, metre)
    if len(seeds) == 0:
        return seeds
    mask = np.zeros(len(flat), dtype=bool)
    mask[seeds] = True
    planes = ndimage.label(mask.reshape(-1, width), np.ones((3, 3)))[0].ravel()
    plane_area = np.bincount(planes[seeds]) * cell**2
    small = plane_area[planes[seeds]] < max(_LEAST_PLANE, 3 * cell**2)
    planes[seeds[small]] = 0
    steps = np.array(EIGHT) @ (width, 1)
    cells = _continue_planes(flat, planes, seeds[~small], steps, round(_PLANE_GROWTH / cell))
    plane, count = planes[cells], len(plane_area)
    ends, walls, terraces = np.zeros((3, count))
    for step in steps[:4]:
        at = cells[planes[cells + step] == 0]
        drop = np.minimum(2 * flat[at] - flat[at - step], flat[at]) - flat[at + step]
        ends += np.bincount(planes[at], ~np.isnan(drop), count)
        walls += np.bincount(planes[at], drop > _WALL_DROP, count)
        # Heights stored in whole metres make planes of every gentle slope.
        terraces += np.bincount(planes[at], np.abs(flat[at] - flat[at + step]) == 1, count)
    is_roof = np.bincount(plane, minlength=count) * cell**2 >= _LEAST_ROOF
    is_roof &= (walls > _LEAST_WALL_SHARE * ends) | (plane_area >= _HALL)
    is_roof &= terraces <= _LEAST_WALL_SHARE * ends
    return _with_rim(flat, cells[is_roof[plane]], steps, round(_RIM / cell))


def _plane_cells(flat: Array, width: int, metre: int) -> Array:
    """Cells in line with their neighbours in four directions, one cell and one metre away."""
    own = flat[metre:-metre]
    straight = np.abs(flat[: -2 * metre] + flat[2 * metre :] - 2 * own) < _BEND
    cells = np.flatnonzero(straight & (own >= _LOWEST_ROOF)) + metre
    for step in np.outer([metre, 1], [width, width + 1, width - 1, 1]).ravel():
        cells = cells[np.abs(flat[cells - step] + flat[cells + step] - 2 * flat[cells]) < _BEND]
    return cells


def _continue_planes(flat: Array, planes: Array, front: Array, steps: Array, rounds: int) -> Array:
    """Spread the labels in `planes` over the cells that carry their slope on; returns all cells."""
    for _ in range(rounds):
        reached = []
        for step in steps:
            at = front[planes[front + step] == 0]
            bend = np.abs(flat[at - step] + flat[at + step] - 2 * flat[at])
            at = at[(bend < _BEND) & (planes[at - step] > 0) & (flat[at + step] >= _LOWEST_ROOF)]
            planes[at + step] = planes[at]
            reached.append(at + step)
        front = np.concatenate(reached)
    return np.flatnonzero(planes)


def _with_rim(flat: Array, roof: Array, steps: Array, rounds: int) -> Array:
    if len(roof) == 0:
        return roof
    level = np.full(len(flat), -np.inf, dtype=flat.dtype)
    level[roof], front = flat[roof], roof
    for _ in range(rounds):
        targets, sources = (front + steps[:, None]).ravel(), np.tile(level[front], len(steps))
        rise = flat[targets] - sources
        joins = np.isinf(level[targets]) & (rise > -_RIM_BELOW) & (rise < _RIM_ABOVE)
        raise_to_max(level, targets[joins], sources[joins])
        front = np.unique(targets[joins])
    return np.flatnonzero(np.isfinite(level))


def _thin_cells(flat: Array, width: int, step_up: float) -> tuple[Array, Array]:
    """The cells of level ridges under three cells wide, and the heights beside them."""
    opened = np.fmax(flat, 0)
    for pick in (np.minimum, np.maximum):
        for step in (1, width):
            opened = reduce(pick, (opened[: -2 * step], opened[step:-step], opened[2 * step :]))
    start = 2 * width + 2
    thin = np.flatnonzero(flat[start:-start] - opened > _WIRE_CLEARANCE)
    around = flat[thin + start + (np.array(EIGHT) @ (width, 1))[:, None]]
    thin = thin[(np.abs(around - flat[thin + start]) < step_up).sum(axis=0) >= 2]
    return thin + start, opened[thin]


def _in_line(places: Array, z: Array, cell: float) -> Array:
    """Which cells (n, 2) are part of a long, straight and nearly level row."""
    first, second = cKDTree(places).query_pairs(_WIRE_REACH / cell + 0.01, output_type="ndarray").T
    offsets = places[second] - places[first]
    level = np.abs(z[first] - z[second]) < _WIRE_SLOPE * cell * (np.hypot(*offsets.T) + 1)
    first, second, offsets = first[level], second[level], offsets[level]
    needed = max(_WIRE_SHARE * 2 * _WIRE_REACH / cell, _FEWEST_WIRE_CELLS)
    crowded = np.bincount(np.r_[first, second], minlength=len(z)) >= needed
    hopeful = crowded[first] | crowded[second]
    first, second, offsets = first[hopeful], second[hopeful], offsets[hopeful]
    is_wire = np.zeros(len(z), dtype=bool)
    for angle in _WIRE_DIRECTIONS:
        aside = offsets[:, 0] * np.cos(angle) + offsets[:, 1] * np.sin(angle)
        a, b = first[np.abs(aside) < 0.75], second[np.abs(aside) < 0.75]
        found = np.bincount(np.r_[a, b], minlength=len(z)) >= needed
        is_wire[a[found[b]]] = is_wire[b[found[a]]] = True
    return is_wire
