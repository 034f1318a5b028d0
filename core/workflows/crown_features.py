"""Geometry, roughness and leaf type for any crown polygons."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..io.vectors import file_of
from ..layers.saving import save_features
from ..layers.zones import stream_zones
from ..reports.crown_measures import save_crown_report
from ..settings.analysis import FeatureSettings
from ..settings.run import RunOptions
from ..survey.crown_measures import CrownMeasures
from ..survey.rasters import open_chm
from ..text import tr
from ..trees.measures.leaf_type import preset_threshold


@dataclass(frozen=True)
class FeaturesResult(JobResult):
    crown_count: int
    conifer_count: int
    broadleaf_count: int


@documented_job
def measure_crowns(
    *,
    chm: PathLike,
    crowns: PathLike,
    output: PathLike,
    report: PathLike | None = None,
    settings: FeatureSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> FeaturesResult:
    """Measure the shape and roughness of crowns, and class each as conifer or broadleaf.

    Parameters
    ----------
    chm : path
        A canopy height model.
    crowns : path
        Crown polygons from any tool. They may overlap.
    output : path
        Output layer: the crowns with their own fields, the measures in metres and square
        metres, and `leaf_type`.
    report : path, optional
        Output HTML page with the quartiles of the main measures for each leaf type.
    settings : FeatureSettings, optional
        The window for roughness, and the rule for the leaf type.

    Returns
    -------
    FeaturesResult
        The numbers of crowns, conifers and broadleaves.

    Examples
    --------
    >>> from crownwise.core.workflows import measure_crowns
    >>> result = measure_crowns(chm="chm.tif", crowns="crowns.gpkg", output="measured.gpkg")
    >>> result.conifer_count + result.broadleaf_count > 0
    True
    """
    settings = settings or FeatureSettings()
    stages = Stage.LAYER, Stage.PLACE, Stage.CROWN_MEASURES, Stage.WRITE_POLYGONS
    with start_job([chm, crowns], [output, report], settings, options, feedback, stages) as job:
        raster = open_chm(job, chm)
        polygons = stream_zones(job, crowns, raster.frame, raster.grid.bounds)
        threshold = settings.threshold or preset_threshold(
            settings.rule, raster.grid.cell, settings.preset
        )
        measures = CrownMeasures(job, raster, polygons, settings, threshold)
        counts = measures.review()
        job.info(
            tr(
                "{conifers:,} conifers and {broadleaves:,} broadleaves, split at {limit:.3g}."
            ).format(conifers=counts[0], broadleaves=counts[1], limit=threshold)
        )
        save_features(job, output, polygons, lambda start, _: measures.of(start))
        if report:
            save_crown_report(job, report, file_of(crowns), measures.batches, settings)
    return job.with_warnings(FeaturesResult(len(polygons), *counts))
