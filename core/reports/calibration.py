"""The HTML report of a calibration."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, PathLike
from ..assessment.findings import Findings
from ..assessment.plot import Plot
from ..assessment.scores import Counts
from ..assessment.search import changes, neighbours
from ..assessment.tree_set import TreeSet
from ..assessment.validation import FOLDS, Validation, cross_validate, f1, lead
from ..assessment.words import rule_sentence
from ..engine.job import Job
from ..raster.grid import Surface
from ..settings.mapping import METHODS, MapSettings
from ..text import tr
from .assessment_map import match_map
from .parts import charts, page
from .parts.frame import save_report

_FEW_TREES = 100
_SLIGHT_LEAD = 0.05


@dataclass(frozen=True)
class Calibration:
    plot: Plot
    #: The default comes first.
    tried: list[MapSettings]
    counts: Array
    validation: Validation
    reference_name: str


def verdict(calibration: Calibration) -> list[str]:
    validation, trees = calibration.validation, calibration.plot.required.sum()
    if validation.chosen:
        conclusion = tr("The calibrated settings beat the default, and were saved.")
    elif validation.beats_noise and not validation.keeps_lead:
        conclusion = tr("The default was kept: other settings gain only by adding lucky tops.")
    else:
        conclusion = tr("The default was kept: no other settings are clearly better.")
    sentences = [
        conclusion,
        tr(
            "On trees that took no part in the search, the best settings score an F1 of "
            "{searched:.2f}, and the default scores {default:.2f}. With these plots, a difference "
            "under {noise:.2f} can be luck."
        ).format(
            searched=f1(validation.held_out[0]),
            default=f1(validation.default[0]),
            noise=validation.noise,
        ),
    ]
    if max(lead(validation.default), lead(validation.held_out)) < _SLIGHT_LEAD:
        sentences.append(
            tr("Both are hardly better than luck. Check the reference's position and heights.")
        )
    elif trees < _FEW_TREES and not validation.chosen:
        sentences.append(tr("With {count} trees only a large gain can show.").format(count=trees))
    return sentences


def save_calibration_report(
    job: Job, path: PathLike, calibration: Calibration, found: TreeSet, heights: Surface
) -> None:
    """`found` are the trees of the saved settings."""
    plot, validation = calibration.plot, calibration.validation
    saved = calibration.tried[validation.chosen]
    figures = [
        (tr("F1 of the default"), f"{f1(validation.default[0]):.3f}"),
        (tr("F1 of the search, cross-validated"), f"{f1(validation.held_out[0]):.3f}"),
        (tr("Reference trees"), f"{plot.required.sum():,}"),
        (tr("Settings tried"), f"{len(calibration.tried):,}"),
    ]
    sections = [
        page.verdict(verdict(calibration)),
        page.key_figures(figures),
        *_scores(calibration),
        page.heading(tr("Saved settings")),
        page.paragraph(tr('Choose the file as "Settings file" in Map trees.')),
        page.table(saved.described() + saved.method_settings.described()),
        *match_map(Findings(plot, plot.pair(plot.prepared(found)), 0.0), heights),
        *_methods(calibration),
        *_folds(calibration),
        page.heading(tr("Settings of the calibration")),
        page.table(row for row in plot.settings.described() if row[1]),
    ]
    title = tr("Calibration on {name}").format(name=calibration.reference_name)
    save_report(job, path, title, sections)


def _scores(calibration: Calibration) -> list[str]:
    validation = calibration.validation
    cases = {
        tr("Default"): validation.default,
        tr("Search, cross-validated"): validation.held_out,
        tr("Best settings on their own trees (optimistic)"): validation.fitted,
    }
    rows = []
    for name, counts in cases.items():
        real, luck = Counts(*counts[0]), Counts(*counts[1])
        scores = real.f1, luck.f1, real.f1 - luck.f1, real.completeness, real.correctness
        rows.append((name, *(f"{score:.3f}" for score in scores)))
    header = "", tr("F1"), tr("By luck"), tr("Lead"), tr("Completeness"), tr("Correctness")
    method = tr(
        "The plots are cut into {folds} parts. Each is scored with the settings that were best on "
        "the others, which is what to expect in similar forest. Luck is the score of the same "
        "detections moved aside, and the lead is F1 minus luck. Settings are chosen only if their "
        "lead is at least the default's."
    ).format(folds=FOLDS)
    return [
        page.heading(tr("Scores")),
        page.table(rows, header),
        page.paragraph(f"{rule_sentence(calibration.plot.settings)} {method}"),
    ]


def _methods(calibration: Calibration) -> list[str]:
    """Each method searched on its own, starting from its own defaults."""
    names = np.array([METHODS[settings.method] for settings in calibration.tried])
    results = {}
    for name in dict.fromkeys(names.tolist()):
        same = np.flatnonzero(names == name)
        similar = neighbours([calibration.tried[number] for number in same])
        results[name] = cross_validate(calibration.counts[same], similar)
    series = {
        tr("Its defaults"): [float(f1(result.default[0])) for result in results.values()],
        tr("Searched, cross-validated"): [float(f1(r.held_out[0])) for r in results.values()],
        tr("By luck"): [float(f1(result.held_out[1])) for result in results.values()],
    }
    rows = [
        (name, np.count_nonzero(names == name), *(f"{score:.3f}" for score in scores))
        for name, *scores in zip(results, *series.values())
    ]
    colours = (*charts.COLOURS[:2], charts.COLOURS[-1])
    return [
        page.heading(tr("Each method on its own")),
        charts.bars(list(results), series, tr("Method"), tr("F1"), colours),
        page.table(rows, (tr("Method"), tr("Settings tried"), *series)),
    ]


def _folds(calibration: Calibration) -> list[str]:
    validation = calibration.validation
    cases = {
        tr("Without part {number}").format(number=number): choice
        for number, choice in enumerate(validation.fold_choices, 1)
    }
    rows = []
    for name, choice in {**cases, tr("On all trees"): validation.best}.items():
        settings = calibration.tried[choice]
        changed = "; ".join(f"{label}: {value}" for label, value in changes(settings))
        rows.append((name, METHODS[settings.method], changed or tr("Its defaults")))
    return [
        page.heading(tr("Best settings of each round")),
        page.paragraph(tr("If they differ widely, many settings suit this forest about equally.")),
        page.table(rows, ("", tr("Method"), tr("Settings"))),
    ]
