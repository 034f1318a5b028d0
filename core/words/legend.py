"""The labels and colours that a report shares with its layers."""

from __future__ import annotations

from ..text import tr

# Each set stays apart for colour-blind readers, which a test checks.
STATUSES = {
    "matched": (tr("Found"), "#1f8fe5"),
    "missed": (tr("Missed"), "#ffc61a"),
    "false": (tr("False detection"), "#e0301e"),
    "ignored": (tr("Not counted"), "#bdbdbd"),
}
CLASSES = {
    "correct": (tr("Correct"), "#1f8fe5"),
    "satisfactory": (tr("Satisfactory"), "#9fd3f7"),
    "merged": (tr("Merged"), "#fff7d6"),
    "split": (tr("Split"), "#4b2483"),
    "not_found": (tr("Not found"), "#ffc61a"),
    "false": (tr("False detection"), "#e0301e"),
}
FATES = {
    "standing": (tr("Standing"), "#e3efd3"),
    "damaged": (tr("Damaged"), "#ffc61a"),
    "lost": (tr("Lost"), "#e0301e"),
    "new": (tr("New"), "#1f8fe5"),
    "unsure": (tr("Unsure"), "#858585"),
}
REASONS = {
    "not_covered": tr("One survey does not cover it"),
    "later_only": tr("Only the later survey covers it"),
    "few_points": tr("Too few points to tell"),
    "not_seen": tr("The earlier survey does not show it"),
    "at_edge": tr("It is gone, but may be a limb of a tree beyond the survey"),
    "overgrown": tr("A neighbour has grown over it"),
    "top": tr("Its top has broken or died"),
    "crown": tr("Part of its crown is gone"),
    "grown": tr("It has grown up"),
    "uncovered": tr("It stood under or beside a lost tree"),
    "before": tr("It was lost before the earlier survey"),
}
STAND_CHANGES = {
    "area_ha": tr("Area (ha)"),
    "compared_ha": tr("Compared area (ha)"),
    **{status: label for status, (label, _) in FATES.items()},
    "lost_pct": tr("Lost (% of trees)"),
    "growth": tr("Mean height growth (m)"),
    "lost_m3": tr("Volume lost (m³)"),
    "grow_m3": tr("Volume growth (m³)"),
    "lost_tc": tr("Carbon lost (t)"),
    "grow_tc": tr("Carbon growth (t)"),
    "lost_m3_ha": tr("Volume lost (m³/ha)"),
    "grow_m3_ha": tr("Volume growth (m³/ha)"),
    "lost_tc_ha": tr("Carbon lost (t/ha)"),
    "grow_tc_ha": tr("Carbon growth (t/ha)"),
}
RELATIONS = {
    "equal": tr("Equal"),
    "covers": tr("Covers the detection"),
    "contains": tr("Contains the detection"),
    "covered_by": tr("Covered by the detection"),
    "contained_by": tr("Contained by the detection"),
    "overlap": tr("Overlap"),
    "touch": tr("Touch"),
    "disjoint": tr("Disjoint"),
}
