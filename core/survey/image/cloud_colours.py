"""An image from the colours of a cloud's highest points."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...engine.job import Job
from ...engine.point_store import PointStore
from ...engine.stages import Stage
from ...raster.colours import PACKED
from ...raster.grid import Grid
from ...raster.reducers import raise_to_max
from ...surface.binning import cell_numbers
from ...text import tr
from ..cloud import Cloud
from .sheets import Image

# Pulses per square metre, as many as an image of 60 cm has pixels.
_LEAST_DENSITY = 2.7


def cloud_image(job: Job, cloud: Cloud, blank: Image) -> Image | None:
    """None unless the cloud is coloured, and dense enough for a picture."""
    colouring = cloud.colouring
    if colouring is None or cloud.density < _LEAST_DENSITY:
        return None
    with job.shared("colours", cloud, colouring.exposure, colouring.letters):
        folder = job.folder / "colours"
        stored = job.stage(Stage.COLOURS, partial(colouring.bring, folder), cloud.coloured)
        kept = [number for (number, _), has_any in zip(cloud.coloured, stored) if has_any]
        if not kept:
            return None
        store = replace(PointStore.from_parts(folder, kept), with_lines=True)
    job.info(tr("The colours of the points serve as an image."))
    return blank.filled(job, partial(_highest_colours, store, cloud.density), store.footprint())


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
