"""The reference trees of a calibration, placed on the canopy."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import PathLike
from ...assessment.hidden import hidden_stems, size_limit
from ...assessment.plot import Plot
from ...assessment.rules import rule_for
from ...assessment.shift import estimate_shift
from ...assessment.tree_set import TreeSet
from ...assessment.words import shift_sentence
from ...engine.job import Job
from ...errors import FileError
from ...geometry.shapes import Shapes
from ...io.frame import Frame
from ...io.vectors import file_of
from ...layers.reference_trees import drawn_outline, read_outline
from ...settings.assessment import CalibrateSettings
from ...settings.mapping import MapSettings
from ...text import tr
from ..survey import Survey
from .trials import Trials

_FEWEST_TREES = 10
# With fewer of the trees above the size limits, the stand is young and its canopy is below them.
_LEAST_REQUIRED_SHARE = 0.1
# With more of the stems hidden, the search gains by splitting crowns.
_MOST_HIDDEN_SHARE = 0.25
# Well above a hectare with its margin at 0.5 m. More cells per hectare mean fewer tries.
_CELLS_PER_HECTARE = 140_000


def reference_plot(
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


def require_trees(plot: Plot, reference: PathLike) -> None:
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


def off_canopy(reference: PathLike) -> FileError:
    return FileError(
        file_of(reference),
        tr("None of its trees lies on the canopy data."),
        tr(
            "Check that both cover the same place and state the right CRS, and that east and "
            "north are not swapped."
        ),
    )


def on_canopy(
    job: Job, plot: Plot, outline: Shapes, survey: Survey, default: MapSettings, reference: PathLike
) -> tuple[Plot, Trials]:
    """The plot, moved if its shift is clear, and without the trees that have no canopy data."""
    settings = plot.settings
    trials = Trials.around(outline, survey, settings.rule != "distance")
    if not trials.cores:
        raise off_canopy(reference)
    shift = estimate_shift(plot.reference, trials.detect(job, default), settings.max_shift)
    applied = settings.apply_shift and shift.is_clear
    job.info(shift_sentence(shift, applied))
    if applied:
        plot = plot.moved(shift.step)
        trials = Trials.around(outline.moved(shift.step), survey, trials.with_crowns)
    covered = ~np.isnan(trials.heights_at(plot.reference.xy))
    if not covered.any():
        raise off_canopy(reference)
    if not covered.all():
        text = tr("{count} reference trees lie off the canopy data and are left out.")
        job.warn(text.format(count=np.count_nonzero(~covered)))
    plot = replace(plot, reference=plot.reference[covered])
    require_trees(plot, reference)
    return plot, trials


def warn_of_hidden(job: Job, plot: Plot, trials: Trials) -> list[str]:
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


def affordable(trials: Trials, outline: Shapes) -> float:
    """The share of the usual tries that fits the time. Counted, so that results repeat."""
    hectares = max(outline.areas.sum() / 10_000, 1.0)
    return float(min(_CELLS_PER_HECTARE * hectares / trials.cells, 1))
