"""Stand figures from single trees."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..errors import FileError
from ..layers.stand_figures import PlacedTrees, grid_figures, stand_figures
from ..layers.tree_fields import (
    standing,
    stream_trees,
)
from ..layers.zones import read_zones, save_zones
from ..settings.analysis import StandSettings, ZoneSettings
from ..settings.run import RunOptions
from ..text import tr


@dataclass(frozen=True)
class StandsResult(JobResult):
    zone_count: int
    #: The trees that lie in a zone.
    tree_count: int


@documented_job
def summarise_stands(
    *,
    trees: PathLike,
    output: PathLike,
    zones: PathLike | None = None,
    grid: ZoneSettings | None = None,
    settings: StandSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> StandsResult:
    """Sum up single trees into figures for each stand or grid square.

    Parameters
    ----------
    trees : path
        Points or crown polygons, or a CSV file or workbook with coordinate columns. Heights are
        metres and DBH is centimetres, unless the field's name ends in another unit.
    output : path
        Output layer: the zones with stems per hectare, heights in metres, and cover and conifer
        share in per cent. With a DBH it has the basal area in square metres per hectare too.
    zones : path, optional
        Polygons such as stands. They may overlap.
    grid : ZoneSettings, optional
        The side in metres of the squares that are used without `zones`.
    settings : StandSettings, optional
        Which fields hold the height, the DBH and the leaf type.

    Returns
    -------
    StandsResult
        The number of zones, and of the trees that lie in one.

    Examples
    --------
    >>> from crownwise.core.workflows import ZoneSettings, summarise_stands
    >>> whole = ZoneSettings(cell_size=0)
    >>> summarise_stands(trees="crowns.gpkg", output="stands.gpkg", grid=whole).zone_count
    1
    """
    grid, settings = grid or ZoneSettings(), settings or StandSettings()
    stages = Stage.LAYER, Stage.PLACE, Stage.STAND_SUMS, Stage.COVER
    with start_job([trees, zones], [output], (grid, settings), options, feedback, stages) as job:
        stream = standing(job, stream_trees(job, trees))
        if not len(stream) and (stream.head.without_geometry or not zones):
            raise FileError(
                stream.head.path,
                tr("It holds no trees with a place."),
                tr("Choose a layer of tops or crowns."),
            )
        placed = PlacedTrees(job, stream)
        if zones:
            areas = read_zones(job, zones, stream.head.frame, placed.bounds)
            columns, inside = stand_figures(job, placed, areas, areas.areas, settings)
        else:
            areas, columns, inside = grid_figures(job, placed, grid.cell_size, settings)
        save_zones(job, output, areas, columns)
        job.info(
            tr("{inside:,} of {count:,} trees lie in the {zones:,} zones.").format(
                inside=inside, count=len(stream), zones=len(areas)
            )
        )
    return job.with_warnings(StandsResult(len(areas), inside))
