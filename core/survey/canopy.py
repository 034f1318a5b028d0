"""The canopy height model that a job works on, from points, a DSM or a finished CHM."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import RARE_TREE
from ..engine.job import Job
from ..engine.point_store import POINT_BYTES, PointStore
from ..engine.scratch import ScratchRaster
from ..errors import CrownwiseError, FileError
from ..geometry.polygons import Polygons
from ..io.frame import Frame
from ..io.vectors import Area, polygon_wkb, write_features
from ..layers.opening import open_layer
from ..raster.grid import Grid, Surface, Window
from ..raster.views import Cropped, Level, Resampled
from ..raster.voids import fill_voids, void_reach
from ..settings.height import DEEPEST_POINT, TALLEST_TREE
from ..settings.surface import ChmSettings, FilterSettings
from ..surface.binning import ECHOES, highest_per_cell, highest_with_echoes
from ..surface.built_classes import ROOF_CLASSES, VEGETATION, WIRE_CLASSES, BuiltClasses
from ..surface.cloud_statistics import cell_size_for
from ..surface.elastic import elastic_canopy, elastic_canopy_reach
from ..surface.ground_mending import ROCK_MARGIN, bare_rock
from ..surface.selective import selective_filter
from ..text import tr
from ..trees.patch import CanopyPatch
from .cloud import Cloud, load_cloud
from .ground_checks import fitted_terrain, probe_surface
from .headers import open_point_files
from .rasters import COARSE_CELL, coarse_cells_note, open_chm, open_companion, open_heights
from .terrain import Terrain, find_terrain
from .tree_search import warn_too_tall

_LOW_METRES, _PLACE_METRES = 1.0, 16.0
_SMALLEST_CELL = 0.05
_MANY_CELLS, _MOST_CELLS_PER_PULSE = 200_000_000, 100
_SCRATCH_BYTES_PER_CELL = 17


@dataclass(frozen=True)
class Canopy:
    """Surfaces on one grid."""

    heights: Surface
    frame: Frame
    #: Ground elevation, where it is known.
    ground: Surface | None = None
    #: Further evidence for the methods, by name.
    layers: Mapping[str, Surface] = field(default_factory=dict)
    cloud: Cloud | None = None
    #: Results are wanted only here; the surfaces reach a little further.
    area: Area | None = None
    #: The ground as it was found for the `cloud`.
    terrain: Terrain | None = None
    #: Whether it is a raster whose open ground is NoData.
    hides_ground: bool = False

    @property
    def grid(self) -> Grid:
        return self.heights.grid

    @property
    def base(self) -> Surface:
        """What was taken from the elevations of the cloud's points to give `heights`."""
        return self.terrain.base(self.grid) if self.terrain else Level(self.grid)

    def patch(self, window: Window, mend: bool = True) -> CanopyPatch:
        """A window in memory; `mend` removes pits and spikes."""
        raw = self.heights.read(window)
        return CanopyPatch(
            self.grid.part(window),
            selective_filter(raw, FilterSettings()) if mend else raw,
            raw,
            None if self.ground is None else self.ground.read(window),
            {name: layer.read(window) for name, layer in self.layers.items()},
        )


def open_canopy(
    job: Job,
    points: PathLike | None,
    chm: PathLike | None,
    dtm: PathLike | None,
    settings: ChmSettings,
    area: PathLike | None = None,
    frame: Frame | None = None,
    is_later: bool = False,
) -> Canopy:
    """From whichever of `points` and `chm` is given. Without `frame` it is the main input."""
    if points and not chm:
        with job.portion(0.95):
            canopy = canopy_from_points(job, points, dtm, settings, area, frame, is_later)
        if settings.resolution > COARSE_CELL:
            job.warn(coarse_cells_note(settings.resolution))
        with job.portion(0.05):
            return replace(
                canopy, layers={**canopy.layers, **_vegetation_layer(job, canopy, settings)}
            )
    if chm and not points:
        return canopy_from_chm(job, chm, dtm, area, frame)
    raise CrownwiseError(tr("Give exactly one of the two: a point cloud or a canopy height model."))


def open_canopy_near(
    job: Job,
    points: PathLike | None,
    chm: PathLike | None,
    dtm: PathLike | None,
    settings: ChmSettings,
    polygons: Polygons,
    frame: Frame,
    if_missed: FileError,
) -> Canopy:
    """`open_canopy` with polygons in the `canopy_frame` as its area of interest."""
    with job.derived_input("area.gpkg") as area:
        with write_features(area, "polygon", frame.crs, {}) as writer:
            writer.add(polygon_wkb(polygons, frame), {})
        try:
            return open_canopy(job, points, chm, dtm, settings, area, frame if points else None)
        except FileError as error:
            if Path(error.path) != area:
                raise
            raise if_missed from error


