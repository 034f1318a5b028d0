"""What the laser's echoes show of each crown: how deep they reach, split and how bright they are.

The points come a batch at a time and are only summed, so their number and order do not matter.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..points import Points
from ..ranges import ranges
from ..raster.grid import Grid
from ..raster.morphology import dilate
from ..raster.regions import Regions
from ..slices import slices
from ..surface.binning import cell_numbers
from .shape import Apexes

# A crown's upper half is cut at these depths in metres. Beneath lie the lower half and the floor.
_DEPTHS = (1, 2, 5)
_TOP, _UPPER, _HALF = (slice(0, n) for n in (2, 3, 4))
_LOWER, _FLOOR, _LAYERS = 4, 5, 6
_SINGLE, _FIRST_OF_MANY, _LATER = range(3)
_FIRST = slice(0, 2)
# Metres: the core's radius around the apex, and the height of the floor.
_CORE, _FLOOR_HEIGHT = 1.5, 0.5
_LINES = 1 << 16
#: Brightness is kept for first echoes by depth (top, upper, rest), outside or in the core, and
#: single or split; and last for the ground under the crown.
KINDS = np.arange(12).reshape(3, 2, 2)
GROUND = KINDS.size
#: Brightness enters its soft extremes as the exponential of a part of it.
SOFTNESS = 4.0
_STEPS = np.arange(256.0)
_POWERS = _STEPS, _STEPS**2, np.exp(_STEPS / SOFTNESS), np.exp(-_STEPS / SOFTNESS)


class Brightness(NamedTuple):
    """A row for each crown and each flight line that has seen it."""

    crown: Array
    line: Array
    #: (rows, 5, kinds): the number of echoes, and the sums of their brightness, of its square, and
    #: of its rising and falling exponential.
    sums: Array


def echo_traits(
    batches: Iterable[Points], heights: Array, grid: Grid, crowns: Regions, apexes: Apexes
) -> tuple[dict[str, Array], Brightness]:
    """From the points on `grid`, with their lines and with z above the ground.

    `heights` is the canopy on that grid. A point counts in every crown that holds its cell.
    """
    order = np.argsort(crowns.cells, kind="stable")
    owners = crowns.owner[order]
    starts = np.r_[0, np.cumsum(np.bincount(crowns.cells, minlength=heights.size))]
    surface = dilate(np.nan_to_num(heights), max(round(0.5 / grid.cell), 1)).ravel()
    apex_x, apex_y = grid.xy(apexes.rows, apexes.cols)
    top = np.nan_to_num(apexes.height).astype(np.float32)
    kind_of = np.where(np.arange(256) & 15 > 1, _LATER, np.arange(256) >= 2 << 4).astype(np.uint8)
    lit_kind = np.full((_LAYERS, 2, 3), GROUND + 1)
    lit_kind[_HALF, :, _FIRST], lit_kind[_FLOOR, :, _SINGLE] = KINDS[[0, 0, 1, 2]], GROUND
    # By crown, layer, core and kind: the echoes, and how far out, under the canopy and down.
    totals, keys, sums = np.zeros((4, crowns.count, lit_kind.size)), [], []
    for points in (batch[some] for batch in batches for some in slices(len(batch))):
        cells = cell_numbers(points, grid)
        point, entry = ranges(starts[cells], starts[cells + 1])
        if not len(point):
            continue
        crown, z = owners[entry], points.z[point]
        out = np.sqrt(
            (
                (points.x[point] - apex_x[crown]) ** 2 + (points.y[point] - apex_y[crown]) ** 2
            ).astype(np.float32)
        )
        depth = top[crown] - z
        layer = sum((depth >= limit).view(np.uint8) for limit in _DEPTHS)
        layer = np.where(z < _FLOOR_HEIGHT, _FLOOR, np.where(z < depth, _LOWER, layer))
        zone = (2 * layer + (out < _CORE)) * 3 + kind_of[points.returns[point]]
        # Only the few crowns of this slice get a row.
        met = np.flatnonzero(np.bincount(crown, minlength=crowns.count))
        rank = np.zeros(crowns.count, np.intp)
        rank[met] = np.arange(len(met))
        crown = rank[crown]
        at, under = crown * lit_kind.size + zone, (surface[cells[point]] - z).clip(0, 4)
        for total, weights in zip(totals, (None, out, under, depth.clip(0, 6))):
            total[met] += np.bincount(at, weights, len(met) * lit_kind.size).reshape(
                -1, lit_kind.size
            )
        line = np.asarray(points.line)[point]
        is_flown = np.bincount(line) > 0
        lines = np.flatnonzero(is_flown)
        pair = crown * len(lines) + (np.cumsum(is_flown) - 1)[line]
        is_seen = np.bincount(pair) > 0
        pairs = np.flatnonzero(is_seen)
        at = (np.cumsum(is_seen) - 1)[pair] * (GROUND + 2) + lit_kind.ravel()[zone]
        light = (table.take(points.brightness[point]) for table in _POWERS)
        powers = [np.bincount(at, v, len(pairs) * (GROUND + 2)) for v in (None, *light)]
        of_crown, of_line = np.divmod(pairs, len(lines))
        keys.append(met[of_crown] * np.int64(_LINES) + lines[of_line])
        sums.append(np.reshape(powers, (5, -1, GROUND + 2))[..., :-1].swapaxes(0, 1))
    key, row = np.unique(np.concatenate([np.empty(0, np.int64), *keys]), return_inverse=True)
    parts = np.concatenate([np.empty((0, 5, GROUND + 1)), *sums]).reshape(len(row), 5 * GROUND + 5)
    summed = np.column_stack([np.bincount(row, part, len(key)) for part in parts.T])
    brightness = Brightness(key // _LINES, key % _LINES, summed.reshape(-1, 5, GROUND + 1))
    return _from_totals(*totals.reshape(4, crowns.count, *lit_kind.shape)), brightness


def ratio(above: Array, below: Array) -> Array:
    """NaN where there is nothing to divide by."""
    return above / np.where(below > 0, below, np.nan)


def _from_totals(count: Array, out: Array, under: Array, depth: Array) -> dict[str, Array]:
    """Each is (crowns, layers, outside or in the core, kinds of echo)."""

    def total(values: Array) -> Array:
        return values.sum(axis=tuple(range(1, values.ndim)))

    def share(part: Array, whole: Array) -> Array:
        return ratio(total(part), total(whole))

    traits = {}
    for name, part in (
        ("top", np.s_[:, _TOP]),
        ("upper", np.s_[:, _UPPER]),
        ("half", np.s_[:, _HALF]),
        ("core", np.s_[:, _HALF, 1:]),
    ):
        first = count[part][..., _FIRST]
        traits[f"single_{name}"] = share(first[..., _SINGLE], first)
        traits[f"first_{name}"] = share(first, count[part])
        traits[f"sunk_{name}"] = share(under[part][..., _FIRST], first)
    for layer in range(_LOWER):
        above = ratio(total(count[:, : layer + 1]) + 0.5, total(count))
        traits[f"echoes_to_layer_{layer}"] = np.log(above)
        traits[f"width_in_layer_{layer}"] = np.log(share(out[:, layer], count[:, layer]) + 0.2)
    core = count[:, :, 1]
    traits["lower_half"] = share(count[:, _LOWER], count)
    traits["floor"] = share(count[:, _FLOOR], count)
    traits["gaps"] = share(count[:, _FLOOR, :, _FIRST], count[..., _FIRST])
    traits["through_core"] = share(core[:, _LOWER:], core)
    traits["caught_at_top"] = share(core[:, _TOP, _FIRST], core[..., _FIRST])
    traits["core_depth"] = np.log(share(depth[:, :, 1, _FIRST], core[..., _FIRST]) + 0.2)
    traits["core_sunk"] = np.log(share(under[:, :, 1, _FIRST], core[..., _FIRST]) + 0.2)
    return traits
