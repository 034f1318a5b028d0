"""Everything that an assessment measures."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .crown_fit import CrownFit, Start, fit_crowns, later
from .pairing import Links
from .plot import Outcomes, Plot, PlotPairing
from .scores import Counts, ErrorSummary, f1_from_quality, share_interval
from .topology import weighted_distance
from .tree_set import TreeSet

DISTANCES = (1.0, 1.5, 2.0, 2.5, 3.0)
_MOST_CLASSES = 12


class SizeClass(NamedTuple):
    low: float
    high: float
    counts: Counts


@dataclass(frozen=True)
class Findings:
    """A plot's pairing, and the measures that follow from it."""

    plot: Plot
    pairing: PlotPairing
    edge_tolerance: float
    start: Start = later

    @property
    def reference(self) -> TreeSet:
        return self.plot.reference

    @property
    def detected(self) -> TreeSet:
        return self.pairing.detected

    @cached_property
    def matches(self) -> Links:
        """The pairs that count as found, without those whose reference tree is ignored."""
        pairs = self.pairing.pairs
        return pairs.where(self.pairing.reference_status[pairs.reference] == "matched")

    @cached_property
    def outcomes(self) -> Outcomes:
        return Outcomes(
            self.reference.xy[self.matches.reference],
            self.detected.xy[self.pairing.detected_status == "false"],
            self.reference.xy[self.pairing.reference_status == "missed"],
        )

    @cached_property
    def intervals(self) -> dict[str, tuple[float, float]]:
        """95 % intervals by the name of the score."""
        matched, false, missed = self.outcomes

        def interval(*errors: Array) -> tuple[float, float]:
            xy = np.concatenate([matched, *errors])
            return share_interval(xy, np.arange(len(xy)) < len(matched))

        low, high = interval(false, missed)
        return {
            "completeness": interval(missed),
            "correctness": interval(false),
            "quality": (low, high),
            "f1": (f1_from_quality(low), f1_from_quality(high)),
        }

    def differences(self, pairs: Links) -> dict[str, Array]:
        """Detected minus reference, per pair."""
        found = {
            name: getattr(self.detected, name)[pairs.detected]
            - getattr(self.reference, name)[pairs.reference]
            for name in ("xy", "height", "radius", "dbh")
        }
        east, north = found.pop("xy").T
        return {"east": east, "north": north, "distance": np.hypot(east, north), **found}

    @cached_property
    def errors(self) -> dict[str, ErrorSummary]:
        return {name: ErrorSummary.of(v) for name, v in self.differences(self.matches).items()}

    def by_size(self, name: str, width: float) -> list[SizeClass]:
        """Counts per class of "height" or "dbh". A false detection goes by its own size."""
        of_reference, of_detected = getattr(self.reference, name), getattr(self.detected, name)
        status = self.pairing.reference_status
        if np.isnan(of_reference[status != "ignored"]).all():
            return []
        false = of_detected[self.pairing.detected_status == "false"]
        groups = of_reference[status == "matched"], false, of_reference[status == "missed"]
        classes = [np.minimum(v[~np.isnan(v)] // width, _MOST_CLASSES - 1) for v in groups]
        counts = np.array(
            [np.bincount(c.astype(np.int64), minlength=_MOST_CLASSES) for c in classes]
        ).T
        edges = [*(width * np.arange(_MOST_CLASSES)).tolist(), np.inf]
        return [
            SizeClass(low, high, Counts(*row))
            for low, high, row in zip(edges, edges[1:], counts.tolist())
            if any(row)
        ]

    @cached_property
    def crowns(self) -> tuple[Array, Array, CrownFit] | None:
        """The reference trees and detections whose crowns count, and how those fit."""
        if self.reference.crowns is None or self.detected.crowns is None:
            return None
        a = np.flatnonzero(self.plot.required & ~np.isnan(self.reference.radius))
        b = np.flatnonzero(self.pairing.detected_status != "ignored")
        pairs = self.matches.where(np.isin(self.matches.reference, a))
        pairs = Links(a.searchsorted(pairs.reference), b.searchsorted(pairs.detected), pairs.cost)
        shapes = self.reference.crowns[a], self.detected.crowns[b]
        fit = fit_crowns(
            *shapes, pairs, self.edge_tolerance, self.plot.check, self.pairing.areas, self.start
        )
        return a, b, fit

    @cached_property
    def measures(self) -> dict[str, Array]:
        """Per reference tree: WD, and where there are crowns the measures of their overlap."""
        pairs, count = self.pairing.pairs, len(self.reference)
        wd = np.full(count, np.nan)
        apart = self.differences(pairs)["distance"]
        wd[pairs.reference] = weighted_distance(apart, self.plot.settings.max_distance)
        if self.crowns is None:
            return {"wd": wd}
        chosen, _, fit = self.crowns
        own = fit.overlaps
        shares = np.full((5, count), np.nan)
        shares[:, chosen] = (
            own.factor,
            own.advanced_factor,
            own.iou,
            own.completeness,
            own.correctness,
        )
        named = dict(zip(("of", "aof", "iou", "completeness", "correctness"), shares))
        return {"wd": wd, **named, "wdo": wd * named["aof"]}


def by_distance(plot: Plot, detected: TreeSet) -> list[Counts]:
    """The counts at each of `DISTANCES`."""
    return [outcomes.counts for outcomes in plot.outcomes_within(detected, DISTANCES)]
