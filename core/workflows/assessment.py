"""How right a tree map is, measured against reference trees."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import PathLike
from ..assessment.findings import Findings
from ..assessment.scores import ErrorSummary
from ..assessment.shift import Shift
from ..assessment.words import cautions_for, shift_sentence, verdict
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.second_thread import second_thread
from ..engine.stages import Stage
from ..errors import CrownwiseError
from ..io.vectors import file_of
from ..layers.matches import save_reference_crowns, start_saving_pairs
from ..layers.tree_sides import Side, read_sides
from ..reports.assessment import Assessment, OtherCounts, save_assessment_report
from ..settings.assessment import AssessSettings
from ..settings.run import RunOptions
from ..survey.accuracy.assessed_plot import placed_plot, plot_outline, ready_to_pair
from ..survey.survey import Survey
from ..survey.tall_trees import review_trees
from ..text import tr


@dataclass(frozen=True)
class AssessResult(JobResult):
    """Scores run from 0 to 1, and are 0 where there is no tree to rest on."""

    matched: int
    missed: int
    false: int
    completeness: float
    correctness: float
    quality: float
    f1: float
    #: The 95 % confidence interval of `f1`.
    f1_low: float
    f1_high: float
    #: F1 of the same detections, displaced.
    chance_f1: float
    #: The estimate, whether or not it was applied.
    shift: Shift
    #: Detected minus reference, for east, north, distance, height, radius and dbh.
    errors: dict[str, ErrorSummary]


@documented_job
def assess(
    *,
    reference: PathLike,
    detected: PathLike,
    area: PathLike | None = None,
    reference_stems: PathLike | None = None,
    detected_tops: PathLike | None = None,
    chm: PathLike | None = None,
    matches: PathLike | None = None,
    links: PathLike | None = None,
    reference_crowns: PathLike | None = None,
    report: PathLike | None = None,
    settings: AssessSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> AssessResult:
    """Pair detected trees with reference trees one to one, and score the result.

    Outputs are in the CRS of `detected`.

    Parameters
    ----------
    reference, detected : path
        The true trees and the tree map. Each holds points or crown polygons, or is a CSV file
        or workbook with coordinate columns. Heights are metres and DBH is centimetres, unless
        the field's name ends in another unit.
    area : path, optional
        Plots, as polygons or centres with a radius. Trees outside them do not count. With them,
        `reference` may give its trees by bearing and distance.
    reference_stems, detected_tops : path, optional
        Points that give the crowns of that side their stem or top.
    chm : path, optional
        A canopy height model: the backdrop of the report's map, and the surface on which
        `settings.grow_crowns` grows crowns from reference stems.
    matches : path, optional
        Output layer with every found, missed and false tree, and its errors.
    links : path, optional
        Output layer with a line from each reference tree to its detection.
    reference_crowns : path, optional
        Output layer with the reference crowns as they were compared.
    report : path, optional
        Output HTML report.
    settings : AssessSettings, optional
        How trees are paired, and which of them count.

    Returns
    -------
    AssessResult
        The numbers of matched, missed and false trees; scores from 0 to 1, such as `f1` with
        its 95 % interval; the estimated shift in metres; and the errors of the pairs.

    Examples
    --------
    >>> from crownwise.core.workflows import assess
    >>> result = assess(reference="forest_trees.gpkg", detected="tops.gpkg")
    >>> bool(result.f1 > result.chance_f1)
    True
    """
    settings = settings or AssessSettings()
    if settings.grow_crowns and not chm:
        raise CrownwiseError(tr("To grow reference crowns, give a canopy height model too."))
    sources = [reference, detected, area, reference_stems, detected_tops, chm]
    inputs = [file_of(source) for source in sources if source]
    outputs = [matches, links, reference_crowns, report]
    stages = Stage.DETECTED, Stage.REFERENCE, Stage.PAIRS, Stage.MATCHES, Stage.CHANCE, Stage.REPORT
    with (
        start_job(inputs, outputs, settings, options, feedback, stages) as job,
        second_thread(job) as beside,
    ):
        sides = Side(reference, reference_stems), Side(detected, detected_tops)
        known, found, frame = read_sides(job, *sides, settings, area)
        outline = plot_outline(job, area, known, found, frame, settings)
        survey = Survey.open_chm(job, chm, frame=frame) if chm else None
        job.begin(Stage.PAIRS)
        plot, shift = placed_plot(job, known, found, outline, settings, survey)
        is_copy = len(known) > 0 and np.array_equal(known.in_order().xy, found.in_order().xy)
        del known
        found = plot.prepared(found)
        review_trees(job, found.xy[:, 0], found.xy[:, 1], found.height)
        cautions = cautions_for(plot, found)
        plot, found = ready_to_pair(beside, plot, found, shift)
        luck = beside.start(partial(plot.chance, found))
        compare = partial(OtherCounts.of, plot, found, shift, settings.apply_shift)
        others = beside.start(compare) if report else compare
        findings = Findings(plot, plot.pair(found), settings.edge_tolerance, beside.start)
        job.begin(Stage.MATCHES)
        wait_for_matches = start_saving_pairs(job, beside, matches, links, findings, frame)
        save_reference_crowns(job, reference_crowns, plot.reference, frame)
        job.begin(Stage.CHANCE)
        chance = luck()
        if report:
            job.begin(Stage.REPORT)
            names = job.name_of(file_of(reference)), job.name_of(file_of(detected))
            assessment = Assessment(
                findings, others(), chance, shift, settings, *names, cautions, is_copy
            )
            save_assessment_report(job, report, assessment, survey.heights if survey else None)
        wait_for_matches()
        for caution in cautions:
            job.warn(caution)
        for sentence in verdict(findings, chance, is_copy):
            (job.warn if is_copy else job.info)(sentence)
        job.info(shift_sentence(shift, settings.apply_shift))
    counts = findings.outcomes.counts
    return job.with_warnings(
        AssessResult(
            int(counts.matched),
            int(counts.missed),
            int(counts.false),
            counts.completeness,
            counts.correctness,
            counts.quality,
            counts.f1,
            *findings.intervals["f1"],
            chance.f1,
            shift,
            findings.errors,
        )
    )
