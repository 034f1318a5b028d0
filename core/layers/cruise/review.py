"""Telling users what their figures rest on: which plots, species, heights and equations."""

from __future__ import annotations

import numpy as np

from ...inventory.plots import FieldTrees, tree_values
from ...text import tr
from .cruise import Cruise
from .findings import Problem
from .own_tables import warn_of_idle_equations

_LISTED = 20
# Trees beyond an equation's range are worth a warning from this share of the result.
_MUCH_BEYOND = 0.1


def review(cruise: Cruise) -> None:
    """Once the plots have been held against the scan, if there is one."""
    trees, job, names = cruise.trees, cruise.findings.job, np.array(cruise.plots.names)
    if trees is None or cruise.measured is None:
        return
    note = tr("{trees:,} field trees count, on {plots:,} plots.")
    job.info(note.format(trees=len(trees), plots=len(names)))
    stated = tr("{count} plots have no field trees, and only the values that they state: {names}.")
    empty = tr("{count} plots have no field trees and count as empty: {names}.")
    is_empty = ~(cruise.has_rows | cruise.unmeasured | cruise.set_aside)
    for chosen, note in ((cruise.unmeasured, stated), (is_empty, empty)):
        if chosen.any():
            job.warn(note.format(count=chosen.sum(), names=", ".join(names[chosen][:_LISTED])))
    if not len(trees):
        return
    if np.isnan(trees.height).any():
        job.warn(tr("Hardly any field tree has a height, so the volume stays empty."))
    elif filled := np.count_nonzero(np.isnan(cruise.measured.height)):
        note = tr("{count:,} missing heights are filled from each plot's height curve.")
        if len(cruise.canopies):
            note = tr(
                "{count:,} missing heights come from each plot's curve, anchored to the scan."
            )
        cruise.findings.read_as(note.format(count=filled))
    _review_species(cruise, trees)
    _review_ranges(cruise, trees)
    warn_of_idle_equations(job, cruise.allometry, trees.species)


def _review_species(cruise: Cruise, trees: FieldTrees) -> None:
    findings, areas = cruise.findings, np.bincount(trees.kind, None, len(trees.species))
    unknown = [x.name for x, area in zip(trees.species, areas) if area and x.name and not x.group]
    shown = ", ".join(unknown[:_LISTED])
    if cruise.lacks_biomass:
        note = tr(
            "Which of these species are conifers: {names}? They hold {share:.0%} of the basal "
            "area, so biomass, carbon and the conifers' share stay empty. Name them under "
            '"Further species that are conifers" (CONIFER_VALUES, or "none"), or give your own '
            "species."
        )
        findings.job.warn(note.format(names=shown, share=cruise.unknown_share))
        cause, action = tr("The species is not known."), tr("Biomass and carbon stay empty.")
        sheet, column = findings.sheets[0].name, findings.sheets[0].roles.get("species", "")
        findings.problems += [Problem(sheet, None, "", column, x, cause, action) for x in unknown]
    elif unknown:
        note = tr("These species are not known and count as broadleaves: {names}.")
        findings.read_as(note.format(names=shown))
    elif not cruise.knows_leaf_types:
        findings.read_as(tr("The trees have no species, so general equations are used."))


def _review_ranges(cruise: Cruise, trees: FieldTrees) -> None:
    amounts = tree_values(trees, cruise.allometry)
    note = tr(
        "{count:,} trees, with {share:.0%} of the {quantity}, are thicker than any that their "
        "equation was fitted to."
    )
    for quantity, name, title in (
        ("volume", "volume_m3", tr("volume")),
        ("biomass", "biomass_kg", tr("biomass")),
    ):
        most = np.array([cruise.allometry.equation(quantity, x).most_dbh for x in trees.species])
        each = np.nan_to_num(amounts[name]) * trees.per_hectare
        if (beyond := trees.dbh > most[trees.kind]).any() and each.any():
            share = each[beyond].sum() / each.sum()
            text = note.format(count=beyond.sum(), share=share, quantity=title)
            cruise.findings.read_as(text, is_warning=share > _MUCH_BEYOND)
