"""DBH, volume, biomass and carbon for each mapped tree."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..io.vectors import file_of
from ..layers.cruise.own_tables import read_allometry, read_species_list
from ..layers.cruise.plots import read_plots
from ..layers.cruise.trees import read_stems
from ..layers.saving import save_features
from ..layers.tree_estimates import MappedTrees, local_fit, tell_accuracy
from ..layers.tree_fields import (
    stream_trees,
)
from ..reports.tree_estimates import save_estimate_report
from ..settings.inventory import EquationSettings, PlotSettings
from ..settings.run import RunOptions


@dataclass(frozen=True)
class EstimateResult(JobResult):
    tree_count: int
    #: The field trees on which the local equation rests; 0 with the published one.
    pair_count: int
    #: Centimetres, on trees left out of the fit; NaN with the published equation.
    dbh_rmse: float


@documented_job
def estimate_trees(
    *,
    crowns: PathLike,
    output: PathLike,
    field_trees: PathLike | None = None,
    plots: PathLike | None = None,
    equations: PathLike | None = None,
    report: PathLike | None = None,
    settings: EquationSettings | None = None,
    plot_settings: PlotSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> EstimateResult:
    """Estimate each mapped tree's DBH, stem volume, biomass and carbon, with 90 % intervals.

    Trees under other crowns are not on a map, so do not sum these into stand values: use
    `make_inventory`.

    Parameters
    ----------
    crowns : path
        Crown polygons with a `height` in metres, and a `species` or `leaf_type` if known.
    output : path
        Output layer: the crowns with `dbh_cm`, `volume_m3`, `biomass_kg` and `carbon_kg`, each
        also as `_low` and `_high`.
    field_trees : path, optional
        Stems with a position and a DBH in centimetres. A local equation is fitted to them.
    plots : path, optional
        The plot centres, for field trees that are given by bearing and distance.
    equations : path, optional
        A table of your own volume and biomass equations.
    report : path, optional
        Output HTML report.
    settings : EquationSettings, optional
        The region whose published equations are used, and the share of carbon.
    plot_settings : PlotSettings, optional
        The columns and units of `field_trees`.

    Returns
    -------
    EstimateResult
        The numbers of trees and of paired field trees, and the cross-validated RMSE of the DBH
        in centimetres.

    Examples
    --------
    >>> from crownwise.core.workflows import estimate_trees
    >>> result = estimate_trees(
    ...     crowns="crowns.gpkg", field_trees="forest_trees.gpkg", output="estimated.gpkg"
    ... )
    >>> result.dbh_rmse < 5
    True
    """
    settings, plot_settings = settings or EquationSettings(), plot_settings or PlotSettings()
    inputs = [file_of(source) for source in (crowns, field_trees, plots, equations) if source]
    stages = Stage.LAYER, Stage.WRITE_POLYGONS
    with start_job(
        inputs, [output, report], (settings, plot_settings), options, feedback, stages
    ) as job:
        trees, known, fit = stream_trees(job, crowns), read_species_list(job, plot_settings), None
        frame, first = trees.head.frame, next(trees.numbered([]))[1]
        places = np.column_stack(first.centres()) if len(first) else np.empty((0, 2))
        allometry = read_allometry(job, equations, settings, known, frame, places)
        mapped = MappedTrees(job, trees, known, allometry)
        if field_trees:
            centres = read_plots(job, plots, frame, plot_settings) if plots else None
            stems = read_stems(job, field_trees, frame, centres, plot_settings)
            fit = local_fit(job, mapped.near(stems.xy), stems, file_of(field_trees))
        sentences = tell_accuracy(job, fit)
        save_features(job, output, trees, lambda _, batch: mapped.estimates(batch, fit))
        if report:
            estimates = (mapped.estimates(batch, fit) for batch in trees.batches())
            save_estimate_report(
                job, report, trees.head.path, estimates, fit, sentences, allometry.settings
            )
    if fit is None:
        return job.with_warnings(EstimateResult(len(trees), 0, np.nan))
    return job.with_warnings(EstimateResult(len(trees), len(fit.measured), fit.rmse))
