"""Judging earlier crowns on the later canopy. No tree is looked for again, so none flickers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.morphology import closing, dilate
from ..raster.regions import Regions
from ..settings.change import ChangeSettings
from .growth import Growth

#: Metres around a crown that can affect its verdict.
REACH = 12.0
# The core is the middle of a crown, around its top: this share of its radius, within limits.
_CORE_SHARE, _CORE_METRES = 0.6, (1.25, 4.0)
_NEIGHBOUR_METRES = 1.0
# In the choice of the top, a peak counts as this much higher, and each metre beyond the middle of
# the crown as this much lower.
_PEAK_BONUS, _EDGE_PENALTY = 2.0, 4.0
_LEAST_DROP_METRES = 1.5
_LOWEST_TREE = 1.0
_LOST_CORE, _LOST_CROWN = 0.7, 0.5
_COVERED = 0.75
# So many measurements that would have hit the crown must have missed it, for a loss and for damage.
_MISSES_IF_LOST, _MISSES_IF_TORN = 3.0, 6.0
# Holes are closed up to a width in which this many hits on the crown are expected.
_HITS_PER_HOLE, _WIDEST_HOLE = 4.0, 5.0
# A broken top has sunk by these metres, this share of the height, and this many times the noise.
_BREAK_METRES, _BREAK_SHARE, _NOISES = 2.0, 0.1, 3.0
# A tree may be overgrown if the canopy over it has risen by these metres and this share of its
# height, and a taller tree stood within so many metres.
_OVERGROWN_METRES, _OVERGROWN_SHARE, _SPREAD_METRES = 3.0, 0.2, 3.0
_CLEARED_SHARE = 0.25


@dataclass(frozen=True)
class Canopies:
    """Both surveys on the same cells, in metres above the same ground, with NaN for NoData."""

    cell: float
    #: With pits and spikes mended.
    earlier: Array
    later: Array
    #: The cells in which the later survey has a measurement, not just a filled hole.
    is_hit: Array
    #: Its measured cells per square metre, and the share of them that hit a crown that is there.
    density: float
    hit_share: float

    def cells(self, metres: float) -> int:
        return max(round(metres / self.cell), 1)


class CrownParts(NamedTuple):
    """The cells of each crown that the earlier survey shows, and those around its top."""

    cells: Regions
    #: Without the gaps, and without the cells that a taller neighbour may reach.
    upper: Regions
    core: Regions
    #: The earlier height; NaN where there is none.
    height: Array
    #: The share of the polygon in which the earlier survey has data.
    covered: Array


def crown_parts(polygons: Regions, canopies: Canopies) -> CrownParts:
    """Find each crown's top on the earlier canopy. `polygons` are the crowns' cells."""
    earlier, filled = canopies.earlier, np.nan_to_num(canopies.earlier)
    known = polygons.with_data(earlier)
    heights = known.values(earlier)
    # The highest cell may be the edge of a taller neighbour, so a peak near the middle comes first.
    is_peak = heights >= known.values(dilate(filled, 1))
    radius = np.sqrt(known.sizes / np.pi)
    # Counted from the crown's first cell, so that they round alike in every block.
    places = _from(known.first(heights == heights), known, earlier.shape[1])
    out = np.hypot(*(along - known.mean(along)[known.owner] for along in places))
    outside = (out - _CORE_SHARE * radius[known.owner]).clip(0) * canopies.cell
    rank = heights + _PEAK_BONUS * is_peak - _EDGE_PENALTY * outside
    top = known.first(rank == known.max(rank)[known.owner])
    height = np.where(known.sizes > 0, earlier.ravel()[top], np.nan).astype(float)
    own = height[known.owner]
    beside = known.values(dilate(filled, canopies.cells(_NEIGHBOUR_METRES)))
    is_own = (beside <= own + _NEIGHBOUR_METRES) | (known.cells == top[known.owner])
    rows, cols = _from(top, known, earlier.shape[1])
    reach = np.clip(_CORE_SHARE * radius, *np.divide(_CORE_METRES, canopies.cell)).clip(1.5)
    core = known.where(is_own & (rows**2 + cols**2 <= reach[known.owner] ** 2))
    whole = known.where(is_own & (heights >= own / 2))
    return CrownParts(known, whole, core, height, known.sizes / polygons.sizes.clip(1))


def _from(origins: Array, regions: Regions, width: int) -> Array:
    """Rows and columns (2, n) from each region's cell in `origins` to its cells."""
    return np.array(np.divmod(regions.cells, width)) - np.divmod(origins[regions.owner], width)


