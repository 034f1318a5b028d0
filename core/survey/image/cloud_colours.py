"""An image from the colours of a cloud's highest points."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...engine.job import Job
from ...engine.point_store import PointStore, write_part
from ...engine.stages import Stage
from ...io.points import PointPart
from ...points import Points
from ...raster.colours import PACKED, Exposure, bands_of, letters_of
from ...raster.grid import Grid
from ...raster.reducers import raise_to_max
from ...surface.binning import cell_numbers
from ...text import tr
from ..cloud import Cloud
from ..headers import Headers
from .sheets import Image

# Pulses per square metre, as many as an image of 60 cm has pixels.
_LEAST_DENSITY = 2.7
_SAMPLED_POINTS = 20_000


def cloud_image(job: Job, headers: Headers, cloud: Cloud, blank: Image) -> Image | None:
    """None unless the cloud is coloured, and dense enough for a picture."""
    if cloud.density < _LEAST_DENSITY:
        return None
    parts = cloud.coloured
    some = (x._replace(size=min(x.size, _SAMPLED_POINTS)) for x in parts[:: len(parts) // 4 + 1])
    bands = [part.coloured_points(headers.frame)[3] for part in some]
    sample = np.concatenate([np.empty((4, 0)), *bands], axis=1)
    sample = sample[:, np.ptp(sample[:3], axis=0) > 0]
    # Programs also paint points by their class or their height, in few colours or in full ones.
    is_full = sample[:3].min(axis=0) < 0.05 * sample[:3].max(axis=0)
    if np.unique(sample[:3], axis=1).shape[1] < 100 or is_full.mean() > 0.5:
        return None
    letters = letters_of(sample[: 3 + sample[3].any()], "RGB")
    exposure, folder = Exposure.of(sample[: len(letters)], letters), job.folder / "colours"
    work = partial(_store_part, headers, folder, exposure, letters)
    kept = np.flatnonzero(job.stage(Stage.COLOURS, work, list(enumerate(parts)))).tolist()
    if not kept:
        return None
    job.info(tr("The colours of the points serve as an image."))
    store = replace(PointStore.from_parts(folder, kept), with_lines=True)
    return blank.filled(job, partial(_highest_colours, store, cloud.density), store.footprint())


def _store_part(
    headers: Headers, folder: Path, exposure: Exposure, letters: str, task: tuple[int, PointPart]
) -> bool:
    """The store's four bytes of attributes hold a packed colour. Returns whether there was any."""
    number, part = task
    x, y, z, bands = part.coloured_points(headers.frame)
    colours = exposure.packed(bands[: len(letters)], letters)
    kept = (colours > 0) & (headers.area.surrounds(x, y) if headers.area else True)
    if kept.any():
        red, green = bands_of(colours[kept])[:2]
        line = (colours[kept] >> 16).astype(np.uint16)
        write_part(folder, number, Points(x[kept], y[kept], z[kept], 0 * red, red, green, line))
    return bool(kept.any())


def _highest_colours(store: PointStore, density: float, grid: Grid) -> Array:
    """A cell without a point takes the nearest, up to about twice the spacing of the pulses."""
    reach = grid.cells(2 / np.sqrt(density))
    window = grid.whole.padded(reach)
    wider, best = grid.part(window), np.zeros(window.rows * window.cols, np.int64)
    for points in store.batches(wider.bounds):
        # Height and colour share one integer, so that one maximum finds both.
        keys = np.rint((points.z + 10_000) * 100).astype(np.int64) << 32
        for shift, byte in ((0, points.returns), (8, points.brightness), (16, points.line)):
            keys += np.asarray(byte, np.int64) << shift
        raise_to_max(best, cell_numbers(points, wider), keys)
    colours = best.astype(PACKED).reshape(window.shape)
    apart, nearest = ndimage.distance_transform_edt(colours == 0, None, True, True)
    return (colours[tuple(nearest)] * (apart <= reach))[grid.whole.within(window)]
