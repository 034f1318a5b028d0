"""A species and a chance of being dead for any crown polygons."""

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
from ..reports.species import save_species_report
from ..settings.analysis import SpeciesSettings
from ..settings.run import RunOptions
from ..survey.species.classified import (
    FILED,
    classify,
    filed_crowns,
    learn,
    open_evidence,
    without_guesses,
)
from ..survey.species.labels import GivenLabels, Labels, own_labels
from ..survey.species.traits import TRAIT_STAGES, measure_traits
from ..survey.survey import Imagery, survey_stages


@dataclass(frozen=True)
class SpeciesResult(JobResult):
    crown_count: int
    label_count: int
    dead_count: int
    #: The share of the labelled crowns named rightly when left out; None if no species is learnt.
    accuracy: float | None


@documented_job
def classify_trees(
    *,
    crowns: PathLike,
    output: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    image: PathLike | None = None,
    labels: PathLike | None = None,
    report: PathLike | None = None,
    settings: SpeciesSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> SpeciesResult:
    """Give each crown a species, learnt from labelled trees, and a chance of being dead.

    Parameters
    ----------
    crowns : path
        Crown polygons from any tool.
    output : path
        Output layer: the crowns with `species`, `p_species`, `p_dead` and `to_label`.
    points : path, optional
        A point cloud. Give it or `chm`, an `image`, or both.
    chm : path, optional
        A canopy height model.
    image : path, optional
        An orthophoto, RGB or colour infrared. With it, dead trees need no labels.
    labels : path, optional
        Field trees, points or polygons with a species. Without them, the crowns that have one.
    report : path, optional
        Output HTML page with a map, and the errors in areas that were left out.
    settings : SpeciesSettings, optional
        The columns of the labels.

    Returns
    -------
    SpeciesResult
        The numbers of crowns, of labelled ones and of likely dead ones, and the `accuracy`.

    Examples
    --------
    >>> from crownwise.core.workflows import classify_trees
    >>> given = {"crowns": "crowns.gpkg", "chm": "chm.tif", "labels": "forest_trees.gpkg"}
    >>> classify_trees(output="species.gpkg", **given).label_count > 0
    True
    """
    settings = settings or SpeciesSettings()
    stages = *survey_stages(points, image), Stage.LAYER, Stage.PLACE, *TRAIT_STAGES, Stage.SPECIES
    inputs, stages = [crowns, points, chm, image, labels], (*stages, Stage.WRITE_POLYGONS)
    with start_job(inputs, [output, report], settings, options, feedback, stages) as job:
        survey = open_evidence(job, points, chm, Imagery(image))
        polygons = stream_zones(job, crowns, survey.frame, survey.grid.bounds)
        given = GivenLabels.read(job, labels, polygons, settings) if labels else None
        known = own_labels(polygons, settings, is_all=not labels)
        trees = filed_crowns(job, polygons, survey)
        traits = measure_traits(job, survey, trees)
        known = Labels.merged([known, given.on_crowns(job, traits)]) if given else known
        learnt = learn(job, traits, known)
        tally = classify(job, traits, learnt)
        fields = trees.by_feature(job, FILED)
        polygons = without_guesses(job, polygons)
        save_features(job, output, polygons, lambda start, batch: fields(start, len(batch)))
        if report:
            save_species_report(job, report, file_of(crowns), survey, trees, learnt, tally)
    accuracy = learnt.check.accuracy if learnt.check else None
    return job.with_warnings(SpeciesResult(len(polygons), len(known), tally.dead, accuracy))
