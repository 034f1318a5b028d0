"""Wires by their shape in a canopy height model."""

from __future__ import annotations

from functools import reduce

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..raster.morphology import EIGHT

# Lengths are metres.
_WIRE_CLEARANCE, _WIRE_REACH, _WIRE_SLOPE, _WIRE_SHARE = 2.5, 8.0, 0.2, 0.45
_FEWEST_WIRE_CELLS = 13
_WIRE_DIRECTIONS = np.arange(32) * np.pi / 32
# On finer cells a wire is mostly gaps, and on coarser ones no thinner than a row of trees.
_CELLS = 0.35, 1.5


def without_wires(heights: Array, raw: Array, cell: float) -> Array:
    """Wires give way to what lies beside them.

    They are sought in the `raw` heights, because mending breaks them into dashes.
    """
    if not _CELLS[0] <= cell <= _CELLS[1]:
        return heights
    padded, padded_raw = (np.pad(v, 2, constant_values=np.nan) for v in (heights, raw))

    # Wires are level ridges that stand clear of the canopy and are under three cells wide.
    flat, flat_raw, width = padded.ravel(), padded_raw.ravel(), padded.shape[1]
    opened = np.fmax(flat, 0)
    for pick in (np.minimum, np.maximum):
        for step in (1, width):
            opened = reduce(pick, (opened[: -2 * step], opened[step:-step], opened[2 * step :]))
    opened = np.pad(opened, 2 * width + 2)
    thin, steps = np.flatnonzero(flat_raw - opened > _WIRE_CLEARANCE), np.array(EIGHT) @ (width, 1)
    level = np.abs(flat_raw[thin + steps[:, None]] - flat_raw[thin]) < _WIRE_SLOPE * 2 * cell
    thin = thin[level.any(axis=0)]
    wires = thin[_in_line(np.column_stack(np.divmod(thin, width)), flat_raw[thin], cell)]
    cells = np.r_[wires, (wires + steps[:, None]).ravel()]
    flat[cells] = np.minimum(flat[cells], opened[cells])
    return np.ascontiguousarray(padded[2:-2, 2:-2])


def _in_line(places: Array, z: Array, cell: float) -> Array:
    """Which cells (n, 2) are part of a long, straight and nearly level row."""
    index = cKDTree(places, balanced_tree=False, compact_nodes=False)
    first, second = index.query_pairs(_WIRE_REACH / cell + 0.01, output_type="ndarray").T
    offsets = places.take(second, axis=0) - places.take(first, axis=0)
    rise = np.abs(z[first] - z[second])
    level = np.flatnonzero(rise < _WIRE_SLOPE * cell * (np.hypot(*offsets.T) + 1))
    first, second, offsets = first[level], second[level], offsets.take(level, axis=0)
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
