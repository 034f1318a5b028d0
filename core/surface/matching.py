"""How far two views of one canopy lie apart."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.morphology import closing, dilate
from ..raster.smoothing import gaussian

_CANOPY_METRES = 2.0
# Crowns are matched by their relief between these two scales. The limit keeps the walls of a
# new gap from outweighing them.
_FINE_METRES, _COARSE_METRES, _RELIEF_LIMIT = 0.6, 3.0, 2.5
# Unrelated canopies correlate by about 1 / sqrt(area / _CROWN_AREA).
_CROWN_AREA, _CHANCE_FACTOR, _CLEAR_CORRELATION = 12.0, 4.5, (0.25, 0.6)
#: Square metres of canopy that both surveys must have for a shift to be measured.
LEAST_CANOPY_AREA = 100.0


class Match(NamedTuple):
    """How well two patches agree at each shift. The middle of the arrays is no shift."""

    correlation: Array
    #: Square metres in which both have canopy.
    area: float

    @classmethod
    def joined(cls, matches: Sequence[Match]) -> Match:
        area = sum(match.area for match in matches)
        total = np.sum([match.correlation * match.area for match in matches], axis=0)
        return cls(total / area, area)

    @property
    def is_clear(self) -> bool:
        """Whether the best shift is better than chance, and not at the end of the search."""
        if self.area < LEAST_CANOPY_AREA:
            return False
        chance = np.clip(_CHANCE_FACTOR * np.sqrt(_CROWN_AREA / self.area), *_CLEAR_CORRELATION)
        return bool(self.correlation[1:-1, 1:-1].max() >= max(self.correlation.max(), chance))

    def shift(self, cell: float) -> tuple[float, float]:
        """Metres east and north from the earlier patch to the later, between whole cells."""
        inner = self.correlation[1:-1, 1:-1]
        row, col = np.add(np.unravel_index(inner.argmax(), inner.shape), 1)
        middle = len(self.correlation) // 2
        down = row - middle + _vertex(self.correlation[row - 1 : row + 2, col])
        across = col - middle + _vertex(self.correlation[row, col - 1 : col + 2])
        return float(across * cell), float(-down * cell)


def match_canopies(earlier: Array, later: Array, cell: float, reach: int) -> Match:
    """Correlate the crowns for shifts of up to `reach` cells. Cleared land takes no part.

    Both rasters hold metres above the ground, on the same cells of `cell` metres.
    """
    (first, has_first), (second, has_second) = _relief(earlier, cell), _relief(later, cell)
    shape = [-(-(size + reach) // 32) * 32 for size in np.maximum(earlier.shape, reach + 1)]
    a, aa, in_a = np.fft.rfft2([first, first**2, has_first], shape).conj()
    b, bb, in_b = np.fft.rfft2([second, second**2, has_second], shape)
    steps = np.arange(-reach, reach + 1)
    sums = np.fft.irfft2([a * b, aa * in_b, in_a * bb, in_a * in_b], shape)
    products, first_squares, second_squares, cells = sums[:, steps[:, None], steps]
    correlation = products / np.sqrt(np.maximum(first_squares * second_squares, 1e-6))
    # A thin overlap agrees by chance.
    correlation[cells < cells.max() / 2] = 0
    return Match(correlation, round(float(cells.max())) * cell**2)


def _relief(heights: Array, cell: float) -> tuple[Array, Array]:
    """The crowns' relief with their pits closed, and where there are crowns."""
    missing = np.isnan(heights)
    closed = np.where(missing, np.nan, closing(np.nan_to_num(heights), 1))
    relief = gaussian(closed, _FINE_METRES, cell) - gaussian(closed, _COARSE_METRES, cell)
    has_crowns = ~missing & (dilate(np.nan_to_num(heights), round(2 / cell)) > _CANOPY_METRES)
    return np.where(has_crowns, relief.clip(-_RELIEF_LIMIT, _RELIEF_LIMIT), 0), has_crowns


def _vertex(three: Array) -> float:
    """Where the parabola through three values peaks, counted from the middle one."""
    bend = three[0] - 2 * three[1] + three[2]
    return float(np.clip((three[0] - three[2]) / (2 * bend), -0.5, 0.5)) if bend < 0 else 0.0
