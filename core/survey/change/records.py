"""The fields of the trees that a comparison follows: their own, and the verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array, PathLike
from ...change.stock import height_power, stock_change
from ...engine.job import Job
from ...engine.scratch import load_arrays
from ...engine.sorting import distinct_count
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import Polygons, touching
from ...io import field_names
from ...io.crs_checks import no_overlap
from ...io.gdal_api import ogr
from ...io.vectors import Layer, field_types, whole_polygons
from ...layers.features import Features
from ...layers.given_tops import LAST_ID, as_id
from ...layers.saving import KEY, kept_names
from ...layers.tree_fields import EVALUATED_AT, are_lost, height_field, height_reader, stream_trees
from ...layers.tree_map import Columns, TreeMap
from ...raster.views import sample
from ...text import tr
from ..survey import Survey
from .verdicts import VERDICTS

_WIDEST_CROWN = 150.0
_PROBE_METRES = 150.0
_MISFIT_METRES, _MISFIT_SHARE = 3.0, 0.25
_SAMPLED_TREES = 100_000
#: The fields that a comparison gives every tree.
VERDICT_FIELDS = {
    **dict.fromkeys(("status", "reason"), str),
    **dict.fromkeys(("growth", "growth_sd", "height_was", "height_now", "crown_loss"), float),
    **dict.fromkeys(("shift_x", "shift_y"), float),
}
#: The field for the change in each amount that trees may carry.
STOCK_FIELDS = {"volume_m3": "change_m3", "carbon_kg": "change_kgc"}


class Rows(NamedTuple):
    """Some trees of the output, in the map's coordinates."""

    #: Their places in the file, from 1.
    order: Array
    x: Array
    y: Array
    outlines: Polygons
    columns: Mapping[str, Any]
    #: The user's own geometries, which are written in place of the outlines.
    geometries: Sequence[Any] = ()


def open_earlier_crowns(job: Job, source: PathLike, survey: Survey) -> TreeMap:
    """Filed where the earlier survey has them. They may be the result of an earlier comparison."""
    crowns = stream_trees(job, source, survey.frame)
    path = crowns.head.path
    remedy = tr('Choose the crowns of "Map trees", or leave this input empty.')
    if not crowns.is_polygons:
        raise FileError(path, tr("It holds no crown polygons."), remedy)

    def describe(start: int, batch: Layer, boxes: Array) -> tuple[Array, Columns]:
        if (width := (boxes[:, 2:] - boxes[:, :2]).max()) > _WIDEST_CROWN:
            cause = tr("One of its polygons is {width:,.0f} m wide, which is no tree's crown.")
            raise FileError(path, cause.format(width=width), remedy)
        return ~are_lost(batch), {}

    if not crowns.touches(survey.grid.bounds):
        raise no_overlap(path)
    is_continued = set(VERDICT_FIELDS) <= set(crowns.head.fields)
    offset = _fitting_offset(crowns, survey) if is_continued else (0.0, 0.0)
    side = job.block_side(survey.grid)
    return TreeMap.read(job, crowns, survey.grid, side, describe, ["status"], offset)


