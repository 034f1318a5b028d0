"""The HTML report of an assessment."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import PathLike
from ..assessment.delineation import Delineation, delineation_by_type
from ..assessment.findings import DISTANCES, Findings, SizeClass, by_distance
from ..assessment.plot import Plot
from ..assessment.scores import Counts, ErrorSummary
from ..assessment.shift import Shift
from ..assessment.tree_set import TreeSet
from ..assessment.words import rule_sentence, shift_sentence, verdict
from ..engine.job import Job
from ..raster.grid import Surface
from ..settings.assessment import AssessSettings
from ..text import tr
from ..words.legend import CLASSES, RELATIONS, STATUSES
from .assessment_map import match_map
from .parts import charts, page
from .parts.frame import save_report

_HEIGHT_CLASS, _DBH_CLASS = 5.0, 10.0
_POOR_WDO = 0.1
_MOST_TYPES = 20
_NO_VALUE = "\N{EN DASH}"


@dataclass(frozen=True)
class OtherCounts:
    """What the report shows of other ways to pair the same trees."""

    #: With the estimated shift if it was not applied, and the other way round.
    shifted: Counts | None
    #: For each pair of positions, such as stems and tops, at each of `DISTANCES`.
    by_distance: dict[str, list[Counts]]

    @classmethod
    def of(cls, plot: Plot, detected: TreeSet, shift: Shift, applied: bool) -> OtherCounts:
        shifted, counts = None, {}
        if shift.length and (applied or shift.is_clear):
            shifted = plot.moved(-shift.step if applied else shift.step).outcomes(detected).counts
        if len(plot.reference) and len(detected):
            for start, reference in _positions(plot.reference, tr("Stems"), tr("Centroids")):
                for end, found in _positions(detected, tr("tops"), tr("centroids")):
                    name = tr("{reference} to {detected}").format(reference=start, detected=end)
                    counts[name] = by_distance(replace(plot, reference=reference), found)
        return cls(shifted, counts)


@dataclass(frozen=True)
class Assessment:
    findings: Findings
    others: OtherCounts
    chance: Counts
    shift: Shift
    settings: AssessSettings
    reference_name: str
    detected_name: str
    #: Doubts about the inputs that would make the scores meaningless.
    cautions: list[str]
    #: Whether both inputs hold the very same trees.
    is_copy: bool


def save_assessment_report(
    job: Job, path: PathLike, assessment: Assessment, heights: Surface | None
) -> None:
    findings = assessment.findings
    applied, other = assessment.settings.apply_shift, assessment.others.shifted
    sentences = [shift_sentence(assessment.shift, applied)]
    if other is not None:
        if applied:
            text = tr("Where it was, F1 is {f1:.2f}.")
        else:
            text = tr('With "Move the reference by the estimated shift", F1 would be {f1:.2f}.')
        sentences.append(text.format(f1=other.f1))
    sections = [
        page.verdict(verdict(findings, assessment.chance, assessment.is_copy)),
        *map(page.caution, assessment.cautions),
        *_scores(assessment),
        *match_map(findings, heights),
        page.heading(tr("Shift of the reference")),
        page.paragraph(" ".join(sentences)),
        *_sizes(findings.by_size("height", _HEIGHT_CLASS), tr("By height"), tr("Height (m)")),
        *_sizes(findings.by_size("dbh", _DBH_CLASS), tr("By stem diameter"), tr("DBH (cm)")),
        *_crowns(findings),
        *_errors(findings),
        *_distances(assessment),
        page.heading(tr("Settings")),
        page.table(row for row in assessment.settings.described() if row[1]),
    ]
    title = tr("Accuracy of {detected} against {reference}").format(
        detected=assessment.detected_name, reference=assessment.reference_name
    )
    save_report(job, path, title, sections)


def _number(value: float, pattern: str = ".2f") -> str:
    return _NO_VALUE if math.isnan(value) else format(value, pattern)


def _scores(assessment: Assessment) -> list[str]:
    findings, chance = assessment.findings, assessment.chance
    counts = findings.outcomes.counts
    meanings = {
        "completeness": tr("Completeness: share of the reference trees found"),
        "correctness": tr("Correctness: share of the detections that are real"),
        "quality": tr("Quality: found among found, missed and false"),
        "f1": tr("F1: balance of completeness and correctness"),
    }
    rows = [
        (
            meaning,
            _number(getattr(counts, name)),
            tr("{0:.2f} to {1:.2f}").format(*findings.intervals[name]),
            _number(getattr(chance, name)),
        )
        for name, meaning in meanings.items()
    ]
    figures = [(tr("F1"), _number(counts.f1)), (tr("F1 by luck"), _number(chance.f1))]
    figures += [
        (tr("Trees found"), f"{counts.matched:,}"),
        (tr("Trees missed"), f"{counts.missed:,}"),
        (tr("False detections"), f"{counts.false:,}"),
    ]
    luck = tr(
        "Luck is the score of the same detections moved {length:.0f} m aside. The denser they "
        "are, the higher it gets, so compare maps by their lead over it."
    ).format(length=np.hypot(*findings.plot.displacements()[0]))
    return [
        page.key_figures(figures),
        page.heading(tr("Scores")),
        page.table(rows, (tr("Score"), tr("Value"), tr("95 % interval"), tr("By luck"))),
        page.paragraph(f"{rule_sentence(findings.plot.settings)} {luck}"),
    ]


def _sizes(classes: list[SizeClass], title: str, label: str) -> list[str]:
    if not classes:
        return []
    names = [
        f"{low:g}{_NO_VALUE}{high:g}" if high < math.inf else f"{low:g}+"
        for low, high, _ in classes
    ]
    counts = [size.counts for size in classes]
    # False detections have a size only where the map gives one.
    shown = ["matched", "missed"] + ["false"] * any(c.false for c in counts)
    series = {STATUSES[s][0]: [getattr(c, s) for c in counts] for s in shown}
    rows = [
        (
            name,
            *(f"{getattr(c, status):,}" for status in shown),
            _number(c.completeness if c.matched + c.missed else math.nan),
            *[_number(c.correctness if c.matched + c.false else math.nan)] * ("false" in shown),
        )
        for name, c in zip(names, counts)
    ]
    header = [label, *series, tr("Completeness"), *[tr("Correctness")] * ("false" in shown)]
    chart = charts.bars(names, series, label, tr("Trees"), [STATUSES[s][1] for s in shown])
    return [page.heading(title), chart, page.table(rows, header)]


def _crowns(findings: Findings) -> list[str]:
    if findings.crowns is None or not len(findings.crowns[0]):
        return []
    known, found, fit = findings.crowns
    by_type = delineation_by_type(findings.reference[known], findings.detected[found], fit)
    meanings = {
        "correct": tr("One to one, sharing 60 % or more of each crown"),
        "satisfactory": tr("One to one, sharing less"),
        "merged": tr("Several reference crowns lie in one detection"),
        "split": tr("Several detections lie in one reference crown"),
        "not_found": tr("No detection of its own overlaps it strongly"),
        "false": tr("No reference crown of its own overlaps it strongly"),
    }
    classes = []
    for name, (label, _) in CLASSES.items():
        known, found = fit.reference_class == name, fit.detected_class == name
        classes.append(
            (label, meanings[name], f"{known.sum():,}", f"{known.mean():.0%}", f"{found.sum():,}")
        )
    relations = [(label, np.sum(fit.relation == name)) for name, label in RELATIONS.items()]
    strong = np.sum((fit.relation == "overlap") & fit.overlaps.strong)
    at = list(RELATIONS).index("overlap")
    relations[at : at + 1] = [
        (tr("Strong overlap"), strong),
        (tr("Weak overlap"), relations[at][1] - strong),
    ]
    return [
        page.heading(tr("Crowns")),
        page.table(classes, (tr("Class"), "", tr("Reference"), tr("Share"), tr("Detected"))),
        *_by_type(by_type),
        page.paragraph(tr("How each reference crown lies to its partner or its best overlap:")),
        page.table(((name, f"{n:,}") for name, n in relations), (tr("Relation"), tr("Crowns"))),
    ]


def _by_type(by_type: dict[str | None, Delineation]) -> list[str]:
    shown = [*list(by_type)[:-1][:_MOST_TYPES], None]
    names = [name for name in CLASSES if name != "false"]
    labels = [CLASSES[name][0] for name in names]

    def row(kind: str | None, counts: Counter[str], area: float) -> tuple[str, ...]:
        total = sum(counts.values())
        shares = (f"{counts[n]:,} ({counts[n] / max(total, 1):.1%})" for n in names)
        good = (counts["correct"] + counts["satisfactory"]) / max(total, 1)
        return kind or tr("All"), f"{total:,}", *shares, f"{good:.1%}", _number(area, ".1f")

    header = [tr("Tree type"), tr("Crowns"), *labels, tr("Correct or satisfactory")]
    header.append(tr("Mean crown area (m²)"))
    types = [(kind, by_type[kind]) for kind in shown]
    return [
        page.paragraph(tr("By tree type, counting the reference crowns:")),
        page.table((row(k, t.by_reference, t.reference_area) for k, t in types), header),
        page.paragraph(
            tr(
                "Counting the detections, as Koch et al. (2006) do. A detection that merges "
                "several crowns counts once, so the shares are higher. Crowns that were not found "
                "are added, and false detections are left out:"
            )
        ),
        page.table((row(k, t.by_detection, t.detected_area) for k, t in types), header),
    ]


def _errors(findings: Findings) -> list[str]:
    pairs = findings.matches
    if not len(pairs.cost):
        return []
    labels = {
        "east": tr("Position east (m)"),
        "north": tr("Position north (m)"),
        "distance": tr("Distance (m)"),
        "height": tr("Height (m)"),
        "radius": tr("Crown radius (m)"),
        "dbh": tr("DBH (cm)"),
    }
    rows = [
        (
            labels[name],
            f"{e.pairs:,}",
            _number(e.bias, "+.2f"),
            _number(e.deviation),
            _number(e.rmse),
        )
        for name, e in findings.errors.items()
        if e.pairs
    ]
    sections = [
        page.heading(tr("Errors of the found trees")),
        page.paragraph(tr("Detected minus reference: a positive bias means too large.")),
        page.table(rows, ("", tr("Pairs"), tr("Bias"), tr("Standard deviation"), tr("RMSE"))),
        *_fit_measures(findings),
    ]
    if findings.errors["height"].pairs:
        heights = (
            findings.reference.height[pairs.reference],
            findings.detected.height[pairs.detected],
        )
        sections.append(
            charts.agreement(*heights, tr("Reference height (m)"), tr("Detected height (m)"))
        )
    return sections


def _fit_measures(findings: Findings) -> list[str]:
    labels = {
        "completeness": tr("Area completeness: share of the reference crown that is detected"),
        "correctness": tr("Area correctness: share of the detected crown inside the reference"),
        "of": tr("OF: share of the smaller crown inside the other"),
        "aof": tr("AOF: product of both crowns' shares"),
        "iou": tr("IoU: intersection over union"),
        "wd": tr("WD: closeness of the positions"),
        "wdo": tr("WDO: WD times AOF"),
    }
    values = {name: v[findings.matches.reference] for name, v in findings.measures.items()}
    summaries = {labels[name]: ErrorSummary.of(values[name]) for name in labels if name in values}
    rows = [(label, _number(s.bias), _number(s.deviation)) for label, s in summaries.items()]
    sections = [page.table(rows, (tr("Fit, 1 is ideal"), tr("Mean"), tr("Standard deviation")))]
    if "wdo" in values:
        poor = tr("{count:,} pairs fit poorly, with a WDO under {limit:g}.")
        count = np.count_nonzero(values["wdo"] < _POOR_WDO)
        sections.append(page.paragraph(poor.format(count=count, limit=_POOR_WDO)))
    return sections


def _positions(trees: TreeSet, points: str, centroids: str) -> list[tuple[str, TreeSet]]:
    ways = [(points, trees)] if trees.has_points else []
    return ways + ([(centroids, trees.at_centroids())] if trees.crowns is not None else [])


def _distances(assessment: Assessment) -> list[str]:
    found = assessment.others.by_distance
    if not found:
        return []
    series = {name: [c.quality for c in counts] for name, counts in found.items()}
    rows = [
        (
            name,
            f"{reach:g}",
            f"{c.matched:,}",
            *map(_number, (c.completeness, c.correctness, c.quality, c.f1)),
        )
        for name, counts in found.items()
        for reach, c in zip(DISTANCES, counts)
    ]
    limit = tr("Largest distance (m)")
    scores = tr("Completeness"), tr("Correctness"), tr("Quality"), tr("F1")
    return [
        page.heading(tr("Scores by distance")),
        charts.bars([f"{reach:g}" for reach in DISTANCES], series, limit, tr("Quality")),
        page.table(rows, (tr("Positions"), limit, tr("Pairs"), *scores)),
    ]