def canopy_frame(
    job: Job, points: PathLike | None, chm: PathLike | None, near: PathLike | None = None
) -> Frame:
    """The frame that `open_canopy` will work in, from the headers of the tiles `near` polygons."""
    if points and not chm:
        return open_point_files(job, points, near, only_to_look=True)[1]
    if chm and not points:
        return open_chm(job, chm).frame
    raise CrownwiseError(tr("Give exactly one of the two: a point cloud or a canopy height model."))


def canopy_from_chm(
    job: Job,
    chm: PathLike,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    frame: Frame | None = None,
) -> Canopy:
    raster = open_chm(job, chm, frame, area)
    frame, ground = raster.frame, None
    heights, wanted = _around_area(job, raster, frame, area)
    job.check.canopy = heights
    if dtm:
        ground = Resampled(open_companion(job, dtm, frame, heights.grid.bounds), heights.grid)
    return Canopy(heights, frame, ground, area=wanted, hides_ground=raster.hides_ground)


def canopy_from_dsm(
    job: Job, dsm: PathLike, dtm: PathLike, settings: ChmSettings, area: PathLike | None = None
) -> Canopy:
    _check_resolution(settings)
    raster = open_heights(job, dsm, area=area)
    top, wanted = _around_area(job, raster, raster.frame, area)
    grid = top.grid
    if settings.resolution:
        west, south, east, north = grid.bounds
        grid = Grid.covering((west, south, east - 1e-3, north - 1e-3), settings.resolution)
    ground: Surface = Resampled(open_companion(job, dtm, raster.frame, grid.bounds), grid)
    job.info(tr("Ground: from the terrain model {path}.").format(path=dtm))
    top = Resampled(top, grid)
    ground = fitted_terrain(job, dtm, ground, probe_surface(top, ground))[0]
    heights = _heights_above(job, top, ground, settings, dtm)
    return Canopy(heights, raster.frame, ground, area=wanted)


def canopy_from_points(
    job: Job,
    points: PathLike,
    dtm: PathLike | None,
    settings: ChmSettings,
    area: PathLike | None = None,
    frame: Frame | None = None,
    is_later: bool = False,
) -> Canopy:
    _check_resolution(settings)
    with job.portion(0.65):
        cloud = load_cloud(job, points, area, frame)
    cell = settings.resolution or cell_size_for(cloud.density)
    job.info(
        tr("Cell size: {cell:g} m, for {density:.1f} pulses per square metre.").format(
            cell=cell, density=cloud.density
        )
    )
    top = job.scratch("top", Grid.covering(cloud.bounds, cell))
    blocks = top.grid.blocks(top.side, cloud.points.footprint())
    _check_cell_count(job, cloud, cell, sum(block.rows * block.cols for block in blocks))
    with job.portion(0.1):
        terrain = find_terrain(job, cloud, dtm, settings.ground, is_later)
    echoes = job.scratch(ECHOES, top.grid, "uint8")
    job.stage(
        "top",
        tr("Finding the canopy"),
        partial(_bin_block, cloud.points, top, echoes),
        blocks,
        0.15,
    )
    with job.portion(0.1):
        heights = _heights_above(job, top, terrain.base(top.grid), settings, dtm or points)
    ground = Resampled(terrain.surface, top.grid) if terrain.has_elevations else None
    return Canopy(heights, cloud.frame, ground, {ECHOES: echoes}, cloud, cloud.area, terrain)


def _around_area(
    job: Job, surface: Surface, frame: Frame, source: PathLike | None
) -> tuple[Surface, Area | None]:
    if not source:
        return surface, None
    area = Area.of(open_layer(job, source, frame))
    if len(area.near(surface.grid.bounds, 0)) == 0:
        raise area.misses_data()
    return Cropped(surface, area.surroundings()), area


def _check_resolution(settings: ChmSettings) -> None:
    if 0 < settings.resolution < _SMALLEST_CELL:
        raise CrownwiseError(
            tr(
                "A cell size of {cell:g} m is too fine for tree crowns and would not fit in "
                "memory. Use {least:g} m or more, or 0 for automatic."
            ).format(cell=settings.resolution, least=_SMALLEST_CELL)
        )


def _check_cell_count(job: Job, cloud: Cloud, cell: float, cells: int) -> None:
    if cells > _MANY_CELLS and cloud.density * cell**2 * _MOST_CELLS_PER_PULSE < 1:
        raise FileError(
            cloud.source,
            tr("Cells of {cell:g} m would number {cells:,}, nearly all without a point.").format(
                cell=cell, cells=cells
            ),
            tr("Use larger cells, or 0 for automatic."),
        )
    job.require_room(cloud.count * POINT_BYTES + cells * _SCRATCH_BYTES_PER_CELL)