class Records:
    """Only a batch of trees at a time is in memory."""

    def __init__(self, job: Job, trees: TreeMap, has_fid: bool) -> None:
        """If the output `has_fid` of its own, that of a layer is not carried."""
        self._job, self.map, self.last_id, self.is_multipart = job, trees, trees.count, False
        if trees.layer is None:
            self.fields = {**field_types(next(trees.batches()).columns), **VERDICT_FIELDS}
            return
        self._trees, self._path, own = trees.layer, trees.layer.head.path, trees.layer.head.fields
        self.is_multipart = self._trees.kinds != {ogr.wkbPolygon}
        self._is_continued = set(VERDICT_FIELDS) <= set(own)
        self._height_field = height_field(self._trees.head, is_map=True)
        self._heights = height_reader(job, self._trees, self._height_field, as_stored=True)
        self._id_field = field_names.find_field(own, field_names.IDS)
        self._highest_id, without_id = self._review_ids()
        self.last_id = self._highest_id + without_id
        #: For each field of a change: the field of the amount, and its power of the height.
        self._stocks = {
            change: (name, self._power(name))
            for amount, change in STOCK_FIELDS.items()
            if (name := field_names.given_field(own, amount))
        }
        self._names = self._carried_names(has_fid)
        carried = {new: own[old] for old, new in self._names.items()}
        stocks = dict.fromkeys(self._stocks, float)
        self.fields = {"tree_id": int, **carried, **VERDICT_FIELDS, **stocks}

    def rows(self) -> Iterator[Rows]:
        if self.map.layer is not None:
            yield from self._rows_of_layer()
            return
        tracked = self._job.track(Stage.WRITE_TREES, self.map.batches(), len(self.map.blocks))
        for batch, block in zip(tracked, self.map.blocks):
            columns = {**batch.columns, **load_arrays(self.map.path(block, VERDICTS))}
            yield Rows(columns["tree_id"], batch.x, batch.y, batch.outlines, columns)

    def _rows_of_layer(self) -> Iterator[Rows]:
        judged, next_id = self.map.by_feature(self._job, VERDICTS), self._highest_id + 1
        misfits = compared = 0
        for start, batch in self._trees.tracked(Stage.WRITE_TREES):
            verdicts, heights = judged(start, len(batch)), self._heights(batch)
            # A tree that was not judged lies beyond the earlier survey, or was lost before it.
            is_judged, was_lost = verdicts["status"] != "", are_lost(batch)
            others = {"status": ("lost", "unsure"), "reason": ("before", "not_covered")}
            for name, words in others.items():
                verdicts[name] = np.where(is_judged, verdicts[name], np.where(was_lost, *words))
            status, was, now = (verdicts[x] for x in ("status", "height_was", "height_now"))
            apart = np.abs(was - (batch.numbers("height_now") if self._is_continued else heights))
            misfits += np.count_nonzero(apart > np.maximum(_MISFIT_METRES, _MISFIT_SHARE * was))
            compared += np.count_nonzero(~np.isnan(apart))
            if EVALUATED_AT in batch.fields:
                heights = batch.numbers(EVALUATED_AT)
            heights = np.where(np.isnan(heights) & (was > 0), was, heights)
            for change, (name, power) in self._stocks.items():
                amount = batch.numbers(name)
                verdicts[change] = stock_change(amount, status, was / heights, now / heights, power)
            ids = self._ids(batch)
            missing = np.flatnonzero(ids < 0)
            ids[missing], next_id = next_id + np.arange(len(missing)), next_id + len(missing)
            own: dict[str, Any] = {new: batch.columns[old] for old, new in self._names.items()}
            outlines, order = whole_polygons(batch.geometries), start + 1 + np.arange(len(batch))
            x, y = outlines.middles().T
            yield Rows(order, x, y, outlines, {"tree_id": ids, **own, **verdicts}, batch.geometries)
        if misfits > _MISFIT_SHARE * compared:
            warning = tr(
                "{path}: {count:,} trees have quite another height in the earlier survey than on "
                "this map. Check that the map belongs to that survey."
            )
            self._job.warn(warning.format(path=self._path, count=misfits))

    def _ids(self, batch: Layer) -> Array:
        """The trees' own whole numbers; -1 for those without one."""
        values = batch.columns[self._id_field] if self._id_field else [None] * len(batch)
        texts = (str(value).removesuffix(".0") for value in values)
        return np.array([int(x) if x.isdecimal() and len(x) < 19 else -1 for x in texts], np.int64)

    def _review_ids(self) -> tuple[int, int]:
        """The highest id that the map has ever had, and the number of trees without one."""
        highest = known = 0

        def own_ids() -> Iterator[Array]:
            nonlocal highest, known
            for batch in self._trees.batches([self._id_field or ""]):
                ids = self._ids(batch)
                ids = ids[ids >= 0]
                highest, known = max(highest, int(ids.max(initial=0))), known + len(ids)
                yield ids

        different = distinct_count(own_ids(), self._job.folder, self._job.check_cancelled)
        if different < known:
            warning = tr("{path}: {count:,} trees repeat the id of another. They keep it.")
            self._job.warn(warning.format(path=self._path, count=known - different))
        if name := self._trees.head.field_named(LAST_ID):
            for batch in self._trees.batches([name]):
                highest = max([highest, *map(as_id, set(batch.columns[name]))])
        return highest, self.map.count - known

    def _power(self, name: str) -> float:
        step = self.map.count // _SAMPLED_TREES + 1
        batches = self._trees.batches([name, self._height_field or name])
        pairs = [
            np.c_[batch.numbers(name), self._heights(batch)][::step].copy() for batch in batches
        ]
        return height_power(*np.concatenate(pairs).T)

    def _carried_names(self, has_fid: bool) -> dict[str, str]:
        """Of an earlier comparison only status and growth stay, as `status_1` and so on."""
        head, history = self._trees.head, {}
        own = [name for name in head.fields if not (has_fid and name.lower() == KEY)]
        if self._is_continued:
            number = next(n for n in count(1) if not head.field_named(f"status_{n}", f"growth_{n}"))
            history = {name: f"{name}_{number}" for name in ("status", "growth")}
            own = [name for name in own if name not in {*VERDICT_FIELDS, *STOCK_FIELDS.values()}]
        # An id that is no whole number lives on in a field of its own.
        name = self._id_field or ""
        is_kept = (
            value is None or number >= 0
            for batch in self._trees.batches([name])
            for value, number in zip(batch.columns[name], self._ids(batch).tolist())
        )
        repeated = [name] if name.lower() == "tree_id" and all(is_kept) else []
        measured = ["tree_id", *VERDICT_FIELDS, *self._stocks]
        return kept_names(self._job, own, measured, repeated) | history


def _fitting_offset(crowns: Features, survey: Survey) -> tuple[float, float]:
    """The shift of the last comparison, unless this is the survey that the map was made on.

    Where the map fits, the canopy is highest at the middles of its crowns.
    """
    offset = 0.0, 0.0
    for _, batch in crowns.numbered(["shift_x", "shift_y", "height_now"]):
        east, north = (np.median(np.nan_to_num(batch.numbers(f"shift_{x}"))) for x in "xy")
        offset = float(east), float(north)
        places = whole_polygons(batch.geometries).middles()
        places = places[batch.numbers("height_now") > 0]
        places = places[touching(np.tile(places, 2), survey.grid.bounds)]
        if len(places):
            middle = places[np.hypot(*(places - np.median(places, axis=0)).T).argmin()]
            near = places[np.hypot(*(places - middle).T) < _PROBE_METRES]
            moved, unmoved = (sample(survey.heights, *(near + x).T) for x in (offset, 0))
            return (0.0, 0.0) if np.nansum(unmoved - moved) > 0 else offset
    return offset
