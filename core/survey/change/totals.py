"""Adding up the trees of a comparison, batch by batch, for the whole map and for each stand."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...arrays import Array
from ...geometry.polygon_points import points_in_polygons
from ...layers.zones import Zones
from ...words.legend import FATES
from .records import Rows

# Growth is counted in steps of a centimetre, this far either way.
_GROWTH_STEPS = 5000
#: Metres per class of the trees' heights.
CLASS_METRES, _CLASSES = 5, 30
# By the field of the trees: the end of the stands' fields, and the factor to their unit.
_STOCKS = {"change_m3": ("m3", 1.0), "change_kgc": ("tc", 0.001)}


class Totals:
    """Trees that were lost before the earlier survey count nowhere."""

    def __init__(self, zones: Zones, fields: dict[str, type]) -> None:
        self.zones = zones
        self._stocks = {name: unit for name, unit in _STOCKS.items() if name in fields}
        #: Sums per zone, then per class of height, then of everything.
        self._sums: dict[str, Array] = defaultdict(lambda: np.zeros(len(zones) + _CLASSES + 1))
        self._growths = np.zeros(2 * _GROWTH_STEPS + 1, dtype=np.int64)
        self.reasons: dict[tuple[str, str], int] = defaultdict(int)
        #: Lost trees under which the later survey is exactly 0.
        self.blank = 0

    def add(self, rows: Rows) -> None:
        columns, count = rows.columns, len(rows.x)
        pairs, counts = np.unique(
            np.c_[columns["status"], columns["reason"]], axis=0, return_counts=True
        )
        for (status, reason), number in zip(pairs.tolist(), counts.tolist()):
            self.reasons[status, reason] += number
        status = np.where(columns["reason"] == "before", "", columns["status"])
        self.blank += np.count_nonzero((status == "lost") & columns.get("is_blank", False))
        tree, zone = points_in_polygons(rows.x, rows.y, self.zones.polygons, self.zones.boxes)
        height = np.nan_to_num(columns.get("height_was", columns["height_now"]))
        classes = (height // CLASS_METRES).clip(0, _CLASSES - 1).astype(np.intp)
        groups = np.r_[zone, len(self.zones) + np.r_[classes, np.full(count, _CLASSES)]]
        members = np.r_[tree, np.tile(np.arange(count), 2)]

        is_standing, unknown = status == "standing", np.full(count, np.nan)
        growth = columns.get("growth", unknown)
        terms = {name: status == name for name in FATES}
        terms["measured"] = is_standing & ~np.isnan(growth)
        terms["growth"] = is_standing * np.nan_to_num(growth)
        for name, (unit, factor) in self._stocks.items():
            change = factor * np.nan_to_num(columns.get(name, unknown))
            terms[f"lost_{unit}"] = -change * (status == "lost")
            terms[f"grow_{unit}"] = change * is_standing
        for name, values in terms.items():
            self._sums[name] += np.bincount(groups, values[members], len(self._sums[name]))
        steps = np.rint(100 * growth[terms["measured"]]).clip(-_GROWTH_STEPS, _GROWTH_STEPS)
        self._growths += np.bincount(
            steps.astype(np.intp) + _GROWTH_STEPS, None, len(self._growths)
        )

    @property
    def median_growth(self) -> float:
        """Of the standing trees, in metres; NaN if there are none."""
        running = np.cumsum(self._growths)
        middle = int(running.searchsorted(running[-1] / 2)) - _GROWTH_STEPS
        return middle / 100 if running[-1] else np.nan

    def overall(self) -> dict[str, float]:
        return {name: values[-1].item() for name, values in self._figures().items()}

    def by_height(self) -> dict[str, Array]:
        return {name: values[len(self.zones) : -1] for name, values in self._figures().items()}

    def by_zone(self, compared: Array) -> dict[str, Array]:
        """`compared` are the square metres of each zone in which both surveys have data."""
        hectares = self.zones.areas / 10_000
        land = np.where(compared > 0, compared / 10_000, np.nan)
        figures = {name: values[: len(hectares)] for name, values in self._figures().items()}
        amounts = (
            f"{kind}_{unit}" for unit, _ in self._stocks.values() for kind in ("lost", "grow")
        )
        per_hectare = {f"{name}_ha": figures[name] / land for name in amounts}
        return {"area_ha": hectares, **figures, **per_hectare, "compared_ha": compared / 10_000}

    def _figures(self) -> dict[str, Array]:
        sums = self._sums
        judged = sums["standing"] + sums["damaged"] + sums["lost"]
        measured = np.where(sums["measured"] > 0, sums["measured"], np.nan)
        figures = {status: sums[status].astype(np.int64) for status in FATES}
        figures["lost_pct"] = 100 * sums["lost"] / np.where(judged > 0, judged, np.nan)
        figures["growth"] = sums["growth"] / measured
        for unit, _ in self._stocks.values():
            for name in (f"lost_{unit}", f"grow_{unit}"):
                figures[name] = np.where(judged > 0, sums[name], np.nan)
        return figures