def _bin_block(store: PointStore, top: ScratchRaster, echoes: ScratchRaster, block: Window) -> None:
    grid = top.grid.part(block)
    for raster, values in zip((top, echoes), highest_with_echoes(store.batches(grid.bounds), grid)):
        raster.write(block, values)


def _vegetation_layer(job: Job, canopy: Canopy, settings: ChmSettings) -> dict[str, Surface]:
    """The heights once more, without classified buildings and wires, if there are any."""
    cloud = canopy.cloud
    if cloud is None or cloud.classes.isdisjoint(ROOF_CLASSES + WIRE_CLASSES):
        return {}
    title, blocks = tr("Leaving out buildings and wires"), job.blocks(canopy.heights)
    top, heights = (job.scratch(name, canopy.grid) for name in ("vegetation_top", VEGETATION))
    bin_block = partial(_bin_vegetation_block, cloud.points, top)
    if not any(job.stage("vegetation_top", title, bin_block, blocks, 0.8)):
        return {}
    subtract = partial(_subtract_block, top, canopy.base, heights, settings)
    job.stage(VEGETATION, title, subtract, blocks, 0.2)
    return {VEGETATION: heights}


def _bin_vegetation_block(store: PointStore, top: ScratchRaster, block: Window) -> bool:
    """Returns whether the block has any confirmed roof or wire points."""
    grid = top.grid.part(block)
    around = BuiltClasses.grid_around(grid.bounds)
    built = BuiltClasses.judge(store.batches(around.bounds), around)
    top.write(block, highest_per_cell(map(built.remove_from, store.batches(grid.bounds)), grid))
    return bool(built.believed.any())


def _heights_above(
    job: Job, top: Surface, ground: Surface, settings: ChmSettings, blamed: PathLike
) -> Surface:
    heights = job.scratch("heights", top.grid)
    subtract = partial(_subtract_block, top, ground, heights, settings)
    results = job.stage("heights", tr("Measuring heights"), subtract, job.blocks(top))
    with_top, with_ground, plausible, rock = np.reshape([r[0] for r in results], (-1, 4)).sum(
        axis=0
    )
    if plausible < with_ground / 2 or (with_top and not with_ground):
        raise FileError(
            blamed,
            tr("The ground does not fit the surface: most heights are negative or absurd."),
            tr("Check that both hold elevations of the same place, in the same unit."),
        )
    if with_ground < 0.99 * with_top:
        job.warn(
            tr(
                "The ground is unknown under {share:.0%} of the surface, which stays NoData."
            ).format(share=1 - with_ground / with_top)
        )
    if rock:
        note = tr("{area:,.0f} square metres at cliffs are taken to be bare rock.")
        job.info(note.format(area=rock * top.grid.cell**2))
    if too_tall := [place for _, places in results for place in places]:
        warn_too_tall(job, *np.transpose(too_tall))
    job.check.canopy = heights
    return heights


def _subtract_block(
    top: Surface, ground: Surface, result: ScratchRaster, settings: ChmSettings, block: Window
) -> tuple[list[int], list[list[float]]]:
    """Returns the cells with a surface, with ground too, with a plausible height and with bare
    rock; and the places that are too tall for trees."""
    cell, elastic = top.grid.cell, settings.canopy == "elastic"
    margin = 2 * void_reach(settings.max_void, cell) * cell + elastic * elastic_canopy_reach(cell)
    window = top.grid.around(block, margin + ROCK_MARGIN + 2 * cell)
    inner = block.within(window)
    surface, terrain = top.read(window), ground.read(window)
    heights = surface - terrain
    plausible = (heights[inner] > DEEPEST_POINT) & (heights[inner] < TALLEST_TREE)
    rock = bare_rock(surface, terrain, top.grid.part(window)) & (heights > _LOW_METRES)
    counts = [~np.isnan(surface[inner]), ~np.isnan(heights[inner]), plausible, rock[inner]]
    heights[rock] = 0
    too_tall = np.column_stack(top.grid.part(block).xy(*np.nonzero(heights[inner] > RARE_TREE)))
    too_tall = (np.unique(too_tall // _PLACE_METRES, axis=0) + 0.5) * _PLACE_METRES
    heights = fill_voids(np.maximum(heights, 0), settings.max_void, cell)
    if elastic:
        heights = elastic_canopy(heights, cell)
    result.write(block, heights[inner])
    return [int(np.count_nonzero(mask)) for mask in counts], too_tall.tolist()
