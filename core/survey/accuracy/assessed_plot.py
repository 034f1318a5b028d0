"""The reference trees of an assessment, placed on the map."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...arrays import PathLike
from ...assessment.findings import DISTANCES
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
from ..survey import Survey
from .reference_crowns import with_grown_crowns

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


def ready_to_pair(
    beside: SecondThread, plot: Plot, found: TreeSet, shift: Shift
) -> tuple[Plot, TreeSet]:
    """Only the detections near the plots, with strips for the many overlays of their crowns."""
    plot = replace(plot, check=beside.check)
    # They are also paired when displaced, when shifted, and by other distances.
    furthest = np.abs(plot.displacements()).max() + shift.length + max(DISTANCES)
    found = plot.within_reach(found, furthest)
    known, mapped = plot.reference.crowns, found.crowns
    if not (known and mapped and plot.settings.rule in CROWN_RULES):
        return plot, found
    step = strip_step(known, mapped)
    finished = beside.start(partial(with_strips, mapped, step, plot.check))
    reference = replace(plot.reference, crowns=with_strips(known, step, plot.check))
    return replace(plot, reference=reference), replace(found, crowns=finished())
