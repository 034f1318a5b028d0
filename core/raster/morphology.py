"""Dilation, opening and closing, for masks and for heights.

A disc is built up ring by ring from steps to four and to eight neighbours, which add up to an
octagon. With scipy's general filters a whole run takes 4 % longer.
"""

from __future__ import annotations

import math
from functools import reduce

import numpy as np
from scipy import ndimage

from ..arrays import Array

FOUR = ((-1, 0), (0, -1), (0, 1), (1, 0))
EIGHT = (*FOUR, (-1, -1), (-1, 1), (1, -1), (1, 1))
_DIAGONAL_SHARE = math.sqrt(2) - 1

Slices = tuple[slice, slice]


def ring_steps(ring: int) -> tuple[tuple[int, int], ...]:
    """The steps from a disc of radius `ring - 1` cells to one of `ring`, within 8 % of a circle."""
    diagonal = round(ring * _DIAGONAL_SHARE) > round((ring - 1) * _DIAGONAL_SHARE)
    return EIGHT if diagonal else FOUR


def neighbours(step: tuple[int, int]) -> tuple[Slices, Slices]:
    """Slices of the cells that have a neighbour at `step`, and of those neighbours."""
    (rows, to_rows), (cols, to_cols) = (
        (slice(max(-by, 0), -by if by > 0 else None), slice(max(by, 0), by if by < 0 else None))
        for by in step
    )
    return (rows, cols), (to_rows, to_cols)


def widened(image: Array, diagonal: bool, pick: np.ufunc = np.maximum) -> Array:
    """The `pick` of each cell and its four neighbours, or its eight if `diagonal`."""
    result = image.copy()
    pick(result[1:], image[:-1], out=result[1:])
    pick(result[:-1], image[1:], out=result[:-1])
    across = result.copy() if diagonal else image
    pick(result[:, 1:], across[:, :-1], out=result[:, 1:])
    pick(result[:, :-1], across[:, 1:], out=result[:, :-1])
    return result


def dilate(image: Array, radius: int, pick: np.ufunc = np.maximum) -> Array:
    """Dilate by a 3 x 3 square for radius 1, else by an octagon. `np.minimum` erodes."""
    for ring in range(radius):
        image = widened(image, ring % 2 == 0, pick)
    return image


def closing(image: Array, radius: int) -> Array:
    """Close gaps with the same shape. Beyond the image is zero, so nothing grows to its edge."""
    closed = dilate(dilate(np.pad(image, radius), radius), radius, np.minimum)
    return closed[radius : -radius or None, radius : -radius or None]


def opening(image: Array, side: int) -> Array:
    """Keep only what a square of `side` cells fits into.

    `ndimage.binary_opening` adds a quarter to a run that opens many slices.
    """
    for combine, first, second in (
        (np.minimum, slice(None, -1), slice(1, None)),
        (np.maximum, slice(1, None), slice(None, -1)),
    ):
        for _ in range(2 * (side - 1)):
            shifted = np.zeros_like(image)
            shifted[first] = image[second]
            image = combine(image, shifted).T
    return image


def interior(labels: Array) -> Array:
    """Labelled cells whose four neighbours, as far as they exist, have the same label."""
    inside: Array = labels != 0
    for here, there in map(neighbours, ((0, 1), (1, 0))):
        same = labels[here] == labels[there]
        inside[here] &= same
        inside[there] &= same
    return inside


def covered_by_discs(labels: Array, radii: Array | int) -> Array:
    """Which cells are covered by a disc that fits inside their region.

    `radii` is in cells: one for all, or a raster that is constant within each region.
    """
    fits, centres = labels != 0, []
    for ring in range(int(np.max(radii)) + 1):
        if ring:
            fits = interior(labels) if ring == 1 else ~widened(~fits, ring_steps(ring) == EIGHT)
        centres.append(fits & (radii == ring))
    covered: Array = centres.pop()
    while centres:
        covered = widened(covered, ring_steps(len(centres)) == EIGHT) | centres.pop()
    return covered


def box_sum(values: Array, window: int) -> Array:
    """The sum over the square of `window` cells around each cell, in the raster's own type.

    Not `uniform_filter`, whose running sum would round differently in each block.
    """
    if values.dtype == np.uint8 and window % 2:
        # Adding shifted bytes is several times as fast.
        padded, (rows, cols) = np.pad(values, window // 2), values.shape
        across = reduce(np.add, (padded[:, n : n + cols] for n in range(window)))
        return reduce(np.add, (across[n : n + rows] for n in range(window)))
    across = ndimage.correlate1d(values, np.ones(window), 1, mode="constant")
    return ndimage.correlate1d(across, np.ones(window), 0, mode="constant")
