"""Canopy layers from the height profile of each cell, and whether they lie over one another."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.signal import find_peaks

from ..arrays import Array
from ..ranges import run_starts
from ..raster.morphology import closing, opening
from ..settings.structure import STRUCTURE_LABELS, LayerSettings
from .voxels import Voxels

#: The height classes of a profile, in metres.
BIN = 0.5
#: The classes of a cell, in the order of their codes.
STRUCTURES = tuple(STRUCTURE_LABELS)
# A peak must stand this many standard errors of its count above the dip.
_LEAST_SIGNIFICANCE = 3.0
# Bends in the tails of a layer, below this share of its peak, do not widen its range.
_TAIL_SHARE = 0.2
# A level profile bends by rounding errors alone.
_LEAST_BEND = 1e-9
_CLOSING_CELLS, _OPENING_CELLS = 1, 2


class Layers(NamedTuple):
    """One entry per layer, cell by cell and from the top down. Heights are metres."""

    cell: Array
    bottom: Array
    top: Array
    #: The share of the cell's area with data that its footprint covers.
    cover: Array


class CellStructure(NamedTuple):
    """One entry per cell, in reading order."""

    #: Shape (cells, bins): the filled voxels in each height class, or as published the points.
    profile: Array
    #: The greatest share that any two layers have in common of either's footprint; else NaN.
    overlap: Array
    #: Index into `STRUCTURES`.
    structure: Array
    layers: Layers


def smoothed(profiles: Array, sigma: float) -> Array:
    return ndimage.gaussian_filter1d(profiles.astype(float), sigma / BIN, mode="constant")


def find_layers(
    voxels: Voxels, side: int, with_data: Array, settings: LayerSettings
) -> CellStructure:
    """The layers of each cell, in metres, from voxels that are `BIN` metres thick.

    A cell is `side` voxels wide, and `with_data` is the share of each that was scanned.
    """
    count = len(with_data)
    rows, cols = np.divmod(voxels.cell, voxels.grid.cols)
    cell = rows // side * (voxels.grid.cols // side) + cols // side
    # Room for the smoothing's tails, so that every profile begins and ends at zero.
    spare = int(4 * settings.smoothing / BIN) + 3
    bins = int(voxels.level.max(initial=0)) + 1 + 2 * spare
    place = cell * bins + voxels.level + spare
    is_published = settings.method == "published"
    counted = np.repeat(place, voxels.count) if is_published else place
    profiles = np.bincount(counted, minlength=count * bins).reshape(count, bins)
    smooth = smoothed(profiles, settings.smoothing)
    if is_published:
        peaks, zones, edges = _bulges(smooth)
    else:
        peaks = _peaks(smooth, settings)
        zones = _zones(smooth, peaks)
        edges = _ranges(smooth, peaks, zones)
    bottom, top = ((edge % bins - spare) * BIN for edge in edges)
    highest = np.zeros(len(peaks) + 1)
    # Levels ascend, and the last value assigned to a zone stays.
    highest[zones[place]] = (voxels.level + 1) * BIN
    top = np.minimum(top, highest[:-1])
    bottom = np.minimum(np.maximum(bottom, settings.min_height), top)

    # What each layer covers, with gaps closed and specks opened away.
    rim = 2 * _CLOSING_CELLS + 1
    images = np.zeros((len(peaks) + 1, side + rim, side), bool)
    images[zones[place], rows % side, cols % side] = True
    cleaned = opening(closing(images.reshape(-1, side), _CLOSING_CELLS), _OPENING_CELLS)
    footprints = cleaned.reshape(images.shape)[:-1, :side].reshape(len(peaks), side * side)
    area = footprints.sum(axis=1)
    cover = np.minimum(area / side**2 / np.maximum(with_data[peaks // bins], 1e-9), 1)
    kept = np.flatnonzero((cover >= settings.min_cover) & (area > 0))
    kept = kept[np.lexsort((-kept, peaks[kept] // bins))]
    layers = Layers(peaks[kept] // bins, bottom[kept], top[kept], cover[kept])

    # How far the layers of one cell lie over one another.
    overlap, footprints, area = np.full(count, np.nan), footprints[kept], area[kept]
    for apart in range(1, np.bincount(layers.cell).max(initial=0)):
        upper = np.flatnonzero(layers.cell[apart:] == layers.cell[:-apart])
        shared = (footprints[upper] & footprints[upper + apart]).sum(axis=1)
        smaller = np.minimum(area[upper], area[upper + apart])
        np.fmax.at(overlap, layers.cell[upper], shared / smaller)
    structure = np.bincount(layers.cell, minlength=count).clip(0, 2)
    structure += np.nan_to_num(overlap) > settings.min_overlap
    return CellStructure(profiles[:, spare:-spare], overlap, structure, layers)


def _bulges(smooth: Array) -> tuple[Array, Array, tuple[Array, Array]]:
    """The published layers: every run of bins in which the second derivative is negative.

    Returns a flat bin of each, the layer of each flat bin or -1, and each one's first bin and
    one past its last.
    """
    bent = np.pad(np.diff(smooth, 2) < -_LEAST_BEND, ((0, 0), (1, 1))).ravel()
    steps = np.diff(bent.astype(np.int8), prepend=0)
    starts, ends = np.flatnonzero(steps > 0), np.flatnonzero(steps < 0)
    return starts, np.where(bent, np.cumsum(steps > 0) - 1, -1), (starts, ends)


def _peaks(smooth: Array, settings: LayerSettings) -> Array:
    """Flat indices of each profile's highest peak, and of others with a clear dip beside them."""
    # A tiny tilt settles ties, and an infinite first bin keeps each search inside its profile.
    walled = smooth * (1 + 1e-9 * np.arange(smooth.shape[1]))
    walled[:, 0] = np.inf
    peaks, found = find_peaks(walled.ravel(), prominence=0)
    real = peaks % smooth.shape[1] > 0
    peaks, rise = peaks[real], found["prominences"][real]
    height = smooth.ravel()[peaks]
    # The standard error of the difference of two smoothed Poisson counts.
    error = np.sqrt((2 * height - rise).clip(0) / (2 * np.sqrt(np.pi) * settings.smoothing / BIN))
    clear = (rise >= settings.min_dip * height) & (rise > _LEAST_SIGNIFICANCE * error)
    highest = walled.ravel()[peaks] == walled[:, 1:].max(axis=1)[peaks // smooth.shape[1]]
    return peaks[clear | highest]


def _zones(smooth: Array, peaks: Array) -> Array:
    """For each flat bin the peak it belongs to, or -1. Zones meet at the lowest bin between."""
    values, bins = smooth.ravel(), smooth.shape[1]
    if len(peaks) == 0:
        return np.full(len(values), -1)
    after = peaks.searchsorted(np.arange(len(values)), side="right") - 1
    lowest = np.flatnonzero((after >= 0) & (values == np.minimum.reduceat(values, peaks)[after]))
    valleys = lowest[run_starts(after[lowest])][:-1]
    same_cell = peaks[1:] // bins == peaks[:-1] // bins
    starts = np.where(np.r_[False, same_cell], np.r_[0, valleys], peaks // bins * bins)
    zones = starts.searchsorted(np.arange(len(values)), side="right") - 1
    return np.where(peaks[zones] // bins == np.arange(len(values)) // bins, zones, -1)


def _ranges(smooth: Array, peaks: Array, zones: Array) -> tuple[Array, Array]:
    """The first bin of each zone with a negative second derivative, and one past the last."""
    values = smooth.ravel()
    bent = np.r_[False, np.diff(values, 2) < 0, False]
    bent &= (zones >= 0) & (values >= _TAIL_SHARE * np.append(values[peaks], 0)[zones])
    bent[peaks] = True
    at = np.flatnonzero(bent)
    starts = run_starts(zones[at])
    return at[starts], np.maximum.reduceat(at, starts) + 1
