"""An assessment in plain sentences, for the log and the reports."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..settings.assessment import PairingSettings
from ..text import tr
from .findings import Findings
from .plot import Plot
from .scores import Counts
from .shift import Shift
from .tree_set import TreeSet

_FEW_TREES = 30
_SMALL_SHIFT = 0.5
_IMBALANCE = 0.15
# A detection this far from every reference tree is probably outside the surveyed ground.
_FAR = 15.0
_TOLERATED_FAR_SHARE = 0.2


def verdict(findings: Findings, chance: Counts, is_copy: bool) -> list[str]:
    if is_copy:
        return [
            tr("Both inputs hold the same trees, so the scores say nothing about the map."),
            tr("Choose your field data or drawn crowns as the reference."),
        ]
    counts, (low, high) = findings.outcomes.counts, findings.intervals["f1"]
    trees, detections = counts.matched + counts.missed, counts.matched + counts.false
    if not trees:
        return [tr("There is no reference tree to count, so all scores are 0 and say nothing.")]
    if not detections:
        return [tr("None of the {trees:,} reference trees was detected.").format(trees=trees)]
    # The grade goes by how much of the way from chance to perfection the map has come.
    if low <= chance.f1:
        grade = tr("This reference cannot tell the map from luck.")
    elif (skill := (counts.f1 - chance.f1) / (1 - chance.f1)) >= 0.8:
        grade = tr("The map agrees very well with the reference.")
    elif skill >= 0.6:
        grade = tr("The map agrees well with the reference.")
    elif skill >= 0.35:
        grade = tr("The map agrees fairly well with the reference.")
    else:
        grade = tr("The map agrees poorly with the reference.")
    sentences = [
        grade,
        tr(
            "It finds {matched:,} of {trees:,} reference trees ({completeness:.0%}), and "
            "{false:,} of its {detections:,} detections are false ({wrong:.0%})."
        ).format(
            matched=counts.matched,
            trees=trees,
            completeness=counts.completeness,
            false=counts.false,
            detections=detections,
            wrong=1 - counts.correctness,
        ),
        tr(
            "F1 is {f1:.2f} (95 % interval {low:.2f} to {high:.2f}); luck alone would give "
            "{chance:.2f}."
        ).format(f1=counts.f1, low=low, high=high, chance=chance.f1),
    ]
    if counts.correctness - counts.completeness > _IMBALANCE:
        sentences.append(tr("Its main fault is missed trees, so counts from it are too low."))
    elif counts.completeness - counts.correctness > _IMBALANCE:
        sentences.append(tr("Its main fault is false trees, so counts from it are too high."))
    if trees < _FEW_TREES:
        sentences.append(tr("With so few reference trees, these figures are rough."))
    return sentences


def shift_sentence(shift: Shift, applied: bool) -> str:
    if shift.is_clear and applied:
        text = tr("The reference was moved {across} and {up} to fit the canopy.")
    elif shift.is_clear and shift.length < _SMALL_SHIFT:
        text = tr("The reference sits in place: its best fit is only {across} and {up}.")
    elif shift.is_clear:
        text = tr("The reference would fit better {across} and {up}. It was not moved.")
    elif applied and shift.length:
        text = tr(
            "The reference was moved {across} and {up}, but luck could explain that shift, so "
            "the scores may flatter the map."
        )
    else:
        text = tr("No shift between the reference and the detections stands out from luck.")
    across = tr("{0:.1f} m west") if shift.east < 0 else tr("{0:.1f} m east")
    up = tr("{0:.1f} m south") if shift.north < 0 else tr("{0:.1f} m north")
    return text.format(across=across.format(abs(shift.east)), up=up.format(abs(shift.north)))


def rule_sentence(settings: PairingSettings) -> str:
    rules = {
        "distance": tr("Trees pair one to one when they lie within {distance:g} m of each other."),
        "inside": tr("Trees pair one to one when the point of one lies in the other's crown."),
        "overlap": tr("Crowns pair one to one when over half of the smaller lies in the other."),
        "iou": tr("Crowns pair one to one from an intersection over union of {iou:g}."),
        "box_iou": tr(
            "Crowns pair one to one when their bounding boxes reach an intersection over union "
            "of {iou:g}."
        ),
    }
    return rules[settings.rule].format(distance=settings.max_distance, iou=settings.min_iou)


def cautions_for(plot: Plot, found: TreeSet) -> list[str]:
    """Signs that the scores say more about the inputs than about the map."""
    if not (len(plot.reference) and len(found)):
        return []
    far, far_if_swapped = (
        np.isinf(cKDTree(xy).query(found.xy, distance_upper_bound=_FAR)[0])
        for xy in (plot.reference.xy, plot.reference.xy[:, ::-1])
    )
    if far.all() and not far_if_swapped.all():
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
