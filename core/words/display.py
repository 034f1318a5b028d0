"""Numbers as a report shows them: in metric or US units, and with the language's separators."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..text import tr
from ..us_units import ACRE, FOOT, US_BASAL_AREA
from .quantities import TITLES

_SHORT_TON = 0.90718474
# Each metric unit's counterpart, and how many of those it is.
_US = {
    "ha": ("ac", 1 / ACRE),
    "m": ("ft", 1 / FOOT),
    "cm": ("in", 1 / 2.54),
    "m²": ("ft²", FOOT**-2),
    "m³": ("ft³", FOOT**-3),
    "t": ("short tons", 1 / _SHORT_TON),
    "1/ha": ("1/ac", ACRE),
    tr("per ha"): (tr("per ac"), ACRE),
    "1/m³": ("1/ft³", FOOT**3),
    "m²/ha": ("ft²/ac", 1 / US_BASAL_AREA),
    "m³/ha": ("ft³/ac", ACRE / FOOT**3),
    "t/ha": ("short tons/ac", ACRE / _SHORT_TON),
    "bf/ha": ("bf/ac", ACRE),
}


@dataclass(frozen=True)
class Display:
    is_us: bool = False

    def unit(self, metric: str) -> tuple[str, float]:
        """The unit that is shown, and the factor to it."""
        return _US.get(metric, (metric, 1.0)) if self.is_us else (metric, 1.0)

    def title(self, metric: str) -> tuple[str, float]:
        """Likewise for a title with its unit in brackets."""
        if self.is_us and TITLES["stems_ha"] in metric:
            return metric.replace(TITLES["stems_ha"], tr("Stems per acre")), ACRE
        found = re.search(r"\(([^()]+)\)", metric)
        if not found:
            return metric, 1.0
        unit, factor = self.unit(found[1])
        return metric.replace(found[0], f"({unit})"), factor

    def amount(self, value: float, metric: str, digits: int = 3) -> str:
        """With its unit, and rounded to significant digits."""
        unit, factor = self.unit(metric)
        rounded = float(f"{value * factor:.{digits}g}")
        decimals = digits - 1 - int(np.floor(np.log10(abs(rounded)))) if rounded else 0
        return f"{number(rounded, min(max(decimals, 0), 2))}\N{NO-BREAK SPACE}{unit}".strip()


def number(value: float, decimals: int = 0) -> str:
    """Empty for NaN."""
    sample = tr("1,000.5")
    marks = {ord(","): sample[1], ord("."): sample[-2]}
    return f"{value:,.{decimals}f}".translate(marks) if np.isfinite(value) else ""


def decimals_for(values: Array) -> int:
    """So that the usual one of a column has about three digits."""
    known = np.abs(values[np.isfinite(values) & (values != 0)])
    usual = np.percentile(known, 75) if len(known) else 100
    return int(usual < 100) + int(usual < 2)
