"""The reference trees of an assessment, placed on the map."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array, PathLike
from ...assessment.plot import Plot
from ...assessment.rules import CROWN_RULES, rule_for
from ...assessment.shift import Shift, estimate_shift
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...engine.second_thread import SecondThread
from ...geometry.overlay import strip_step, with_strips
from ...geometry.shapes import Shapes
from ...io.frame import Frame
from ...layers.reference_trees import drawn_outline, read_outline
from ...settings.assessment import AssessSettings
from ...text import tr
from ..survey import Survey
from .reference_crowns import with_grown_crowns

# A detection this far from every reference tree is probably outside the surveyed ground.
_FAR = 15.0
_TOLERATED_FAR_SHARE = 0.2
# With fewer detections no outline is drawn, because the map hardly reaches beyond the plot.
_FEWEST_FOR_A_MAP = 10


def plot_outline(
    job: Job,
    area: PathLike | None,
    known: TreeSet,
    found: TreeSet,
    frame: Frame,
    settings: AssessSettings,
) -> Shapes | None:
    if area:
        return read_outline(job, area, frame, known, settings)
    is_drawn = settings.draw_outline and len(known) and len(found) >= _FEWEST_FOR_A_MAP
    return drawn_outline(job, known) if is_drawn else None


def placed_plot(
    job: Job,
    known: TreeSet,
    found: TreeSet,
    outline: Shapes | None,
    settings: AssessSettings,
    survey: Survey | None,
) -> tuple[Plot, Shift]:
    """The plot, moved as the settings say, and the shift estimated on top of the given one."""
    step = np.array([settings.shift_east, settings.shift_north])
    as_points = replace(settings, rule="distance")
    surveyed = Plot.of(known, outline, as_points, job.check_cancelled).reference.moved(step)
    shift = estimate_shift(surveyed, found.in_order(), settings.max_shift)
    step = step + settings.apply_shift * shift.step
    known, outline = known.moved(step).in_order(), outline and outline.moved(step)
    # The rule is chosen before crowns are grown: measured stems are surer than grown crowns.
    rule = settings.rule
    if rule == "automatic":
        rule = rule_for(rule, known.crowns is not None, found.crowns is not None)
    if settings.grow_crowns and survey and known.crowns is None:
        wanted = Plot(known, None, as_points).required
        known = with_grown_crowns(job, known, wanted, survey)
    if len(known) and len(found):
        rule_for(rule, known.crowns is not None, found.crowns is not None)
    return Plot.of(known, outline, replace(settings, rule=rule), job.check_cancelled), shift


def with_crown_strips(beside: SecondThread, plot: Plot, found: TreeSet) -> tuple[Plot, TreeSet]:
    """Ready for the many overlays of their crowns, if they pair by those."""
    known, mapped = plot.reference.crowns, found.crowns
    if not (known and mapped and plot.settings.rule in CROWN_RULES):
        return plot, found
    step = strip_step(known, mapped)
    finished = beside.start(partial(with_strips, mapped, step, plot.check))
    reference = replace(plot.reference, crowns=with_strips(known, step, plot.check))
    return replace(plot, reference=reference), replace(found, crowns=finished())


def cautions_for(plot: Plot, found: TreeSet) -> list[str]:
    """Signs that the scores say more about the inputs than about the map."""
    if not (len(plot.reference) and len(found)):
        return []
    far = _far_from(plot.reference.xy, found.xy)
    if far.all() and not _far_from(plot.reference.xy[:, ::-1], found.xy).all():
        return [tr("East and north seem to be swapped in the reference. Swap its two columns.")]
    if far.all():
        return [
            tr(
                "No detection lies near a reference tree. Check that both cover the same place "
                "and state the right CRS; a table's CRS is set under Advanced."
            )
        ]
    if plot.outline is None and far.mean() > _TOLERATED_FAR_SHARE:
        text = tr(
            "{share:.0%} of the detections lie over {far:g} m from any reference tree and count "
            "as false. If the reference covers only part of the map, give a plot outline or "
            "have one drawn."
        )
        return [text.format(share=far.mean(), far=_FAR)]
    return []


def _far_from(reference: Array, detected: Array) -> Array:
    return np.isinf(cKDTree(reference).query(detected, distance_upper_bound=_FAR)[0])
