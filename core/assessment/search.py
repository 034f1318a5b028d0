"""The settings that a calibration tries.

The list is fixed before any tree is scored, so cross-validation covers the whole search.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..arrays import Array
from ..settings.base import Settings
from ..settings.mapping import MapSettings

_DIGITS = 3
_NEIGHBOURS = 6
# Two choices of a setting count as half a range apart.
_CHOICE_STEP = 0.5


class Range(NamedTuple):
    low: float
    high: float
    #: Whether it changes crowns but no top, so that stems cannot tell what is best.
    crowns_only: bool = False

    def at(self, share: float) -> float:
        """The value this far along the range, on a log scale unless the range starts at 0."""
        if self.low == 0:
            return share * self.high
        return float(self.low * (self.high / self.low) ** share)


class SearchSpace(NamedTuple):
    #: Settings to try at normal effort; fewer for the slower methods.
    tries: int
    #: None stands for all choices of a setting.
    ranges: Mapping[str, Range | None]


_EDGE = Range(0.3, 0.85, crowns_only=True)
_CROWN_GROWTH = Range(0.03, 0.3, crowns_only=True)
SPACES = {
    "automatic": SearchSpace(
        64, {"sensitivity": Range(0.25, 0.85), "crown_scale": Range(0.55, 1.8)}
    ),
    "watershed": SearchSpace(
        64,
        {
            "window_radius": Range(0.5, 3.0),
            "smoothing": Range(0, 0.9),
            "window_growth": Range(0, 0.06),
            "edge_fraction": _EDGE,
            "crown_growth": _CROWN_GROWTH,
        },
    ),
    "pouring": SearchSpace(
        32,
        {
            "high_sigma": Range(0.25, 1.4),
            "low_sigma": Range(0.2, 1.0),
            "high_distance": Range(1.0, 3.5),
            "low_distance": Range(0.7, 2.5),
            "edge_drop": Range(1.0, 5.0, crowns_only=True),
        },
    ),
    "marble": SearchSpace(
        24,
        {
            "marble_radius": Range(0.5, 3.0),
            "min_support": Range(0.3, 0.9),
            "forest_type": None,
            "marble_growth": Range(0, 0.08),
            "edge_fraction": _EDGE,
        },
    ),
    "scale_space": SearchSpace(
        24,
        {
            "small_area": Range(3.0, 50.0),
            "smallest_sigma": Range(0.25, 1.0),
            "segmentation": None,
            "min_membership": Range(0.03, 0.4),
            "edge_fraction": _EDGE,
        },
    ),
}
_PRIMES = (2, 3, 5, 7, 11, 13)


def candidates(default: MapSettings, with_crowns: bool, effort: float) -> list[MapSettings]:
    """`default` first; then each method with its own defaults and with settings spread widely."""
    found = [default]
    for method in _choices(default, "method"):
        start = replace(default, method=method)
        found.append(start)
        if method not in SPACES:
            continue
        section, (tries, ranges) = start.method_settings, SPACES[method]
        ranges = {k: v for k, v in ranges.items() if with_crowns or not (v and v.crowns_only)}
        for shares in _halton(int(tries * effort), len(ranges)).tolist():
            values: dict[str, Any] = {}
            for (name, span), share in zip(ranges.items(), shares):
                if span:
                    values[name] = float(f"{span.at(share):.{_DIGITS}g}")
                else:
                    choices = _choices(section, name)
                    values[name] = choices[int(share * len(choices))]
            changed: Any = replace(section, **values)
            found.append(replace(start, **{method: changed}))
    return list(dict.fromkeys(found))


def neighbours(tried: Sequence[MapSettings]) -> Array:
    """Per settings (n, k): its own number, and those of the most similar of the same method."""
    found = np.repeat(np.arange(len(tried))[:, None], _NEIGHBOURS, axis=1)
    for method in {settings.method for settings in tried} & set(SPACES):
        same = np.flatnonzero([settings.method == method for settings in tried])
        ranges = SPACES[method].ranges.items()
        places = [[_place(tried[n].method_settings, *each) for each in ranges] for n in same]
        nearest = np.argsort(cdist(places, places), axis=1, kind="stable")[:, :_NEIGHBOURS]
        found[same, : nearest.shape[1]] = same[nearest]
    return found


def changes(settings: MapSettings) -> list[tuple[str, str]]:
    """Label and value of the method's settings that differ from their defaults."""
    section = settings.method_settings
    usual = type(section)().described()
    return [row for row in section.described() if row not in usual]


def _place(section: Settings, name: str, span: Range | None) -> float:
    """How far a setting's value lies along its range."""
    value = getattr(section, name)
    if span is None:
        return _CHOICE_STEP * _choices(section, name).index(value)
    if span.low == 0:
        return value / span.high
    return math.log(value / span.low) / math.log(span.high / span.low)


def _choices(settings: Settings, name: str) -> list[str]:
    return next(list(spec.choices or ()) for each, spec, _ in settings.specs() if each == name)


def _halton(count: int, dimensions: int) -> Array:
    """Points (count, dimensions) that fill the unit cube evenly, however early one stops.

    SciPy has this only from 1.7 on.
    """
    bases, points = np.array(_PRIMES[:dimensions], dtype=np.int64), np.zeros((count, dimensions))
    rest = np.arange(1, count + 1)[:, None]
    for place in range(1, count.bit_length() + 1):
        rest, digit = np.divmod(rest, bases)
        points += digit / bases.astype(float) ** place
    return points
