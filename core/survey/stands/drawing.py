"""Drawing the stands of a survey of any size.

Blocks give patches, which are merged for the whole survey at once, so no stand knows of a block.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import ScratchRaster, block_name, load_arrays, save_arrays
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import Polygons, touching
from ...groups import grouped
from ...io.crs_checks import no_overlap
from ...io.frame import Frame
from ...io.vectors import (
    Geometries,
    Geometry,
    Layer,
    enclosed,
    field_types,
    pieces,
    segments_of,
    united,
    whole_polygons,
)
from ...layers.opening import open_layer
from ...layers.saving import tidied
from ...layers.tree_map import TreeMap
from ...layers.zones import Zones
from ...raster.grid import Window
from ...settings.stands import DelineationSettings
from ...stands import borders, patches
from ...stands.cells import CELL, Sums
from ...stands.faces import face_links, stands_of_faces
from ...stands.merging import Regions
from ...stands.patches import FIXED, SQUARE, Links
from ...text import tr
from ..survey import Survey
from .cells import CanopyCells

#: Those of `draw_stands`.
STAND_STAGES = (Stage.PATCHES, Stage.STANDS, Stage.BORDERS, Stage.STAND_MEASURES)
# Metres by which the borders between stands, and the edge of the data, may be simplified.
_BORDER_TOLERANCE, _OUTLINE_TOLERANCE = 0.25, CELL


@dataclass(frozen=True)
class Borders:
    """The user's lines, as straight pieces (n, 2, 2) in metres."""

    path: str
    segments: Array

    @classmethod
    def read(cls, job: Job, source: PathLike, frame: Frame) -> Borders:
        layer = open_layer(job, source, frame)
        segments = segments_of(layer.geometries)
        if len(layer) and not len(segments):
            raise FileError(
                layer.path,
                tr("It holds only points, which are no borders."),
                tr("Choose a layer of lines or polygons."),
            )
        return cls(layer.path, segments)


def draw_stands(
    job: Job,
    survey: Survey,
    trees: TreeMap,
    settings: DelineationSettings | None = None,
    given: Borders | None = None,
) -> Zones:
    """Polygons that cover the scanned land, numbered from north to south in the field `stand`.

    `trees` must have been found in `survey`. The field `kind` is "forest" or "open".
    """
    settings, cells = settings or DelineationSettings(), CanopyCells.of(job, survey, trees)
    fixed, least_area = _fixed_lines(cells, given), 10_000 * settings.min_area
    rasters = _Rasters(
        *(
            ScratchRaster(job.folder / f"stand_{name}", cells.grid, cells.side, kind)
            for name, kind in (("patches", "int64"), ("rides", "float32"), ("labels", "int32"))
        )
    )
    blocks = cells.blocks()
    numbers, regions = _patches(job, cells, rasters, blocks, fixed)
    job.begin(Stage.STANDS)
    regions.merge_into_stands(settings.coarseness, least_area, job.check_cancelled)

    def stands_near(block: Window) -> tuple[Window, Array, Array]:
        present = np.unique(rasters.patches.read(block.padded(borders.ROUNDS)))
        stands = regions.owner[numbers.searchsorted(present).clip(0, len(numbers) - 1)] + 1
        return block, present, np.where(present > 0, stands, present)

    for start in range(0, len(blocks), 256):
        tasks = [stands_near(block) for block in blocks[start : start + 256]]
        list(job.map(Stage.BORDERS, partial(_straighten, rasters), tasks))
    steps = [borders.border_steps(rasters.labels.read(x.padded(1)), x) for x in blocks]
    lines, ties = borders.border_lines(np.concatenate(steps), cells.grid, fixed)
    tolerances = np.where(lines.is_outline, _OUTLINE_TOLERANCE, _BORDER_TOLERANCE).tolist()
    drawn = zip(np.split(lines.places, lines.starts[1:-1]), tolerances)
    faces = enclosed([*drawn, *((each, 0) for each in np.r_[fixed, ties])])
    job.check_cancelled()
    return _stands(job, cells, faces, np.r_[fixed, ties], least_area)


@dataclass(frozen=True)
class _Rasters:
    patches: ScratchRaster
    rides: ScratchRaster
    labels: ScratchRaster


def _fixed_lines(cells: CanopyCells, given: Borders | None) -> Array:
    """The given borders and the outline of the area of interest, as far as the grid goes."""
    area, bounds = cells.survey.area, cells.grid.bounds
    own = borders.clipped(given.segments, bounds) if given else np.empty((0, 2, 2))
    if given and len(given.segments) and not len(own):
        raise no_overlap(given.path)
    outline = segments_of([united(Geometries(list(area.wkb)))] if area else [])
    return np.r_[own, borders.clipped(outline, bounds)]


def _patches(
    job: Job, cells: CanopyCells, rasters: _Rasters, blocks: list[Window], fixed: Array
) -> tuple[Array, Regions]:
    """The numbers of all patches, rising, and the patches in that order."""
    boxes = np.c_[fixed.min(axis=1), fixed.max(axis=1)]
    near = (touching(boxes, cells.grid.part(x.padded(patches.REACH)).bounds) for x in blocks)
    tasks = [(block, fixed[some]) for block, some in zip(blocks, near)]
    job.stage(Stage.PATCHES, partial(_patch_block, cells, rasters), tasks)
    parts = [load_arrays(rasters.patches.folder / f"{block_name(x)}.npz") for x in blocks]
    found = {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}
    numbers, patch = np.unique(found["numbers"], return_inverse=True)
    if not len(numbers):
        raise _no_land(cells.survey)
    sums = Sums(*(found[name] for name in Sums._fields)).added_up(patch, len(numbers))
    links = Links(*(found[name] for name in Links._fields))
    is_known = np.isin(links.first, numbers) & np.isin(links.second, numbers)
    first, second, *measures = (each[is_known] for each in links)
    return numbers, Regions(sums, Links(*map(numbers.searchsorted, (first, second)), *measures))


