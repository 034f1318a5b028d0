"""The labels and colours of an assessment, shared by its report and its layers."""

from __future__ import annotations

from ..text import tr

# Blue, orange and purple stay apart for colour-blind readers, and on the canopy's greens.
STATUSES = {
    "matched": (tr("Found"), "#1f8fe5"),
    "missed": (tr("Missed"), "#ff8c1a"),
    "false": (tr("False detection"), "#d6249f"),
    "ignored": (tr("Not counted"), "#a6a6a6"),
}
CLASSES = {
    "correct": (tr("Correct"), "#1f8fe5"),
    "satisfactory": (tr("Satisfactory"), "#9fd3f7"),
    "merged": (tr("Merged"), "#f2d024"),
    "split": (tr("Split"), "#8c6bd1"),
    "not_found": (tr("Not found"), "#ff8c1a"),
    "false": (tr("False detection"), "#d6249f"),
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
