"""The layers that an assessment writes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..assessment.findings import Findings
from ..assessment.tree_set import TreeSet
from ..engine.job import Job
from ..engine.second_thread import SecondThread
from ..geometry.overlay import Check, carry_on
from ..io.frame import Frame
from ..io.vectors import (
    FeatureWriter,
    field_types,
    line_wkb,
    multipolygon_wkb,
    point_wkb,
    write_features,
)

Columns = Mapping[str, Array]

_BATCH = 1000
_DECIMALS = 4
_ERROR_FIELDS = {
    "distance": "distance",
    "east": "east_error",
    "north": "north_error",
    "height": "height_error",
    "radius": "radius_error",
    "dbh": "dbh_error",
}
# OF is a reserved word in SQL.
_MEASURE_FIELDS = {"of": "overlap_factor", "aof": "aof", "iou": "iou", "wd": "wd", "wdo": "wdo"}
_MEASURE_FIELDS |= {"completeness": "area_compl", "correctness": "area_corr"}


def start_saving_pairs(
    job: Job,
    beside: SecondThread,
    matches: PathLike | None,
    links: PathLike | None,
    findings: Findings,
    frame: Frame,
) -> Callable[[], None]:
    """Returns what waits for the matches, which take longest."""
    if not (matches or links):
        return carry_on
    known, check = _reference_columns(findings), beside.check
    given = findings, known, frame, check
    wait = beside.start(partial(_save_matches, job.output(matches), *given)) if matches else None
    if links:
        # A line leads from each reference tree to its partner.
        pairs = findings.pairing.pairs
        ends = np.empty_like(findings.reference.xy)
        ends[pairs.reference] = findings.detected.xy[pairs.detected]

        def lines(rows: Array) -> list[bytes]:
            return line_wkb(findings.reference.xy[rows], ends[rows], frame)

        with write_features(job.output(links), "line", frame.crs, _fields(findings), check) as out:
            _write(check, out, known, lines, pairs.reference)
    return wait or carry_on


def _save_matches(
    path: Path, findings: Findings, known: Columns, frame: Frame, check: Check
) -> None:
    """A feature for each reference tree, and for each detection without a partner."""
    found, status = findings.detected, findings.pairing.detected_status
    own = {"status": status, "det_id": found.ids, "det_height": found.height}
    if findings.crowns is not None:
        own["class"] = _scattered(len(found), findings.crowns[1], findings.crowns[2].detected_class)
    alone = np.setdiff1d(np.arange(len(found)), findings.pairing.pairs.detected)
    sides = (findings.reference, known), (found[alone], {k: v[alone] for k, v in own.items()})
    present = [trees for trees in (findings.reference, findings.detected) if len(trees)]
    as_crowns = present and all(trees.crowns is not None for trees in present)

    def shapes(trees: TreeSet, rows: Array) -> list[bytes]:
        x, y = trees.xy[rows].T
        return _crown_wkb(trees[rows], frame) if as_crowns else point_wkb(x, y, frame)

    geometry = "multipolygon" if as_crowns else "point"
    with write_features(path, geometry, frame.crs, _fields(findings), check) as writer:
        for trees, columns in sides:
            _write(check, writer, columns, partial(shapes, trees))


def save_reference_crowns(job: Job, path: PathLike | None, trees: TreeSet, frame: Frame) -> None:
    """The reference crowns as they were compared; an empty layer where there are none."""
    if not path:
        return
    trees = trees[~np.isnan(trees.radius) & (trees.crowns is not None)]
    columns = {
        "ref_id": trees.ids,
        "height": trees.height,
        "dbh_cm": trees.dbh,
        "area": np.pi * trees.radius**2,
    }
    with write_features(
        job.output(path), "multipolygon", frame.crs, field_types(columns), job.check_cancelled
    ) as writer:
        _write(job.check_cancelled, writer, columns, lambda rows: _crown_wkb(trees[rows], frame))


def _write(
    check: Check,
    writer: FeatureWriter,
    columns: Columns,
    shapes: Callable[..., list[bytes]],
    chosen: Array | None = None,
) -> None:
    """The `chosen` rows, or all."""
    chosen = np.arange(len(next(iter(columns.values())))) if chosen is None else chosen
    for start in range(0, len(chosen), _BATCH):
        check()
        rows = chosen[start : start + _BATCH]
        values = {
            name: column[rows].round(_DECIMALS) if column.dtype.kind == "f" else column[rows]
            for name, column in columns.items()
        }
        writer.add(shapes(rows), values)


def _crown_wkb(trees: TreeSet, frame: Frame) -> list[bytes]:
    return multipolygon_wkb(*trees.crowns.polygons(), frame) if trees.crowns else []


def _fields(findings: Findings) -> dict[str, type]:
    """The same for any input, so that a model can rely on them."""
    ids = field_types({"ref_id": findings.reference.ids, "det_id": findings.detected.ids})
    sizes = ("ref_height", "det_height", "ref_dbh_cm", *_ERROR_FIELDS.values())
    return {
        "status": str,
        **ids,
        **dict.fromkeys(sizes, float),
        "class": str,
        "near_id": ids["det_id"],
        "relation": str,
        "strength": str,
        **dict.fromkeys(_MEASURE_FIELDS.values(), float),
    }


def _scattered(count: int, rows: Array, values: Array) -> Array:
    """`values` at `rows`, and NULL elsewhere."""
    column = np.full(count, np.nan) if values.dtype.kind == "f" else np.full(count, None)
    column[rows] = values
    return column


def _reference_columns(findings: Findings) -> dict[str, Array]:
    trees, detected, pairs = findings.reference, findings.detected, findings.pairing.pairs
    paired = {
        "det_id": detected.ids[pairs.detected],
        "det_height": detected.height[pairs.detected],
        **{_ERROR_FIELDS[name]: v for name, v in findings.differences(pairs).items()},
    }
    columns = {
        "status": findings.pairing.reference_status,
        "ref_id": trees.ids,
        "ref_height": trees.height,
        "ref_dbh_cm": trees.dbh,
        **{name: _scattered(len(trees), pairs.reference, v) for name, v in paired.items()},
        **{_MEASURE_FIELDS[name]: values for name, values in findings.measures.items()},
    }
    if findings.crowns is not None:
        rows, others, fit = findings.crowns
        near, overlapping = fit.counterpart >= 0, ~np.isin(fit.relation, ["disjoint", "touch"])
        strength = np.array(["weak", "strong"], object)[fit.overlaps.strong.astype(np.intp)]
        of_crowns = {
            "class": (rows, fit.reference_class),
            "relation": (rows, fit.relation),
            "near_id": (rows[near], detected.ids[others[fit.counterpart[near]]]),
            "strength": (rows[overlapping], strength[overlapping]),
        }
        columns.update({name: _scattered(len(trees), *given) for name, given in of_crowns.items()})
    return columns
