"""Field plots as foresters keep them, turned into stand values and placed stems."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Bounds, PathLike
from ..assessment.tree_set import TreeSet
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..geometry.polygons import touching
from ..io.crs_checks import no_overlap
from ..io.frame import Frame
from ..io.tables import has_geometry
from ..io.vectors import file_of
from ..layers.cruise.equations import read_allometry
from ..layers.cruise.plots import read_plots
from ..layers.cruise.saving import save_field_stems
from ..layers.cruise.values import measure_plots, shift_plots
from ..layers.zones import save_zones
from ..settings.inventory import EquationSettings, PlotSettings, ShiftSettings
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.rasters import open_chm
from ..survey.survey import Survey
from ..trees import methods


@dataclass(frozen=True)
class PlotsResult(JobResult):
    plot_count: int
    #: The field trees that count.
    tree_count: int
    shifted_count: int


@documented_job
def summarise_plots(
    *,
    plots: PathLike,
    field_trees: PathLike,
    chm: PathLike | None = None,
    equations: PathLike | None = None,
    output: PathLike | None = None,
    stems: PathLike | None = None,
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
    stages = *[Stage.PLOT_SHIFTS] * bool(chm), Stage.WRITE_POLYGONS
    with start_job(
        inputs, [output, stems], (settings, chosen, shift), options, feedback, stages
    ) as job:
        allometry = read_allometry(job, equations, chosen)
        outlines = read_plots(job, plots, _frame_for(job, plots, chm, settings), settings)
        measured = measure_plots(job, outlines, field_trees, allometry, settings)
        if chm:
            frame = outlines.layer.frame
            survey = Survey.open_chm(job, chm, frame=frame)
            if not len(touching(outlines.zones.boxes, survey.grid.bounds)):
                raise no_overlap(chm)
            measured = shift_plots(job, measured, partial(_tops_in, survey), shift.max_shift)
        if output:
            zones = measured.plots.zones
            save_zones(job, output, zones, {"area_ha": zones.areas / 10_000, **measured.values})
        if stems:
            save_field_stems(job, stems, measured, allometry)
    shifted = int(np.sum(measured.values.get("shifted", 0)))
    return job.with_warnings(PlotsResult(len(outlines), len(measured.trees), shifted))


def _frame_for(
    job: Job, plots: PathLike, chm: PathLike | None, settings: PlotSettings
) -> Frame | None:
    """A table of centres states no CRS, so it follows the canopy's."""
    is_bare = not (has_geometry(plots) or settings.table_crs or job.options.crs)
    return open_chm(job, chm).frame if chm and is_bare else None


def _tops_in(survey: Survey, bounds: Bounds) -> TreeSet:
    window = survey.grid.window(bounds).clipped(survey.grid.whole)
    if window.is_empty:
        return TreeSet.of(np.empty((0, 2)))
    patch = survey.patch(window)
    trees = methods.find_trees(patch, MapSettings())
    places = np.column_stack(patch.grid.xy(trees.rows, trees.cols))
    return TreeSet.of(places, height=patch.heights[trees.rows, trees.cols])
