"""A mapped tree's DBH, volume, biomass and carbon, each with a 90 % interval."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..assessment.shift import estimate_shift
from ..assessment.tree_set import TreeSet
from ..raster.reducers import first_of_each
from ..settings.inventory import ShiftSettings
from .allometry import EQUATION_ERRORS, PUBLISHED_DBH_ERROR, Allometry
from .field.heights import HeightCurves
from .plots import FieldTrees
from .species import Species
from .totals import student

FEWEST_PAIRS = 15
_FOLDS = 10
_NEAREST = 4
# A stem may stand this many metres from the middle of even the narrowest crown.
_LEAST_REACH = 1.5
# Few trees leave the exponents of height and crown diameter near these, and both leaf types alike.
_USUAL = np.array([0.0, 0.9, 0.4, 0.0])
_PENALTY = np.array([0.0, 0.3, 0.3, 1.0])
_ROBUST_ROUNDS, _HUBER = 5, 1.5
_NORMAL_90 = 1.645
#: The standard deviation of ln(estimate / truth) for one tree, with a local equation.
USUAL_DBH_ERROR = 0.25
_DISPLACEMENTS = np.outer([4.0, 5.5, 7.0], np.exp(2j * np.pi * np.arange(12) / 12)).ravel()
# The stems may have been moved to their best fit already, which luck alone lifts by up to this.
_SURE_DEVIATIONS = 3.5


class Crowns(NamedTuple):
    """Mapped trees, in metres."""

    xy: Array
    height: Array
    diameter: Array
    is_conifer: Array

    def only(self, chosen: Array) -> Crowns:
        return Crowns(*(values[chosen] for values in self))

    def terms(self) -> Array:
        return np.c_[
            np.ones(len(self.xy)), np.log(self.height), np.log(self.diameter), self.is_conifer
        ]


@dataclass(frozen=True)
class LocalFit:
    """ln DBH = a + b ln height + c ln crown diameter + d for a conifer."""

    coefficients: Array
    #: The DBH of each pair: measured, and estimated while its part of the forest was left out.
    measured: Array
    held_out: Array
    #: The least and the greatest height of the pairs.
    heights: tuple[float, float]

    def is_beyond(self, height: Array) -> Array:
        """Which trees are a tenth lower or taller than any of the pairs."""
        return (height < 0.9 * self.heights[0]) | (height > 1.1 * self.heights[1])

    @property
    def errors(self) -> Array:
        return np.log(self.measured / self.held_out)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean((self.held_out - self.measured) ** 2)))

    @property
    def bias(self) -> float:
        return float(np.mean(self.held_out - self.measured))


def pair_stems(crowns: Crowns, stems: FieldTrees) -> tuple[Array, Array]:
    """Crowns and their stems. A stem takes the nearest crown of its height; the thickest wins."""
    if not (len(crowns.xy) and len(stems)):
        return np.empty(0, np.intp), np.empty(0, np.intp)
    apart, crown = cKDTree(crowns.xy).query(
        stems.xy, list(range(1, min(_NEAREST, len(crowns.xy)) + 1))
    )
    misfit = np.abs(crowns.height[crown] - stems.height[:, None])
    apart = apart / np.maximum(0.4 * crowns.diameter[crown], _LEAST_REACH)
    apart[np.nan_to_num(misfit) > np.maximum(3, 0.2 * crowns.height[crown])] = np.inf
    stem = np.flatnonzero(apart.min(axis=1) <= 1)
    crown = crown[stem, apart[stem].argmin(axis=1)]
    thickest = first_of_each(crown, -stems.dbh[stem])
    return crown[thickest], stem[thickest]


def placed_stems(crowns: Crowns, stems: FieldTrees) -> FieldTrees:
    """Those with a position and a DBH, with all heights, moved together if that clearly fits."""
    stems = HeightCurves(stems).filled(stems)
    stems = stems[~np.isnan(stems.xy).any(axis=1) & ~np.isnan(stems.dbh)]
    if not (len(stems) and len(crowns.xy)):
        return stems
    known = TreeSet.of(stems.xy, height=stems.height, dbh=stems.dbh)
    tops = TreeSet.of(crowns.xy, height=crowns.height)
    shift = estimate_shift(known, tops, ShiftSettings().max_shift)
    return replace(stems, xy=stems.xy + shift.step * shift.is_clear)


def beat_chance(crowns: Crowns, stems: FieldTrees) -> bool:
    """Whether thick stems stand nearer to the tops of tall crowns than when they are displaced."""
    tops, sizes = cKDTree(crowns.xy), stems.dbh**2 / np.mean(stems.dbh**2)

    def fit(step: complex) -> float:
        apart, crown = tops.query(stems.xy + np.array([step.real, step.imag]))
        misfit = np.nan_to_num(crowns.height[crown] / stems.height - 1) / 0.2
        return float(sizes.clip(0, 4) @ np.exp(-((apart / _LEAST_REACH) ** 2 + misfit**2) / 2))

    by_chance = [fit(step) for step in _DISPLACEMENTS]
    return bool(fit(0j) > np.mean(by_chance) + _SURE_DEVIATIONS * np.std(by_chance))


def fit_dbh(crowns: Crowns, dbh: Array) -> LocalFit:
    """Tested on ten strips of the forest, each left out in turn."""
    terms = crowns.terms()
    along = crowns.xy[:, np.ptp(crowns.xy, axis=0).argmax()]
    fold = np.argsort(np.argsort(along, kind="stable")) * _FOLDS // len(dbh)
    held_out = np.empty(len(dbh))
    for number in range(_FOLDS):
        out = fold == number
        held_out[out] = np.exp(terms[out] @ _fitted(terms[~out], dbh[~out]))
    heights = float(crowns.height.min()), float(crowns.height.max())
    return LocalFit(_fitted(terms, dbh), dbh, held_out, heights)


def likeliest_dbh(crowns: Crowns, allometry: Allometry, fit: LocalFit | None) -> Array:
    if fit is None:
        return allometry.dbh(crowns.height, crowns.diameter, crowns.is_conifer)
    return np.exp(crowns.terms() @ fit.coefficients)


def estimate(
    crowns: Crowns,
    kind: Array,
    species: Sequence[Species],
    allometry: Allometry,
    fit: LocalFit | None,
    is_by_rank: bool = False,
) -> dict[str, Array]:
    """Each value, and the same as `_low` and `_high`.

    A fit to pairs `is_by_rank` shows too small an error, and gets the usual one.
    """
    dbh = likeliest_dbh(crowns, allometry, fit)
    if fit is None or is_by_rank:
        centre, reach = 0.0, _NORMAL_90 * (USUAL_DBH_ERROR if fit else PUBLISHED_DBH_ERROR)
    else:
        centre = float(fit.errors.mean())
        reach = student(len(fit.errors) - len(_USUAL)) * fit.errors.std(ddof=1)
    columns = _with_ends("dbh_cm", dbh, dbh * np.exp(centre - reach), dbh * np.exp(centre + reach))
    for quantity, name in (("volume", "volume_m3"), ("biomass", "biomass_kg")):
        value, low, high = (
            allometry.of(quantity, columns[f"dbh_cm{end}"], crowns.height, kind, species)
            for end in ("", "_low", "_high")
        )
        # The error of the DBH and that of the equation are independent.
        own, some = _NORMAL_90 * EQUATION_ERRORS[quantity], np.maximum(value, 1e-12)
        down, up = (np.hypot(np.log(np.maximum(v, 1e-12) / some), own) for v in (low, high))
        columns |= _with_ends(name, value, value * np.exp(-down), value * np.exp(up))
    share = allometry.settings.carbon_fraction
    biomass = (share * columns[f"biomass_kg{end}"] for end in ("", "_low", "_high"))
    return columns | _with_ends("carbon_kg", *biomass)


def _with_ends(name: str, value: Array, low: Array, high: Array) -> dict[str, Array]:
    return {name: value, f"{name}_low": low, f"{name}_high": high}


def _fitted(terms: Array, dbh: Array) -> Array:
    """Robust, because some stems belong to another crown, and with the right mean DBH."""
    logs, weights = np.log(dbh), np.ones(len(dbh))
    for _ in range(_ROBUST_ROUNDS):
        weighted = terms.T * weights
        fitted: Array = np.linalg.solve(
            weighted @ terms + np.diag(_PENALTY), weighted @ logs + _PENALTY * _USUAL
        )
        off = np.abs(logs - terms @ fitted)
        limit = _HUBER * 1.48 * np.median(off) + 1e-6
        weights = limit / np.maximum(off, limit)
    fitted[0] += np.log(dbh.sum() / np.exp(terms @ fitted).sum())
    return fitted
