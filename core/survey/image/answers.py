"""What the network sees in a survey's image, kept in the work folder for the search of trees."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.scratch import ScratchRaster
from ...engine.stages import Stage
from ...network.model import Model
from ...raster.grid import Grid, Window
from ...raster.rescaling import Rescaling
from ...trees.automatic.image import OUTPUTS, image_answers
from ...trees.patch import Seen
from .sheets import SHEET, Image

# The image's cells that the network sees around a sheet. Sheets are the same in every run, so this
# need only hide their seams.
_MARGIN_CELLS = 64


@dataclass(frozen=True)
class ImageAnswers:
    """A raster for each of the network's outputs."""

    layers: tuple[ScratchRaster, ...]
    corner: tuple[int, int]

    @classmethod
    def of(cls, job: Job, image: Image, model: Model) -> ImageAnswers:
        fine = image.grid
        grid = Grid(fine.west, fine.north, 2 * fine.cell, fine.rows // 2, fine.cols // 2)
        layers = tuple(ScratchRaster(job.folder / f"seen_{x}", grid, SHEET, "f2") for x in OUTPUTS)
        job.stage(Stage.IMAGE_CROWNS, partial(_look, image, model, layers), image.sheets)
        return cls(layers, image.corner)

    def under(self, grid: Grid) -> Seen:
        """For a part of the survey's grid."""
        scale = Rescaling.of(grid, self.layers[0].grid.cell)
        row, col = np.subtract(scale.corner, self.corner).tolist()
        window = Window(row, col, scale.rows.new_size, scale.cols.new_size)
        return Seen(scale.corner, np.array([x.read(window) for x in self.layers], np.float32))


def _look(image: Image, model: Model, layers: tuple[ScratchRaster, ...], shown: Window) -> None:
    row, col = shown.row // (2 * SHEET), shown.col // (2 * SHEET)
    sheet = Window(row, col, 1, 1).split(SHEET).clipped(layers[0].grid.whole)
    wider = shown.padded(_MARGIN_CELLS)
    colours = image.read(wider)
    rows, cols = (np.flatnonzero(colours.any(axis=axis)) for axis in (1, 0))
    answers: Array = np.full((len(layers), *sheet.shape), np.nan, np.float16)
    if len(rows):
        # The network's coarse cells are fixed to the map too.
        north, west = (
            (n + v[0]) // model.stride * model.stride for n, v in zip(wider, (rows, cols))
        )
        ends = (n + v[-1] + 2 for n, v in zip(wider, (rows, cols)))
        window = Window(
            north // 2, west // 2, *((end - n) // 2 for end, n in zip(ends, (north, west)))
        )
        seen, own = image_answers(image.read(window.split(2)), model), window.clipped(sheet)
        if not own.is_empty:
            answers[(..., *own.within(sheet))] = seen[(..., *own.within(window))]
    for layer, values in zip(layers, answers):
        layer.write(sheet, values)
