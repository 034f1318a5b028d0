"""A survey's points, ground, canopy and image: the only source of heights above the ground."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple, cast

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.scratch import ScratchRaster
from ..engine.stages import Stage
from ..errors import FileError
from ..io.frame import Frame
from ..io.vectors import Area
from ..layers.opening import open_layer
from ..points import Points
from ..raster.grid import Grid, Surface, Window
from ..raster.views import Cropped, Level, Resampled
from ..settings.height import DEEPEST_POINT, TALLEST_TREE
from ..settings.surface import ChmSettings, FilterSettings
from ..surface.built_classes import VEGETATION, BuiltClasses
from ..surface.selective import selective_filter, selective_reach
from ..text import tr
from ..trees.automatic.features import CELL
from ..trees.automatic.image import SHIPPED, Models
from ..trees.patch import CanopyPatch
from .canopy import canopy_grid, canopy_of_points, check_resolution, heights_above
from .cloud import Cloud, load_cloud
from .ground_checks import fitted_terrain, probe_surface
from .headers import Headers
from .image.alignment import aligned
from .image.answers import ImageAnswers
from .image.cloud_colours import cloud_image
from .image.sheets import Image, open_photo
from .rasters import open_companion, open_heights
from .terrain import Terrain, find_terrain

#: Those of `Survey.open_points`.
POINT_STAGES = (Stage.POINTS, Stage.STRAYS, Stage.GROUND, Stage.GROUND_CHECK)


def survey_stages(points: PathLike | None, image: PathLike | None = None) -> tuple[Stage, ...]:
    """Those of `Survey.open`."""
    of_points = (*POINT_STAGES, Stage.CANOPY, Stage.HEIGHTS) if points else ()
    return (*of_points, Stage.IMAGE, Stage.IMAGE_SHIFT) if image else of_points


class Imagery(NamedTuple):
    """The image that a job wants with its survey."""

    #: An orthophoto. Without one the colours of the points serve, if they have any.
    path: PathLike | None = None
    #: That of the automatic method.
    crown_scale: float = 1.0
    models: Models = SHIPPED


@dataclass(frozen=True)
class Survey:
    """Opened once and checked. Its surfaces share one grid, and it can travel to workers."""

    #: The canopy, in metres above the ground.
    heights: Surface
    frame: Frame
    source: str = ""
    #: Results are wanted only here; the surfaces reach a little further.
    area: Area | None = None
    #: Ground elevation, where it is known.
    ground: Surface | None = None
    #: Further evidence for the methods, by name.
    layers: Mapping[str, Surface] = field(default_factory=dict)
    cloud: Cloud | None = None
    #: The ground as it was found for the `cloud`.
    terrain: Terrain | None = None
    #: Whether it is a raster whose open ground is NoData.
    hides_ground: bool = False
    #: Laid onto the heights, on a grid of its own.
    image: Image | None = None
    #: False for an image alone. The `heights` are then all NoData.
    has_heights: bool = True
    models: Models = SHIPPED
    #: What the network sees in the image, once a search for trees has asked it.
    seen: ImageAnswers | None = None
    #: The heights without pits and spikes, if they were mended once for all patches.
    mended: Surface | None = None

    @classmethod
    def open(
        cls,
        job: Job,
        headers: Headers,
        dtm: PathLike | None = None,
        settings: ChmSettings | None = None,
        is_later: bool = False,
        imagery: Imagery | None = None,
    ) -> Survey:
        """A survey that `is_later` than `dtm` may lie off that terrain model."""
        if imagery is None:
            return cls._of_heights(job, headers, dtm, settings, is_later)
        # First, so that a wrong file is refused before the points are read.
        photo = open_photo(job, imagery.path, headers.frame) if imagery.path else None
        survey = cls._of_heights(job, headers, dtm, settings, is_later, with_colours=not photo)
        blank = Image.blank(
            job, imagery.path or headers.source, survey.grid, CELL * imagery.crown_scale
        )
        if photo:
            image: Image | None = blank.of_photo(job, photo, survey.footprint())
        else:
            image = cloud_image(job, survey.cloud, blank) if survey.cloud else None
        patch = replace(survey, heights=survey.vegetation, ground=None, layers={}).patch
        image = image and aligned(job, image, survey.heights, patch, imagery.models)
        return replace(survey, image=image, models=imagery.models)

    @classmethod
    def open_image(cls, job: Job, imagery: Imagery, area: PathLike | None = None) -> Survey:
        """An orthophoto without any heights."""
        photo = open_photo(job, cast(PathLike, imagery.path), None)
        frame, cell = photo.raster.frame, CELL * imagery.crown_scale
        wanted = Area.of(open_layer(job, area, frame)) if area else None
        west, south, east, north = photo.raster.grid.bounds
        land = _around(Level(Grid.covering((west, south, east - 1e-3, north - 1e-3), cell)), wanted)
        image = Image.blank(job, photo.raster.path, land.grid, cell).of_photo(
            job, photo, land.footprint()
        )
        nothing = _NoHeights(land.grid, image.footprint())
        return cls(
            nothing,
            frame,
            image.source,
            wanted,
            image=image,
            has_heights=False,
            models=imagery.models,
        )

    @classmethod
    def _of_heights(
        cls,
        job: Job,
        headers: Headers,
        dtm: PathLike | None,
        settings: ChmSettings | None,
        is_later: bool,
        with_colours: bool = False,
    ) -> Survey:
        source, frame, area = str(headers.source), headers.frame, headers.area
        if headers.raster:
            heights = job.check.canopy = _around(headers.raster, area)
            model = open_companion(job, dtm, frame, heights.grid.bounds) if dtm else None
            ground = model and Resampled(model, heights.grid)
            hides_ground = headers.raster.hides_ground
            return cls(heights, frame, source, area, ground, hides_ground=hides_ground)
        settings = settings or ChmSettings()
        check_resolution(settings)
        cloud = load_cloud(job, headers, with_colours)
        grid = canopy_grid(job, cloud, settings)
        terrain = find_terrain(job, cloud, dtm, settings.ground, is_later)
        canopy, layers = canopy_of_points(job, cloud, terrain.base(grid), settings, dtm or source)
        ground = Resampled(terrain.surface, grid) if terrain.has_elevations else None
        return cls(canopy, frame, source, area, ground, layers, cloud, terrain)

    @classmethod
    def open_chm(
        cls, job: Job, chm: PathLike, dtm: PathLike | None = None, frame: Frame | None = None
    ) -> Survey:
        return cls.open(job, Headers.read(job, None, chm, frame=frame), dtm)

    @classmethod
    def open_points(
        cls, job: Job, headers: Headers, dtm: PathLike | None, ground: str = "automatic"
    ) -> Survey:
        """For jobs that need no canopy height model: theirs is all NoData."""
        cloud, source = load_cloud(job, headers), str(headers.source)
        terrain = find_terrain(job, cloud, dtm, ground)
        z = np.concatenate([terrain.heights(x.x, x.y, x.z) for x in cloud.samples()])
        if np.sum((z > DEEPEST_POINT) & (z < TALLEST_TREE)) < np.sum(~np.isnan(z)) / 2:
            raise FileError(
                dtm or source,
                tr("The ground does not fit the points: most heights are negative or absurd."),
                tr('Check "Ground", and that points and terrain hold elevations in the same unit.'),
            )
        if np.isnan(z).mean() > 0.01:
            job.warn(tr("The ground is unknown under some of the points, which are left out."))
        nothing = Level(Grid.covering(cloud.bounds, 1.0), np.nan)
        return cls(nothing, headers.frame, source, headers.area, cloud=cloud, terrain=terrain)

    @classmethod
    def open_dsm(
        cls, job: Job, dsm: PathLike, dtm: PathLike, area: PathLike | None, settings: ChmSettings
    ) -> Survey:
        check_resolution(settings)
        raster = open_heights(job, dsm, area=area)
        wanted = Area.of(open_layer(job, area, raster.frame)) if area else None
        top = _around(raster, wanted)
        grid = top.grid
        if settings.resolution:
            west, south, east, north = grid.bounds
            grid = Grid.covering((west, south, east - 1e-3, north - 1e-3), settings.resolution)
        ground: Surface = Resampled(open_companion(job, dtm, raster.frame, grid.bounds), grid)
        job.info(tr("Ground: from the terrain model {path}.").format(path=dtm))
        top = Resampled(top, grid)
        ground = fitted_terrain(job, dtm, ground, probe_surface(top, ground))[0]
        heights = heights_above(job, top, ground, settings, dtm)
        return cls(heights, raster.frame, str(dsm), wanted, ground)

    @property
    def grid(self) -> Grid:
        return self.heights.grid

    @property
    def vegetation(self) -> Surface:
        """The canopy without classified buildings and wires."""
        return self.layers.get(VEGETATION, self.heights)

    @property
    def points(self) -> Cloud:
        """The `cloud` of a survey that is known to have one."""
        return cast(Cloud, self.cloud)

    @property
    def cell_density(self) -> float:
        """Measured cells of the canopy per square metre."""
        return min(self.cloud.density if self.cloud else np.inf, self.grid.cell**-2)

    @property
    def elevations(self) -> Surface | None:
        """The ground, if the survey's own points hold elevations."""
        return self.ground if self.terrain and not self.terrain.is_draped else None

    def footprint(self) -> Array:
        """Boxes (n, 4) with data, which do not depend on the blocks."""
        return self.cloud.store.footprint() if self.cloud else self.heights.footprint()

    def patch(self, window: Window, mend: bool = True) -> CanopyPatch:
        """A window in memory; `mend` removes pits and spikes."""
        heights = raw = self.heights.read(window)
        if mend and self.mended:
            heights = self.mended.read(window)
        elif mend:
            heights = selective_filter(raw, FilterSettings())
        return CanopyPatch(
            self.grid.part(window),
            heights,
            raw,
            None if self.ground is None else self.ground.read(window),
            {name: layer.read(window) for name, layer in self.layers.items()},
            seen=self.seen.under(self.grid.part(window)) if self.seen else None,
        )

    def mended_once(self, job: Job, blocks: list[Window]) -> Survey:
        """For patches that overlap much. It has only the heights of these `blocks`."""
        raw, mended = self.heights, job.scratch("mended", self.grid)
        # Read with a rim, a file would have most of its compressed tiles unpacked twice or more.
        if not isinstance(raw, ScratchRaster):
            raw = job.scratch("raw", self.grid)
            job.stage(Stage.MEND, partial(_copy_block, self.heights, raw), blocks)
        job.stage(Stage.MEND, partial(_mend_block, raw, mended), blocks)
        return replace(self, heights=raw, mended=mended)

    def above_ground(self, x: Array, y: Array, z: Array) -> Array:
        """The heights of points of the cloud; NaN where the ground is unknown."""
        return cast(Terrain, self.terrain).heights(x, y, z)

    def point_heights(self, bounds: Bounds) -> Iterator[Points]:
        """The points with z above ground. Classified wires are gone, and roofs lie flat on it."""
        store, built = self.points.store, None
        if self.points.has_built_classes:
            around = BuiltClasses.grid_around(bounds)
            built = BuiltClasses.judge(store.batches(around.bounds), around)
        for points in store.batches(bounds):
            kept = built.remove_from(points) if built else points
            above = replace(kept, z=self.above_ground(kept.x, kept.y, kept.z))
            yield above[~np.isnan(above.z)] if np.isnan(above.z).any() else above


@dataclass(frozen=True)
class _NoHeights:
    """A `Surface` of NoData, whose footprint is that of an image."""

    grid: Grid
    boxes: Array

    def read(self, window: Window) -> Array:
        return np.full(window.shape, np.nan, np.float32)

    def footprint(self) -> Array:
        return self.boxes


def _copy_block(source: Surface, target: ScratchRaster, block: Window) -> None:
    target.write(block, source.read(block))


def _mend_block(heights: Surface, mended: ScratchRaster, block: Window) -> None:
    window = block.padded(selective_reach(FilterSettings())).clipped(heights.grid.whole)
    values = selective_filter(heights.read(window), FilterSettings())
    mended.write(block, values[block.within(window)])


def _around(surface: Surface, area: Area | None) -> Surface:
    if area and len(area.near(surface.grid.bounds, 0)) == 0:
        raise area.misses_data()
    return Cropped(surface, area.surroundings()) if area else surface
