"""Settings for Map trees, chosen on the user's own plots."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..assessment.search import candidates, neighbours
from ..assessment.validation import cross_validate, f1, spatial_blocks
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..io.settings_file import write_settings
from ..io.vectors import file_of
from ..layers.reference_trees import read_reference
from ..reports.calibration import Calibration, save_calibration_report, verdict
from ..settings.assessment import CalibrateSettings
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.accuracy.calibration_plot import (
    affordable,
    off_canopy,
    on_canopy,
    reference_plot,
    require_trees,
    warn_of_hidden,
)
from ..survey.headers import Headers
from ..survey.survey import Survey, survey_stages
from ..survey.tall_trees import review_trees


@dataclass(frozen=True)
class CalibrateResult(JobResult):
    #: What was written: the best settings, or the default where their gain is within noise.
    settings: MapSettings
    default_kept: bool
    default_f1: float
    #: F1 of the search on trees that took no part in it.
    cross_validated_f1: float
    #: Half the width of the 95 % interval of the gain.
    noise: float
    #: F1 of the best settings on the trees they were chosen on, which is optimistic.
    fitted_f1: float
    #: What luck would give the default and the search.
    default_chance_f1: float
    cross_validated_chance_f1: float

    @property
    def gain(self) -> float:
        return self.cross_validated_f1 - self.default_f1


@documented_job
def calibrate(
    *,
    reference: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    output: PathLike | None = None,
    report: PathLike | None = None,
    settings: CalibrateSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> CalibrateResult:
    """Search for the method and settings of `map_trees` that fit your reference trees best.

    The gain is tested on trees that took no part in the search. If it is within the noise, the
    default settings are kept.

    Parameters
    ----------
    reference : path
        Stems or crowns, or a CSV file or workbook with coordinate columns.
    points : path, optional
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc. Give either this or `chm`.
    chm : path, optional
        A canopy height model.
    dtm : path, optional
        A terrain model, to use instead of the ground found in `points`.
    area : path, optional
        Plots, as polygons or centres with a radius. With them, `reference` may give its trees by
        bearing and distance. Without them, outlines are drawn around the reference trees.
    output : path, optional
        Output settings file, which `read_settings` opens.
    report : path, optional
        Output HTML report.
    settings : CalibrateSettings, optional
        How trees are paired, and how long to search.

    Returns
    -------
    CalibrateResult
        The chosen `settings`, and F1 from 0 to 1 for the default and for the search.

    Examples
    --------
    >>> from crownwise.core.workflows import CalibrateSettings, calibrate, read_settings
    >>> result = calibrate(
    ...     reference="forest_trees.gpkg",
    ...     chm="chm.tif",
    ...     output="calibrated.json",
    ...     settings=CalibrateSettings(effort=0.1),
    ... )
    >>> read_settings("calibrated.json") == result.settings
    True
    """
    settings = settings or CalibrateSettings()
    default = MapSettings(min_height=settings.min_height, chm=settings.chm)
    inputs = [points, chm, dtm, file_of(reference), area and file_of(area)]
    stages = *survey_stages(points), Stage.TREES, Stage.TRIALS
    with start_job(inputs, [output, report], settings, options, feedback, stages) as job:
        headers = Headers.read(job, points, chm, near=area)
        known = read_reference(job, reference, headers.frame, settings, area)[0]
        plot, outline = reference_plot(job, known, area, headers.frame, settings)
        require_trees(plot, reference)
        headers = headers.around(job, outline.polygons()[0], off_canopy(reference))
        survey = Survey.open(job, headers, dtm, settings.chm)
        plot, trials = on_canopy(job, plot, outline, survey, default, reference)
        doubts = warn_of_hidden(job, plot, trials)
        tried = candidates(
            default, trials.with_crowns, settings.effort * affordable(trials, outline)
        )
        counts = trials.score(job, tried, plot, spatial_blocks(plot.reference.xy[plot.required]))
        validation = cross_validate(counts, neighbours(tried))
        calibration = Calibration(plot, tried, counts, validation, job.name_of(file_of(reference)))
        for sentence in verdict(calibration):
            job.info(sentence)
        if output:
            notes = verdict(calibration) + doubts
            write_settings(job.output(output), tried[validation.chosen], notes)
        if report:
            found = trials.detect(job, tried[validation.chosen])
            review_trees(job, found.xy[:, 0], found.xy[:, 1], found.height)
            save_calibration_report(job, report, calibration, found, survey.heights)
    before, after = f1(validation.default).tolist(), f1(validation.held_out).tolist()
    return job.with_warnings(
        CalibrateResult(
            tried[validation.chosen],
            validation.chosen == 0,
            before[0],
            after[0],
            validation.noise,
            float(f1(validation.fitted[0])),
            before[1],
            after[1],
        )
    )
