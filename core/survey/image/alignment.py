"""Finding the shift between an image and the heights, sheet by sheet."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import ndimage

from ...engine.job import Job
from ...engine.stages import Stage
from ...raster.grid import Surface, Window
from ...surface.matching import Match
from ...text import tr
from ...trees.automatic.fusion import match_image
from ...trees.automatic.image import Models, image_answers
from ...trees.automatic.network import view_of
from ...trees.patch import CanopyPatch
from .sheets import SHEET, Image

# Each sheet is judged by its square with the most canopy, of so many of the image's cells.
_SAMPLE_CELLS = 384
_CANOPY_METRES = 2.0
# Square metres of canopy: enough for a sheet's own shift, and for a failure to mean something.
_ENOUGH_AREA, _TELLING_AREA = 3000.0, 1000.0


def aligned(
    job: Job, image: Image, heights: Surface, patch: Callable[[Window], CanopyPatch], models: Models
) -> Image:
    """Moved onto the `heights`, which `patch` reads for the network.

    A sheet whose own match is unclear takes that of the sheets around it, or else of all.
    """
    work = partial(_match_sheet, image, heights, patch, models)
    found = zip(image.sheets, job.map(Stage.IMAGE_SHIFT, work, image.sheets))
    matches = {(x.row // (2 * SHEET), x.col // (2 * SHEET)): m for x, m in found if m and m.area}
    if not matches:
        return image
    whole = Match.joined(list(matches.values()))
    shifts, misfits = np.full((2, *np.max(list(matches), axis=0) + 1), np.nan), []
    for (row, col), own in matches.items():
        steps = ((row + down - 1, col + across - 1) for down, across in np.ndindex(3, 3))
        near = Match.joined([matches[step] for step in steps if step in matches])
        choices = (own if own.area >= _ENOUGH_AREA else near), near, whole
        east, north = next((x.shift(2) for x in choices if x.is_clear), (np.nan, np.nan))
        shifts[:, row, col] = -north, east
        if not choices[0].is_clear and choices[0].area >= _TELLING_AREA:
            misfits.append(image.grid.part(Window(row, col, 1, 1).split(2 * SHEET)).bounds)
    if misfits:
        warning = tr(
            "{path}: in {share:.0%} of the area its crowns fit those in the heights poorly. It may "
            "be dark, smeared, of another year, or over 10 m off. Trees are found there by their "
            "heights, and their colours may be wrong."
        )
        text = warning.format(path=image.source, share=len(misfits) / len(matches))
        job.warn(text, np.array(misfits).clip(*np.tile(np.reshape(heights.grid.bounds, (2, 2)), 2)))
    is_unknown = np.isnan(shifts[0])
    if is_unknown.all():
        return image
    south, east = np.median(shifts[:, ~is_unknown], axis=1) * image.grid.cell
    note = tr(
        "The image is moved onto the heights. It lay {east:+.1f} m east and {north:+.1f} m north."
    )
    job.info(note.format(east=east, north=-south))
    nearest = ndimage.distance_transform_edt(is_unknown, None, False, True)
    return replace(image, shifts=shifts[:, nearest[0], nearest[1]].round(2))


def _match_sheet(
    image: Image,
    heights: Surface,
    patch: Callable[[Window], CanopyPatch],
    models: Models,
    sheet: Window,
) -> Match | None:
    grid, side = heights.grid, _SAMPLE_CELLS * image.grid.cell
    window = grid.window(image.grid.part(sheet).bounds).clipped(grid.whole)
    if window.is_empty:
        return None
    step = grid.cells(side / 24)
    rows, cols = np.mgrid[: window.rows : step, : window.cols : step]
    x, y = grid.part(window).xy(rows, cols)
    at = (v.clip(0, n - 1) for v, n in zip(image.grid.part(sheet).index(x, y), sheet.shape))
    both = (heights.read(window)[rows, cols] > _CANOPY_METRES) & (image.read(sheet)[tuple(at)] > 0)
    if not both.any():
        return None
    best = ndimage.gaussian_filter(both * 1.0, 7, mode="constant").argmax()
    middle = np.array([x.flat[best], y.flat[best]])
    wanted = grid.window((*(middle - side / 2), *(middle + side / 2))).clipped(grid.whole)
    answers, scale, canopy = view_of(patch(wanted), models.heights, 2 * image.grid.cell)
    row, col = np.subtract(scale.corner, image.corner).tolist()
    seen = image_answers(image.read(Window(row, col, *canopy.shape).split(2)), models.image)
    match = match_image(answers, ~np.isnan(canopy), seen)
    return match._replace(correlation=match.correlation.astype(np.float32))