def _patch_block(cells: CanopyCells, rasters: _Rasters, task: tuple[Window, Array]) -> None:
    block, fixed = task
    window = block.padded(patches.REACH)
    sums, grid, inner = cells.read(window), cells.grid.part(window), block.within(window)
    is_fixed = borders.fixed_cells(fixed, grid)
    if cells.survey.area:
        is_fixed |= ~cells.survey.area.mask(grid)
    rides = patches.ride_strength(sums)
    labels = patches.find_patches(sums, rides, patches.scanned(sums) & ~is_fixed)

    # The squares are numbered across the whole grid, so that all blocks agree.
    square, rest = np.divmod(labels.astype(np.int64) - 1, 2)
    row, col = np.divmod(square, window.cols // SQUARE)
    square = (row + window.row // SQUARE) * (cells.grid.cols // SQUARE) + col + window.col // SQUARE
    labels = np.where(is_fixed, FIXED, np.where(labels > 0, 2 * square + rest + 1, 0))
    own = np.zeros(window.shape, bool)
    own[inner] = True
    counted = np.flatnonzero(own & (labels > 0))
    numbers, patch = np.unique(labels.ravel()[counted], return_inverse=True)
    found = {
        "numbers": numbers,
        **sums.added_up(patch, len(numbers), counted)._asdict(),
        **patches.patch_links(labels, rides, own)._asdict(),
    }
    rasters.patches.write(block, labels[inner])
    rasters.rides.write(block, rides[inner])
    save_arrays(rasters.patches.folder / f"{block_name(block)}.npz", found)


def _straighten(rasters: _Rasters, task: tuple[Window, Array, Array]) -> None:
    block, numbers, stands = task
    window = block.padded(borders.ROUNDS)
    labels = stands[numbers.searchsorted(rasters.patches.read(window))]
    labels = borders.straightened(labels, np.nan_to_num(rasters.rides.read(window)))
    rasters.labels.write(block, labels[block.within(window)])


def _stands(
    job: Job, cells: CanopyCells, faces: list[Geometry], fixed: Array, least_area: float
) -> Zones:
    """Measure what the lines enclose, and join the scraps that smoothing has left."""
    if area := cells.survey.area:
        inner = np.reshape([face.PointOnSurface().GetPoint_2D() for face in faces], (-1, 2))
        faces = [face for face, is_in in zip(faces, area.holds(*inner.T)) if is_in]
    if not faces:
        raise _no_land(cells.survey)
    polygons = whole_polygons(faces)
    boxes, totals = polygons.boxes(), np.zeros((len(Sums._fields), len(faces)))
    near = [(x, touching(boxes, cells.grid.part(x).bounds)) for x in cells.blocks()]
    for start in range(0, len(near), 256):
        some = near[start : start + 256]
        tasks = [(block, polygons.subset(chosen)) for block, chosen in some]
        for measured, (_, chosen) in zip(
            job.map(Stage.STAND_MEASURES, partial(_measure, cells), tasks), some
        ):
            totals[:, chosen] += measured
    areas = np.array([face.GetArea() for face in faces])
    stand = stands_of_faces(Sums(*totals), areas, *face_links(polygons, fixed), least_area)
    kept = np.flatnonzero(stand >= 0)
    if not len(kept):
        raise _no_land(cells.survey)
    sums = Sums(*totals).added_up(stand[kept], 0, kept)
    shapes = [pieces(united(faces[n] for n in kept[some]))[0] for _, some in grouped(stand[kept])]
    middles = np.array([shape.Centroid().GetPoint_2D() for shape in shapes]).round(1)
    order = np.lexsort((middles[:, 0], -middles[:, 1]))
    shapes = [shapes[n] for n in order]
    columns = {
        "stand": np.arange(1, len(order) + 1),
        "kind": np.where(sums.is_open, "open", "forest")[order],
        "area_ha": np.array([shape.GetArea() / 10_000 for shape in shapes]),
        **{name: values[order].round(1) for name, values in sums.figures().items()},
    }
    values = {
        name: [None if x != x else x for x in tidied(each).tolist()]
        for name, each in columns.items()
    }
    frame = cells.survey.frame
    layer = Layer("", frame, shapes, values, field_types(columns), 0)
    return Zones(whole_polygons(shapes), frame, layer)


def _measure(cells: CanopyCells, task: tuple[Window, Polygons]) -> Array:
    block, polygons = task
    owner, inside = cells_inside(polygons, cells.grid, block)
    return np.array(cells.read(block).added_up(owner, len(polygons.polygon_starts) - 1, inside))


def _no_land(survey: Survey) -> FileError:
    if survey.area:
        return survey.area.misses_data()
    return FileError(
        survey.source,
        tr("It covers too little land for a stand."),
        tr("Choose a file that covers your forest."),
    )
