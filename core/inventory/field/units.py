"""Which units make a forest of a sheet's numbers.

Each reading is charged for how rare its units are and for how unusual its forest would be. The
charges are negative log-likelihoods, so a lead of 2.5 is odds of about twelve to one.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...us_units import FOOT, US_BASAL_AREA

#: Centimetres of DBH in each unit, and the charge for its rarity.
DBH_UNITS = {
    "cm": (1.0, 0.0),
    "mm": (0.1, 1.5),
    "in": (2.54, 0.0),
    "m": (100.0, 2.0),
    "girth_cm": (1 / math.pi, 3.0),
    "girth_mm": (0.1 / math.pi, 4.5),
    "girth_in": (2.54 / math.pi, 4.0),
    "girth_m": (100 / math.pi, 4.5),
}
#: Likewise in metres of height.
HEIGHT_UNITS = {"m": (1.0, 0.0), "ft": (FOOT, 0.0), "dm": (0.1, 2.0), "cm": (0.01, 3.0)}
_US_UNITS = ("in", "girth_in", "ft", "us")
# The charges for the system of units that was not expected, and for each unit of the other system.
_UNEXPECTED, _MIXED = 2.5, 2.5
# A reading must lead by this much; the usual one, which needs no explanation, by less.
_LEAD, _USUAL_LEAD = 2.5, 1.5
# Fewer trees say less about the forest.
_ENOUGH_TREES, _ENOUGH_HEIGHTS = 20, 5
_MOST_FOR_STATED = 8.0


class Units(NamedTuple):
    dbh: str = "cm"
    height: str = "m"
    #: "metric" or "us": of radii, areas and factors.
    land: str = "metric"


class Evidence(NamedTuple):
    """The numbers as they were typed."""

    dbh: Array
    height: Array
    #: Each plot's m²/ha, given the centimetres per unit of DBH and the system of the land.
    basal_areas: Callable[[float, str], Array]
    #: What each plot states itself; NaN for nothing.
    stated: Array
    #: By the system of the land: how far the outermost trees stand, as a share of the radius.
    reaches: Mapping[str, float]


def usual_height(dbh: Array) -> Array:
    """Metres, for trees of `dbh` centimetres anywhere. Whole forests differ by a third from it."""
    return 1.3 + 45 * dbh / (dbh + 35)


def likeliest_units(
    evidence: Evidence, options: tuple[Mapping[str, float], ...], expected: str = "metric"
) -> tuple[Units, Units | None]:
    """The best reading, and a rival if that is nearly as good.

    `options` gives the possible DBH units, height units and systems of the land, each with a
    charge of its own. `expected` is the system that the user is thought to work in.
    """
    charges, has_heights = {}, bool(np.isfinite(evidence.height).any())
    for names in product(*options):
        units = Units(*names)
        stated = [*names[:1], *names[1:2] * has_heights, *names[2:] * (len(options[2]) > 1)]
        us, metric = (sum((x in _US_UNITS) == side for x in stated) for side in (True, False))
        as_metric = _UNEXPECTED * (expected != "metric") + _MIXED * us
        as_us = _UNEXPECTED * (expected == "metric") + _MIXED * metric
        rarity = min(as_metric, as_us) + sum(each[x] for each, x in zip(options, names))
        charges[units] = rarity + _strangeness(evidence, units)
    best, *others = sorted(charges, key=charges.__getitem__)
    lead = _USUAL_LEAD if best in (Units(), Units("in", "ft", "us")) else _LEAD
    return best, next((x for x in others if charges[x] < charges[best] + lead), None)


def _strangeness(evidence: Evidence, units: Units) -> float:
    scale = DBH_UNITS[units.dbh][0]
    dbh, height = evidence.dbh * scale, evidence.height * HEIGHT_UNITS[units.height][0]
    dbh, height = dbh[dbh > 0], height[dbh > 0]
    if not len(dbh):
        return 0.0
    weight, areas = min(len(dbh) / _ENOUGH_TREES, 1), evidence.basal_areas(scale, units.land)
    charge = max(weight, 0.5) * _charge(dbh / 22, 0.65, 0.6)
    charge += weight * _charge(areas[areas > 0] / 26, 0.9, 0.55)
    known = height > 0
    slenderness = height[known] / usual_height(dbh[known])
    charge += (1 + min(known.sum() / _ENOUGH_HEIGHTS, 1)) * _charge(slenderness, 0.42, 0.27)
    charge += _charge(height[known] / 18, 0.7, 0.38)
    both = (areas > 0) & (evidence.stated > 0)
    ratios = areas[both] / evidence.stated[both]
    stated = (_charge(ratios / unit, 0.15, 0.15) + (unit != 1) for unit in (1, US_BASAL_AREA))
    charge += min(*stated, _MOST_FOR_STATED)
    if units.land in evidence.reaches:
        charge += weight * _charge(np.array([evidence.reaches[units.land]]), 0.15, 0.15)
    return charge


def _charge(ratios: Array, below: float, above: float) -> float:
    """For the median of ratios that are usually 1, with these spreads of their logarithm.

    The tails are those of Student's t, since forests do turn out to be unusual.
    """
    off = math.log(np.median(ratios)) if len(ratios) else 0.0
    return 4.5 * math.log1p((off / (above if off > 0 else below)) ** 2 / 8)
