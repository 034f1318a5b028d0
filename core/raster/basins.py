"""The watershed transform without markers: each cell belongs to the peak that it climbs to."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..arrays import Array
from .morphology import EIGHT, neighbours


class Basins(NamedTuple):
    #: Basin `i` has the label `i + 1`; 0 is NoData.
    labels: Array
    #: The peaks, in reading order.
    rows: Array
    cols: Array


def find_basins(surface: Array) -> Basins:
    """Follow each cell with data up its steepest slope to eight neighbours until it reaches a peak.

    Adjoining cells with no higher neighbour are one peak, at the first of them in reading order.
    """
    steepest, way = np.zeros_like(surface), np.zeros(surface.shape, dtype=np.uint8)
    for number, step in enumerate(EIGHT, 1):
        here, there = neighbours(step)
        slope = surface[there] - surface[here]
        slope /= math.hypot(*step)
        np.maximum(way[here], (slope > steepest[here]) * np.uint8(number), out=way[here])
        np.fmax(steepest[here], slope, out=steepest[here])
    steps = (np.array([(0, 0), *EIGHT]) @ (surface.shape[1], 1))[way]

    # Each cell links to the next one uphill, and a peak to itself.
    links = np.arange(surface.size) + steps.ravel()
    while not np.array_equal(further := links.take(links), links):
        links = further.take(further)
    is_peak = ~np.isnan(surface) & (steps == 0)
    peaks, numbers = np.flatnonzero(is_peak), ndimage.label(is_peak, np.ones((3, 3)))[0].ravel()
    peaks = peaks[np.unique(numbers[peaks], return_index=True)[1]]
    return Basins(numbers.take(links).reshape(surface.shape), *np.divmod(peaks, surface.shape[1]))
