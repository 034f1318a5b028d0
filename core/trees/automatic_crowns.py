"""The automatic method's crowns for given tops: its own map, corrected to agree with them."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.labels import connected_to_markers
from ..raster.reducers import first_of_each
from ..settings.automatic import AutomaticSettings
from . import automatic
from .editing import Stand, with_new_tops, without_gone
from .methods import MARGIN
from .patch import CanopyPatch, Trees


def margin(settings: AutomaticSettings, cell: float) -> float:
    """The neighbours' crowns must be right too, since they give and take."""
    return automatic.margin(settings, cell) + MARGIN


def automatic_crowns(
    patch: CanopyPatch, rows: Array, cols: Array, settings: AutomaticSettings, min_height: float
) -> Trees:
    """Tops are distinct cells with data, and each keeps at least its own cell.

    Of several tops in one crown, that nearest to the method's own top stands for it.
    """
    found, count = automatic.find_trees(patch, settings, min_height), len(rows)
    hosts = np.asarray(found.labels)[rows, cols] - 1
    hosted = np.flatnonzero(hosts >= 0)
    apart = np.hypot(
        rows[hosted] - found.rows[hosts[hosted]], cols[hosted] - found.cols[hosts[hosted]]
    )
    heirs = hosted[first_of_each(hosts[hosted], apart)]
    # The given tops come first, and the crowns that hold none of them are gone trees.
    numbers = np.r_[0, count + 1 + np.arange(len(found))].astype(np.int32)
    numbers[hosts[heirs] + 1] = heirs + 1
    stand = Stand(
        patch.heights,
        patch.cell,
        np.r_[rows, found.rows],
        np.r_[cols, found.cols],
        np.arange(count + len(found)) >= count,
    )
    before = numbers[found.labels]
    labels = with_new_tops(stand, before, np.setdiff1d(np.arange(count), heirs))
    labels = connected_to_markers(without_gone(stand, labels), rows, cols)
    if found.fine_labels is None:
        return Trees(rows, cols, labels, is_round=True)
    # The finer outlines hold wherever nothing has changed.
    parts, fine = len(found.fine_labels) // len(labels), numbers[found.fine_labels]
    is_changed = labels != before
    is_changed[rows, cols] = True
    coarse, is_changed = (v.repeat(parts, 0).repeat(parts, 1) for v in (labels, is_changed))
    fine = np.where(is_changed | (fine > count), coarse, fine)
    fine = connected_to_markers(fine, rows * parts, cols * parts)
    return Trees(rows, cols, labels, fine_labels=fine, is_round=True)
