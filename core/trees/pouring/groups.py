"""Splitting elongated groups of trees along the largest circles that fit inside them."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...raster.region_growing import grow_regions


def split_groups(
    labels: Array, rows: Array, cols: Array, least_cells: Array, surface: Array, most_step: float
) -> tuple[Array, Array]:
    """Split each region whose `least_cells`, the size of its smallest circle, is above 0.

    The circles regrow within their group, across steps of `surface` up to `most_step`. The
    piece with the top keeps the label; the others get new labels after the last. Returns the
    labels, and for each new label the index of its group.
    """
    # The circles of all groups that hold several, each with its group and its centre.
    circles, boxes = np.zeros_like(labels), ndimage.find_objects(labels)
    owners: list[int] = []
    centres = []
    for group in np.flatnonzero(least_cells):
        box = boxes[group]
        found, places = inner_circles(labels[box] == group + 1, least_cells[group])
        if len(places) > 1:
            circles[box][found > 0] = found[found > 0] + len(owners)
            owners += [group] * len(places)
            centres += [(row + box[0].start, col + box[1].start) for row, col in places]
    parents = np.array(owners, dtype=np.intp)
    if not len(parents):
        return labels, parents

    middles = np.array(centres)[:, 0], np.array(centres)[:, 1]
    in_group = np.isin(np.arange(len(rows) + 1), parents + 1)[labels]
    flat, level = labels.ravel(), surface.ravel()

    def within(source: Array, target: Array, *_: Array) -> Array:
        return np.asarray(flat[source] == flat[target])

    def gentle(source: Array, target: Array, *_: Array) -> Array:
        return within(source, target) & (np.abs(level[source] - level[target]) <= most_step)

    pieces = grow_regions(circles, in_group, *middles, gentle)
    # A steep apex is beyond the circles' reach, but must stay part of a crown.
    groups = np.unique(parents)
    left_over = ndimage.label(in_group & (pieces == 0))[0]
    at_top = np.zeros(len(rows) + 1, dtype=left_over.dtype)
    at_top[groups + 1] = left_over[rows[groups], cols[groups]]
    apexes = in_group & (left_over == at_top[labels])
    pieces = grow_regions(pieces, apexes, *middles, within)
    numbers = np.zeros(len(parents) + 1, dtype=np.int32)
    numbers[pieces[rows[groups], cols[groups]]] = groups + 1
    new = np.flatnonzero(numbers[1:] == 0)
    numbers[new + 1] = len(rows) + 1 + np.arange(len(new))
    return np.where(in_group, numbers[pieces], labels), parents[new]


def inner_circles(region: Array, least_cells: float) -> tuple[Array, list[tuple[int, int]]]:
    """Take the largest circle out of a mask again and again; returns their labels and centres."""
    rest = np.pad(region, 1)
    circles = np.zeros(rest.shape, dtype=np.int32)
    row, col = np.indices(rest.shape, sparse=True)
    centres: list[tuple[int, int]] = []
    while rest.any():
        room = ndimage.distance_transform_edt(rest)
        at_row, at_col = divmod(int(room.argmax()), rest.shape[1])
        circle = np.hypot(row - at_row, col - at_col) < room[at_row, at_col] - 1e-6
        if np.count_nonzero(circle) < least_cells:
            break
        centres.append((at_row - 1, at_col - 1))
        circles[circle], rest[circle] = len(centres), False
    return circles[1:-1, 1:-1], centres