def judge(
    crowns: CrownParts, canopies: Canopies, growth: Growth, settings: ChangeSettings
) -> dict[str, Array]:
    """Each tree's `status` and `reason`, its heights and growth (m), and its crown loss (%)."""
    earlier, later, height = canopies.earlier, canopies.later, crowns.height
    hole = min(np.sqrt(_HITS_PER_HOLE / canopies.density) / canopies.hit_share, _WIDEST_HOLE)
    closed = closing(np.nan_to_num(later), canopies.cells(hole / 2))
    drop = np.maximum(earlier * np.float32(settings.least_drop / 100), _LEAST_DROP_METRES)
    is_gone = closed < earlier - drop

    upper = crowns.core.where(crowns.core.values(earlier) >= height[crowns.core.owner] / 2)
    core, whole = upper.with_data(later), crowns.upper.with_data(later)
    core_loss, crown_loss = (part.mean(part.values(is_gone)) for part in (core, whole))
    is_covered = (core.sizes >= upper.sizes / 2) & (crowns.covered >= 0.5)
    is_lost = (core_loss >= _LOST_CORE) & (crown_loss >= _LOST_CROWN)
    least_break = np.maximum(_BREAK_SHARE * height, _NOISES * growth.noise)
    is_broken = -growth.growth > np.maximum(least_break, _BREAK_METRES)
    is_broken &= height - core.max(core.values(closed)) > _BREAK_METRES
    missed = crowns.cells.values(is_gone & canopies.is_hit)
    misses = np.bincount(crowns.cells.owner, missed, whole.count) * canopies.hit_share
    is_torn = (crown_loss >= settings.damaged_share / 100) & (misses >= _MISSES_IF_TORN)
    has_changed = is_lost | is_broken | is_torn
    is_covered &= ~has_changed | (whole.sizes >= _COVERED * crowns.upper.sizes)
    rules = [
        (~is_covered, "unsure", "not_covered"),
        (height < _LOWEST_TREE, "unsure", "not_seen"),
        (is_lost & (misses < _MISSES_IF_LOST), "unsure", "few_points"),
        (is_lost & _may_be_a_limb(core, canopies, height), "unsure", "at_edge"),
        (is_lost, "lost", ""),
        (is_broken, "damaged", "top"),
        (is_torn, "damaged", "crown"),
        (_is_overgrown(core, closed, canopies, height, growth), "unsure", "overgrown"),
    ]
    conditions, statuses, reasons = zip(*rules)
    status = np.select(conditions, statuses, "standing")
    is_there = (status == "standing") | (status == "damaged")
    change = np.where(is_there, growth.growth, np.nan)
    return {
        "status": status,
        "reason": np.select(conditions, reasons, ""),
        "growth": change,
        "growth_sd": np.where(is_there, growth.noise, np.nan),
        "height_was": height,
        "height_now": height + change,
        "crown_loss": np.where(status == "unsure", np.nan, 100 * crown_loss),
    }


def _may_be_a_limb(core: Regions, canopies: Canopies, height: Array) -> Array:
    """Whether the top lies at the edge of the data, over land that has not been cleared.

    What is gone may then be a limb of a tree whose stem stands beyond the edge.
    """
    near = canopies.cells(_NEIGHBOUR_METRES)
    at_edge = dilate(~closing(~np.isnan(canopies.earlier), near), near)
    is_wooded: Array = core.mean(core.values(canopies.later)) > _CLEARED_SHARE * height
    return is_wooded & (core.mean(core.values(at_edge)) > 0)


def _is_overgrown(
    core: Regions, later: Array, canopies: Canopies, height: Array, growth: Growth
) -> Array:
    """Whether the canopy has leapt up, and goes on rising towards a tree that was taller."""

    def highest_near(heights: Array, metres: float) -> Array:
        return core.max(core.values(dilate(np.nan_to_num(heights), canopies.cells(metres))))

    least = np.maximum(_OVERGROWN_SHARE * height, _NOISES * growth.noise)
    leapt: Array = growth.growth > np.maximum(least, _OVERGROWN_METRES)
    leapt &= highest_near(later, _NEIGHBOUR_METRES) > core.max(core.values(later))
    leapt &= highest_near(canopies.earlier, _SPREAD_METRES) > height + growth.growth / 2
    return leapt
