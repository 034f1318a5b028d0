"""Field plots as foresters keep them, turned into stand values and placed stems."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Bounds, PathLike
from ..assessment.tree_set import TreeSet
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..geometry.polygons import touching
from ..io.crs_checks import no_overlap
from ..io.tables import has_geometry
from ..io.vectors import file_of
from ..layers.cruise.against_scan import checked_against
from ..layers.cruise.cruise import Cruise
from ..layers.cruise.review import review
from ..layers.cruise.saving import save_field_stems, save_problems
from ..layers.zones import save_zones
from ..settings.inventory import EquationSettings, PlotSettings, ShiftSettings
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.survey import Survey
from ..trees import methods


@dataclass(frozen=True)
class PlotsResult(JobResult):
    plot_count: int
    #: The field trees that count.
    tree_count: int
    shifted_count: int
    #: The rows of the table of problems.
    problem_count: int = 0


@documented_job
def summarise_plots(
    *,
    plots: PathLike,
    field_trees: PathLike,
    chm: PathLike | None = None,
    equations: PathLike | None = None,
    output: PathLike | None = None,
    stems: PathLike | None = None,
    problems: PathLike | None = None,
    settings: PlotSettings | None = None,
    equation_settings: EquationSettings | None = None,
    shift: ShiftSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> PlotsResult:
    """Work out each field plot's values per hectare, and put its stems on the map.

    Parameters
    ----------
    plots : path
        Polygons, or centres with a radius in metres: a layer, a CSV file or a workbook.
    field_trees : path
        A layer, a sheet, or a folder with a sheet per plot. Trees have a DBH in centimetres and
        may have a height in metres, a species, and x and y or a bearing and a distance.
    chm : path, optional
        A canopy height model. Each plot is then shifted onto it, where the fit is sure.
    equations : path, optional
        A table of your own volume and biomass equations.
    output : path, optional
        Output layer: the plots with stems, basal area (m²), volume (m³), biomass and carbon
        (tonnes) per hectare.
    stems : path, optional
        Output layer: a point for each tree that counts, with the missing heights filled.
    problems : path, optional
        Output: a table of the doubtful values, with sheet, line, cause and what was done.
    settings : PlotSettings, optional
        The radius, the columns and the units of the angles.
    equation_settings : EquationSettings, optional
        The published equations to use where `equations` has none.
    shift : ShiftSettings, optional
        How many metres a plot may be moved.

    Returns
    -------
    PlotsResult
        The numbers of plots, of trees that count, and of plots that were shifted.

    Examples
    --------
    >>> from crownwise.core.workflows import summarise_plots
    >>> result = summarise_plots(
    ...     plots="forest_plots.gpkg", field_trees="forest_plot_trees.csv", stems="stems.gpkg"
    ... )
    >>> result.plot_count
    16
    """
    settings, shift = settings or PlotSettings(), shift or ShiftSettings()
    chosen = equation_settings or EquationSettings()
    inputs = [file_of(source) for source in (plots, field_trees, chm, equations) if source]
    stages = (
        Stage.FIELD_DATA,
        *[Stage.PLOT_SHIFTS] * bool(chm),
        Stage.WRITE_POLYGONS,
        Stage.WRITE_TREES,
    )
    outputs = output, stems, problems
    with start_job(inputs, outputs, (settings, chosen, shift), options, feedback, stages) as job:
        # A table of centres states no CRS, so it follows the canopy's.
        is_bare = not (has_geometry(plots) or settings.table_crs or job.options.crs)
        survey = Survey.open_chm(job, chm) if chm and is_bare else None
        frame = survey.frame if survey else None
        cruise = Cruise.read(job, plots, field_trees, frame, settings, (equations, chosen))
        if chm:
            survey = survey or Survey.open_chm(job, chm, frame=cruise.plots.layer.frame)
            if not len(touching(cruise.plots.zones.boxes, survey.grid.bounds)):
                raise no_overlap(chm)
            cruise = cruise.shifted(partial(_tops_in, survey), shift.max_shift)
            cruise = checked_against(cruise, survey.heights)
        review(cruise)
        if output:
            zones, flags = cruise.plots.zones, {**cruise.shifts, "set_aside": cruise.set_aside}
            save_zones(
                job, output, zones, {"area_ha": zones.areas / 10_000, **cruise.values, **flags}
            )
        if stems:
            save_field_stems(job, stems, cruise)
        if problems:
            save_problems(job, problems, cruise)
    counts = (
        len(cruise.plots),
        len(cruise.measured or ()),
        int(np.sum(cruise.shifts.get("shifted", 0))),
    )
    return job.with_warnings(PlotsResult(*counts, len(cruise.findings.problems)))


def _tops_in(survey: Survey, bounds: Bounds) -> TreeSet:
    window = survey.grid.window(bounds).clipped(survey.grid.whole)
    if window.is_empty:
        return TreeSet.of(np.empty((0, 2)))
    patch = survey.patch(window)
    trees = methods.find_trees(patch, MapSettings())
    places = np.column_stack(patch.grid.xy(trees.rows, trees.cols))
    return TreeSet.of(places, height=patch.heights[trees.rows, trees.cols])
