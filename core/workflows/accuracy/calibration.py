"""Settings for Map trees, chosen on the user's own plots."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import PathLike
from ...assessment.hidden import hidden_stems, size_limit
from ...assessment.plot import Plot
from ...assessment.rules import rule_for
from ...assessment.search import candidates, neighbours
from ...assessment.shift import estimate_shift
from ...assessment.tree_set import TreeSet
from ...assessment.validation import cross_validate, f1, spatial_blocks
from ...errors import FileError
from ...geometry.shapes import Shapes
from ...io.frame import Frame
from ...io.settings_file import write_settings
from ...io.vectors import file_of
from ...settings.assessment import CalibrateSettings
from ...settings.mapping import MapSettings
from ...settings.run import RunOptions
from ...text import tr
from ...tiling.feedback import Feedback
from ..data_check import JobResult
from ..inputs import review_trees
from ..job import Job, start_job
from ..surfaces.canopy import Canopy, canopy_frame, open_canopy_near
from .assessment_words import shift_sentence
from .calibration_report import Calibration, save_calibration_report, verdict
from .calibration_trials import Trials
from .tree_inputs import drawn_outline, read_outline, read_reference

_FEWEST_TREES = 10
# With fewer of the trees above the size limits, the stand is young and its canopy is below them.
_LEAST_REQUIRED_SHARE = 0.1
# With more of the stems hidden, the search gains by splitting crowns.
_MOST_HIDDEN_SHARE = 0.25
# Well above a hectare with its margin at 0.5 m. More cells per hectare mean fewer tries.
_CELLS_PER_HECTARE = 140_000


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
    options : RunOptions, optional
        Threads, the work folder, and the CRS and height unit of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    CalibrateResult
        The chosen `settings`, and F1 from 0 to 1 for the default and for the search.

    Raises
    ------
    CrownwiseError
        If an input cannot be read, an output cannot be written, or fewer than ten reference
        trees count, or not exactly one of `points` and `chm` is given.
    CancelledError
        If `feedback` cancels the run. No output is written.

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
    with start_job(inputs, [output, report], settings, options, feedback) as job:
        frame = canopy_frame(job, points, chm, area)
        known = read_reference(job, reference, frame, settings, area)[0]
        plot, outline = _plot(job, known, area, frame, settings)
        _require_trees(plot, reference)
        with job.portion(0.15):
            polygons, if_missed = outline.polygons()[0], _off_canopy(reference)
            canopy = open_canopy_near(
                job, points, chm, dtm, settings.chm, polygons, frame, if_missed
            )
        plot, trials = _on_canopy(job, plot, outline, canopy, default, reference)
        doubts = _warn_of_hidden(job, plot, trials)
        tried = candidates(
            default, trials.with_crowns, settings.effort * _affordable(trials, outline)
        )
        counts = trials.score(
            job, tried, plot, spatial_blocks(plot.reference.xy[plot.required]), 0.78
        )
        validation = cross_validate(counts, neighbours(tried))
        calibration = Calibration(plot, tried, counts, validation, job.name_of(file_of(reference)))
        for sentence in verdict(calibration):
            job.info(sentence)
        if output:
            notes = verdict(calibration) + doubts
            write_settings(job.output(output), tried[validation.chosen], notes)
        if report:
            found = trials.detect(job, tried[validation.chosen], 0.02)
            review_trees(job, found.xy[:, 0], found.xy[:, 1], found.height)
            save_calibration_report(job, report, calibration, found, canopy.heights)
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


def _plot(
    job: Job, known: TreeSet, area: PathLike | None, frame: Frame, settings: CalibrateSettings
) -> tuple[Plot, Shapes]:
    outline = read_outline(job, area, frame, known, settings) if area else drawn_outline(job, known)
    rule = rule_for(settings.rule, known.crowns is not None, True)
    if settings.rule == "automatic" and known.crowns is not None:
        # Unlike strong overlap, these reward crowns of the right size.
        rule = "box_iou" if known.crowns.are_boxes else "iou"
        note = tr('For the same score from "Assess accuracy", set "Pair trees by" to "{rule}".')
        job.info(
            note.format(rule=dict(replace(settings, rule=rule).described())[tr("Pair trees by")])
        )
    step = np.array([settings.shift_east, settings.shift_north])
    plot = Plot.of(known, outline, replace(settings, rule=rule)).moved(step)
    if plot.required.sum() < _LEAST_REQUIRED_SHARE * len(plot.reference):
        job.warn(tr("Hardly any reference tree reaches the size limits, so all of them count."))
        plot = plot.with_settings(min_dbh=0.0, min_reference_height=0.0, min_false_height=0.0)
    return plot, outline.moved(step)


def _require_trees(plot: Plot, reference: PathLike) -> None:
    if plot.required.sum() < _FEWEST_TREES:
        raise FileError(
            file_of(reference),
            tr("Only {count} of its trees count, too few to test any settings on.").format(
                count=plot.required.sum()
            ),
            tr(
                "Give at least {least}, better 100 or more, that lie in the plot outline and on "
                "the canopy data and reach the size limits."
            ).format(least=_FEWEST_TREES),
        )


def _off_canopy(reference: PathLike) -> FileError:
    return FileError(
        file_of(reference),
        tr("None of its trees lies on the canopy data."),
        tr(
            "Check that both cover the same place and state the right CRS, and that east and "
            "north are not swapped."
        ),
    )


def _on_canopy(
    job: Job, plot: Plot, outline: Shapes, canopy: Canopy, default: MapSettings, reference: PathLike
) -> tuple[Plot, Trials]:
    """The plot, moved if its shift is clear, and without the trees that have no canopy data."""
    settings = plot.settings
    trials = Trials.around(outline, canopy, settings.rule != "distance")
    if not trials.cores:
        raise _off_canopy(reference)
    shift = estimate_shift(plot.reference, trials.detect(job, default, 0.02), settings.max_shift)
    applied = settings.apply_shift and shift.is_clear
    job.info(shift_sentence(shift, applied))
    if applied:
        plot = plot.moved(shift.step)
        trials = Trials.around(outline.moved(shift.step), canopy, trials.with_crowns)
    covered = ~np.isnan(trials.heights_at(plot.reference.xy))
    if not covered.any():
        raise _off_canopy(reference)
    if not covered.all():
        text = tr("{count} reference trees lie off the canopy data and are left out.")
        job.warn(text.format(count=np.count_nonzero(~covered)))
    plot = replace(plot, reference=plot.reference[covered])
    _require_trees(plot, reference)
    return plot, trials


def _warn_of_hidden(job: Job, plot: Plot, trials: Trials) -> list[str]:
    """Returns the warning too, if there is one, for the notes of the settings file."""
    stems = plot.reference[plot.required]
    hidden = hidden_stems(stems.height, stems.dbh, trials.heights_at(stems.xy))
    if stems.crowns is not None or hidden.mean() <= _MOST_HIDDEN_SHARE:
        return []
    label, limit = tr("Count reference trees from this DBH (cm)"), size_limit(stems.dbh, hidden)
    if np.isnan(limit):
        label = tr("Count reference trees from this height (m)")
        limit = size_limit(stems.height, hidden)
    warning = tr(
        "About {count} of the {total} reference trees stand under taller crowns and cannot be "
        "seen from above. Settings that cut large crowns into pieces pair with them by chance, so "
        'they score better but map worse. Set "{label}" to about {limit:.0f} and calibrate again.'
    ).format(count=hidden.sum(), total=len(stems), label=label, limit=limit)
    job.warn(warning, np.tile(stems.xy[hidden], 2))
    return [warning]


def _affordable(trials: Trials, outline: Shapes) -> float:
    """The share of the usual tries that fits the time. Counted, so that results repeat."""
    hectares = max(outline.areas.sum() / 10_000, 1.0)
    return float(min(_CELLS_PER_HECTARE * hectares / trials.cells, 1))
