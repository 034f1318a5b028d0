"""An image in the work folder, in sheets that are fixed to the map whatever the job's blocks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import ScratchRaster
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import around, touching
from ...io.crs_checks import no_overlap
from ...io.frame import Frame
from ...io.rasters import Orthophoto, judged, open_orthophoto, shows_nothing
from ...io.web import located
from ...layers.opening import tell_crs
from ...raster.colours import PACKED
from ...raster.grid import Grid, Window
from ...raster.rescaling import Rescaling
from ...raster.views import between_cells
from ...text import tr

#: The network's cells along a sheet. Each is two of the image's.
SHEET = 512
# The image is read so many of those cells beyond the heights, since it may lie off them.
_RIM = 24
# With pixels above the first size small crowns are lost; above the second, all of them.
_COARSE_PIXEL, _COARSEST_PIXEL = 0.65, 1.5


@dataclass(frozen=True)
class Image:
    """A `Surface` of packed colours, on cells half as wide as the network's."""

    source: str
    colours: ScratchRaster
    #: The row and column in the world of the network's first cell.
    corner: tuple[int, int]
    #: The part of each sheet that shows something.
    sheets: tuple[Window, ...] = ()
    #: For the middle of each sheet, the cells south and east (2, rows, columns) from a place to
    #: where the image shows it.
    shifts: Array | None = None

    @classmethod
    def blank(cls, job: Job, source: PathLike, grid: Grid, cell: float) -> Image:
        """Around a survey's `grid`, for a network with cells of `cell` metres."""
        scale = Rescaling.of(grid, cell)
        axes, cell = (scale.rows, scale.cols), scale.rows.ratio * grid.cell
        row, col = ((axis.new_first - _RIM) // SHEET * SHEET for axis in axes)
        rows, cols = (x.new_first + x.new_size + _RIM - n for x, n in zip(axes, (row, col)))
        south, east = (n * cell - x.first * grid.cell for x, n in zip(axes, (row, col)))
        fine = Grid(grid.west + east, grid.north - south, cell / 2, 2 * rows, 2 * cols)
        return cls(
            str(source), ScratchRaster(job.folder / "image", fine, 2 * SHEET, PACKED), (row, col)
        )

    @property
    def grid(self) -> Grid:
        return self.colours.grid

    def of_photo(self, job: Job, photo: Orthophoto, footprint: Array) -> Image:
        """With what the photo shows in and around the boxes (n, 4)."""
        boxes = footprint[touching(footprint, photo.raster.grid.bounds)]
        if not len(boxes):
            raise no_overlap(photo.raster.path)
        photo = judged(photo, boxes, job.options.band_letters)
        if photo.letters.startswith("N"):
            job.info(tr("{path} is read as colour infrared.").format(path=photo.raster.path))
        covered = np.tile(np.reshape(photo.raster.grid.bounds, (2, 2)), 2)
        image = self.filled(job, photo.colours, boxes.clip(*covered))
        if not image.sheets:
            raise shows_nothing(photo.raster.path)
        return image

    def filled(self, job: Job, read: Callable[[Grid], Array], footprint: Array) -> Image:
        """With the colours that `read` gives on each grid in and around the boxes (n, 4)."""
        boxes = footprint + 2 * _RIM * self.grid.cell * np.array([-1, -1, 1, 1])
        tasks = []
        for sheet in self.grid.blocks(2 * SHEET, boxes):
            near = boxes[touching(boxes, self.grid.part(sheet).bounds)]
            tasks.append((sheet, self.grid.window(around(near)).clipped(sheet)))
        job.require_room(sum(4 * sheet.rows * sheet.cols for sheet, _ in tasks) * 2)
        shown = job.stage(Stage.IMAGE, partial(_fill, self.colours, read), tasks)
        return replace(self, sheets=tuple(Window(*each) for each in shown if each))

    def read(self, window: Window) -> Array:
        if self.shifts is None:
            return self.colours.read(window)
        wider = window.padded(int(np.abs(self.shifts).max()) + 1)
        rows, cols = (np.arange(first, first + size) for first, size in zip(window, window.shape))
        # The shifts change so slowly that every sixteenth cell has enough of them.
        (some_rows, row), (some_cols, col) = (
            np.unique(v // 16, return_inverse=True) for v in (rows, cols)
        )
        nodes = np.meshgrid(some_rows, some_cols, indexing="ij")
        at = [
            ((v.ravel() * 16 + 8) / (2 * SHEET) + 0.5).clip(0, n)
            for v, n in zip(nodes, self.shifts.shape[1:])
        ]
        south, east = (
            np.rint(between_cells(np.pad(v, 1, "edge"), *at))
            .astype(np.int32)
            .reshape(nodes[0].shape)
            for v in self.shifts
        )
        cells = (south * wider.cols + east).take(col, axis=1).take(row, axis=0)
        cells += ((rows - wider.row) * wider.cols)[:, None] + (cols - wider.col)
        return self.colours.read(wider).take(cells)

    def footprint(self) -> Array:
        boxes = np.reshape([self.grid.part(sheet).bounds for sheet in self.sheets], (-1, 4))
        return boxes + self.grid.cell / 2 * np.array([1, 1, -1, -1])


def open_photo(job: Job, path: PathLike, frame: Frame | None) -> Orthophoto:
    """Only its header is read. Without `frame` it is the job's main input."""
    options = job.options
    photo = open_orthophoto(
        located(path, job.web),
        frame,
        options.crs,
        options.assigned_to(path),
        job.folder,
        job.check_cancelled,
    )
    raster = photo.raster
    job.reads(raster.files)
    tell_crs(job, raster.path, raster.crs, raster.frame, is_main=frame is None)
    pixel, remedy = round(raster.grid.cell, 2), tr("Use an image with pixels of 0.6 m or less.")
    if pixel > _COARSEST_PIXEL:
        cause = tr("Its cells of {cell:g} m are too coarse to show single trees.")
        raise FileError(raster.path, cause.format(cell=pixel), remedy)
    if pixel > _COARSE_PIXEL:
        note = tr("Pixels of {cell:g} m show only large crowns.").format(cell=pixel)
        job.warn(f"{raster.path}: {note} {remedy}")
    return photo


def _fill(
    colours: ScratchRaster, read: Callable[[Grid], Array], task: tuple[Window, Window]
) -> list[int]:
    """Returns the window of whole network cells that holds the sheet's data, if it has any."""
    sheet, needed = task
    values = np.zeros(sheet.shape, PACKED)
    values[needed.within(sheet)] = read(colours.grid.part(needed))
    rows, cols = (np.flatnonzero(values.any(axis=axis)) // 2 * 2 for axis in (1, 0))
    if not len(rows):
        return []
    colours.write(sheet, values)
    (north, south), (west, east) = rows[[0, -1]].tolist(), cols[[0, -1]].tolist()
    return [sheet.row + north, sheet.col + west, south - north + 2, east - west + 2]
