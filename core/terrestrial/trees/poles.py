"""Stems that show only over several metres: in drone scans, and behind shrubs.

They are sought as upright lines of voxels that stand out from their surroundings, and each line
is then fitted with a long, bent tube.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy import ndimage, special

from ...arrays import Array
from ...raster.grid import Grid
from ..angles import places_of
from ..band import PlaceIndex, scrambled
from ..cylinders import Cylinder
from ..ground import Terrain, flat_cells
from ..slices import best_circle
from ..stems import Stem
from .growing import Voxels

#: The heights above the ground between which they are sought.
LOW_METRES, HIGH_METRES = 0.8, 8.0
#: A pole this close to a stem that is known is that stem.
APART_METRES = 0.7
_AROUND_METRES = 0.9
_MIDDLE = (LOW_METRES + HIGH_METRES) / 2
_LAYERS, _CELL_METRES = 12, 0.25
_NEAR_CELLS, _FAR_CELLS, _LEAST_SHARE = 3, 9, 0.24
_MOST_POINTS, _FEWEST_POINTS, _FEWEST_LAYERS = 600, 35, 10
_USUAL_NARROWING = 0.04
_WIDEST_SCATTER_METRES, _LEAST_CONTRAST, _CLEAR_RING = 0.16, 0.7, 1.7
_FEWEST_IN_RING, _ONE_SIDED = 100, 0.65


def upright_lines(
    voxels: Voxels, terrain: Terrain, known: Sequence[Cylinder], max_lean: float
) -> list[Cylinder]:
    """Cylinders that may hold a stem other than the `known` ones. `max_lean` is in degrees."""
    inside = (voxels.up > LOW_METRES) & (voxels.up < HIGH_METRES)
    xyz, up, weights = voxels.xyz[inside], voxels.up[inside], np.sqrt(voxels.counts[inside])
    places = places_of(xyz)
    index = PlaceIndex(places)
    for stem in known:
        near = index.within(stem.centre, stem.radius + 0.8 + abs(stem.lean) * HIGH_METRES)
        weights[near[stem.gap(places[near], xyz[near, 2]) < 0.2 + 0.04 * up[near]]] = 0
    if not weights.any():
        return []
    grid = Grid.covering((*xyz[:, :2].min(axis=0), *xyz[:, :2].max(axis=0)), _CELL_METRES)
    cells = flat_cells(grid, xyz[:, 0], xyz[:, 1])
    layer = ((up - LOW_METRES) / (HIGH_METRES - LOW_METRES) * _LAYERS).astype(np.intp)
    most = math.ceil(math.tan(math.radians(max_lean)) * (_MIDDLE - LOW_METRES) / _CELL_METRES)
    # In each layer, the share of the points in the wider surroundings that lie close by.
    shares = []
    for number in range(_LAYERS):
        own = layer == number
        amount = np.bincount(cells[own], weights[own], grid.rows * grid.cols).reshape(grid.shape)
        near, far = (
            ndimage.uniform_filter(amount, n, np.float32, "constant") * n**2
            for n in (_NEAR_CELLS, _FAR_CELLS)
        )
        shares.append(np.pad((near / (far + 1.5) * 255).clip(0, 255).astype(np.uint8), most))
    best, leans = np.zeros(grid.shape, np.uint16), np.zeros(grid.shape, np.complex64)
    steps = (np.arange(-most, most + 1)[:, None] + 1j * np.arange(-most, most + 1)).ravel()
    for step in sorted(steps[np.abs(steps) <= most].tolist(), key=abs):
        total = np.zeros(grid.shape, np.uint16)
        for share, part in zip(shares, np.linspace(-1, 1, _LAYERS)):
            row, col = most - round(part * step.imag), most + round(part * step.real)
            total += share[row : row + grid.rows, col : col + grid.cols]
        leans[total > best] = step * _CELL_METRES / (_MIDDLE - LOW_METRES) * _LAYERS / (_LAYERS - 1)
        np.maximum(best, total, out=best)
    # The smoothing finds the middle of a flat peak.
    score = ndimage.uniform_filter(best / np.float32(255 * _LAYERS), 3)
    peaks = (score == ndimage.maximum_filter(score, 5)) & (score > _LEAST_SHARE)
    x, y = grid.xy(*np.nonzero(peaks))
    lines = zip(
        (x + 1j * y).tolist(), (terrain.at(x + 1j * y) + _MIDDLE).tolist(), leans[peaks].tolist()
    )
    # What is left of a known stem stands out too.
    feet, levels, tilts, room = (
        np.array([getattr(x, name) for x in known]) for name in ("centre", "z", "lean", "radius")
    )
    return [
        Cylinder(centre, z, _AROUND_METRES, lean)
        for centre, z, lean in lines
        if (np.abs(feet + tilts * (z - levels) - centre) > room + APART_METRES).all()
    ]


def fit_poles(
    lines: Sequence[Cylinder], xyz: Array, terrain: Terrain, breast_height: float
) -> Iterator[Stem | None]:
    """For each line its stem, described at `breast_height` metres, or None if it is none.

    `xyz` (n, 3) holds at least the points around the lines, in metres.
    """
    xyz = xyz[np.argsort(scrambled(xyz), kind="stable")]
    places, z = places_of(xyz), xyz[:, 2]
    index, half = PlaceIndex(places), _MIDDLE - LOW_METRES
    for line in lines:
        near = index.within(line.centre, _AROUND_METRES + abs(line.lean) * half)
        up, out = z[near] - line.z, places[near] - line.centre_at(z[near])
        near = np.flatnonzero((np.abs(up) < half) & (np.abs(out) < _AROUND_METRES))
        # A dense shrub at the foot must not outweigh the stem.
        layer = ((up[near] / half + 1) * _LAYERS / 2).astype(np.intp)
        order = np.argsort(layer, kind="stable")
        rank = np.arange(len(order)) - layer[order].searchsorted(layer[order])
        kept = order[rank < _MOST_POINTS // _LAYERS]
        up, out, layer = up[near[kept]], out[near[kept]], layer[kept]
        if len(kept) < _FEWEST_POINTS or len(np.unique(layer)) < _FEWEST_LAYERS:
            yield None
            continue
        ring = best_circle(out, out, 0.03, 0.1, _AROUND_METRES)
        fits = [_tube(out, up, *start) for start in ((0j, 0.08), ring) if start]
        _, axis, radius, scatter, on = max(fits, key=lambda fit: fit[0])
        spokes = out - np.polyval(axis, up)
        apart = np.abs(spokes)
        # Of the points in the tube, the share that the density around it does not explain.
        edge = radius + 2.5 * scatter
        around = np.count_nonzero((apart > edge) & (apart < edge + 0.35))
        contrast = 1 - around * edge**2 / ((edge + 0.35) ** 2 - edge**2) / max(on.sum(), 1)
        per_layer = np.bincount(layer[on], minlength=_LAYERS)
        is_stem = (
            on.sum() >= _FEWEST_POINTS
            and np.count_nonzero(per_layer >= max(0.15 * per_layer.mean(), 1)) >= _FEWEST_LAYERS
            and scatter < _WIDEST_SCATTER_METRES
            and contrast > _LEAST_CONTRAST
        )
        if not is_stem:
            yield None
            continue
        foot = line.centre + axis[2] - (line.lean + axis[1]) * _MIDDLE
        level = float(terrain.at(np.array([foot]))[0]) + breast_height - line.z
        cylinder = Cylinder(
            complex(line.centre + line.lean * level + np.polyval(axis, level)),
            line.z + level,
            radius * (1 - _USUAL_NARROWING * level),
            complex(line.lean + axis[1] + axis[0] * level),
            -_USUAL_NARROWING * radius,
        )
        # Few points, or points on one side only, fit a tube of any width.
        is_vague = on.sum() < _FEWEST_IN_RING * max(_CLEAR_RING * scatter / radius, 1) ** 4
        is_vague |= abs(np.mean(spokes[on] / apart[on])) > _ONE_SIDED
        if is_vague:
            cylinder = replace(cylinder, radius=float(np.clip(cylinder.radius, 0.05, 0.12)))
        yield Stem(cylinder, contrast, scatter, True, int(on.sum()), is_vague=bool(is_vague))


def _tube(
    out: Array, up: Array, centre: complex, radius: float
) -> tuple[float, Array, float, float, Array]:
    """Points as a noisy tube amid even clutter, by expectation and maximisation.

    Returns the log-likelihood, the axis as a parabola in `up`, the radius at `up` = 0, the noise,
    and which points belong to the tube.
    """
    terms, form = np.vander(up, 3), 1 - _USUAL_NARROWING * up
    axis, scatter, share = np.array([0, 0, centre]), 0.08, 0.6
    for _ in range(25):
        spokes = out - terms @ axis
        length, radii = np.abs(spokes) + 1e-9, radius * form
        # The distance from the axis follows Rice's distribution.
        sharpness = length * radii / scatter**2
        bessel = special.i0e(sharpness)
        tube = share * np.exp(-(((length - radii) / scatter) ** 2) / 2) * bessel / (2 * scatter**2)
        density = tube + (1 - share) / _AROUND_METRES**2
        weight, facing = tube / density + 1e-9, special.i1e(sharpness) / bessel
        weighted = terms.T * weight
        aims = out - radii * facing * spokes / length
        axis = np.linalg.solve(weighted @ terms + np.diag([30, 0.1, 1e-3]), weighted @ aims)
        radius = float(weight @ (facing * length * form) / (weight @ form**2))
        squares = length**2 + (radius * form) ** 2 - 2 * facing * length * radius * form
        scatter = math.sqrt(max(weight @ squares / (2 * weight.sum()), 0.005**2))
        share = min(float(weight.mean()), 0.99)
    return float(np.log(density).sum()), axis, radius, scatter, weight > 0.5
