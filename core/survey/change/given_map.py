"""The user's own crowns, of any number, as the map that a comparison follows."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np

from ...arrays import Array, PathLike
from ...change.stock import height_power, stock_change
from ...engine.job import Job
from ...engine.polygon_store import PolygonStore, RowStore, grouped
from ...engine.sorting import distinct_count
from ...errors import FileError
from ...geometry.polygons import touching
from ...io import field_names
from ...io.crs_checks import no_overlap
from ...io.frame import Frame
from ...io.gdal_api import ogr
from ...io.vectors import BATCH_FEATURES, Layer, whole_polygons
from ...layers.given_tops import LAST_ID, as_id
from ...layers.saving import KEY, kept_names
from ...layers.tree_batch import TreeBatch, batch_path
from ...layers.tree_fields import EVALUATED_AT, height_field, height_reader, stream_trees
from ...raster.views import sample
from ...settings.legend import FATES, REASONS
from ...text import tr
from ..canopy import Canopy
from .earlier_map import STOCK_FIELDS, VERDICT_FIELDS, Rows
from .verdicts import Judged

_WIDEST_CROWN = 150.0
_PROBE_METRES = 150.0
_MISFIT_METRES, _MISFIT_SHARE = 3.0, 0.25
_SAMPLED_TREES = 100_000
# On their way back into the order of the file, verdicts are rows of numbers.
_WORDS = {"status": np.sort(list(FATES)), "reason": np.sort(["", *REASONS])}
_NUMBERS = ("growth", "growth_sd", "height_was", "height_now", "crown_loss", "is_blank")


class GivenMap:
    """It may be the result of an earlier comparison. Only a batch at a time is in memory."""

    def __init__(self, job: Job, source: PathLike, frame: Frame, has_fid: bool) -> None:
        """If the output `has_fid` of its own, that of the input is not carried."""
        self._job, self._trees = job, stream_trees(job, source, frame)
        self._path, own = self._trees.head.path, self._trees.head.fields
        self.count, self.is_multipart = len(self._trees), self._trees.kinds != {ogr.wkbPolygon}
        self.batch_count = self._check_crowns()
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
        #: Metres east and north from the map to the earlier survey.
        self.offset = 0.0, 0.0
        self.blocks: list[Judged] = []

    def placed_on(self, canopy: Canopy) -> GivenMap:
        """File the crowns by block, where the earlier survey has them."""
        job, grid, folder = self._job, canopy.grid, self._job.folder / "given"
        if not self._trees.touches(grid.bounds):
            raise no_overlap(self._path)
        self.offset = self._fitting_offset(canopy) if self._is_continued else self.offset
        store = PolygonStore.empty(folder, grid, job.block_side(grid))
        for start, batch in self._trees.numbered(["status"] * self._is_continued):
            outlines = whole_polygons(batch.geometries).moved(*self.offset)
            near = touching(outlines.boxes(), grid.bounds)
            near = near[~self._was_lost(batch)[near]]
            if len(near):
                outlines = outlines.subset(near)
                middles = np.tile(_middles(outlines.boxes()), 2)
                store.add(outlines, start + near, middles, job.check_cancelled)
        for block in store.blocks():
            job.check_cancelled()
            outlines, numbers = store.read(block)
            self.blocks.append(Judged(batch_path(folder, block)))
            x, y = _middles(outlines.boxes()).T
            TreeBatch(numbers, x, y, {}, outlines).save(self.blocks[-1].crowns)
        return self

    def rows(self) -> Iterator[Rows]:
        store, next_id, misfits, compared = self._filed_verdicts(), self._highest_id + 1, 0, 0
        for start, batch in self._trees.numbered():
            verdicts, heights = self._verdicts(store, start, batch), self._heights(batch)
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
            x, y = _middles(outlines.boxes()).T
            yield Rows(order, x, y, outlines, {"tree_id": ids, **own, **verdicts}, batch.geometries)
        if misfits > _MISFIT_SHARE * compared:
            warning = tr(
                "{path}: {count:,} trees have quite another height in the earlier survey than on "
                "this map. Check that the map belongs to that survey."
            )
            self._job.warn(warning.format(path=self._path, count=misfits))

    def _check_crowns(self) -> int:
        """Returns the number of batches."""
        remedy = tr('Choose the crowns of "Map trees", or leave this input empty.')
        if not self._trees.is_polygons:
            raise FileError(self._path, tr("It holds no crown polygons."), remedy)
        boxes = (whole_polygons(batch.geometries).boxes() for _, batch in self._trees.numbered([]))
        widths = [(each[:, 2:] - each[:, :2]).max() for each in boxes]
        if max(widths) > _WIDEST_CROWN:
            cause = tr("One of its polygons is {width:,.0f} m wide, which is no tree's crown.")
            raise FileError(self._path, cause.format(width=max(widths)), remedy)
        return len(widths)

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
        return highest, self.count - known

    def _power(self, name: str) -> float:
        step = self.count // _SAMPLED_TREES + 1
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

    def _was_lost(self, batch: Layer) -> Array:
        if not self._is_continued:
            return np.zeros(len(batch), dtype=bool)
        return np.array([status == "lost" for status in batch.columns["status"]])

    def _fitting_offset(self, canopy: Canopy) -> tuple[float, float]:
        """The shift of the last comparison, unless this is the survey that the map was made on.

        Where the map fits, the canopy is highest at the middles of its crowns.
        """
        offset = 0.0, 0.0
        for _, batch in self._trees.numbered(["shift_x", "shift_y", "height_now"]):
            east, north = (np.median(np.nan_to_num(batch.numbers(f"shift_{x}"))) for x in "xy")
            offset = float(east), float(north)
            places = _middles(whole_polygons(batch.geometries).boxes())
            places = places[batch.numbers("height_now") > 0]
            places = places[touching(np.tile(places, 2), canopy.grid.bounds)]
            if len(places):
                middle = places[np.hypot(*(places - np.median(places, axis=0)).T).argmin()]
                near = places[np.hypot(*(places - middle).T) < _PROBE_METRES]
                moved, unmoved = (sample(canopy.heights, *(near + x).T) for x in (offset, 0))
                return (0.0, 0.0) if np.nansum(unmoved - moved) > 0 else offset
        return offset

    def _filed_verdicts(self) -> RowStore:
        store = RowStore.empty(self._job.folder / "verdicts", 1 + len(_WORDS) + len(_NUMBERS))
        for block in self.blocks:
            self._job.check_cancelled()
            numbers, found = TreeBatch.load(block.crowns, with_crowns=False).cells, block.verdicts()
            codes = (words.searchsorted(found[name]) for name, words in _WORDS.items())
            rows = np.column_stack([numbers, *codes, *(found[name] for name in _NUMBERS)])
            for key, places in grouped(numbers // BATCH_FEATURES):
                store.add(key, rows[places])
        return store

    def _verdicts(self, store: RowStore, start: int, batch: Layer) -> dict[str, Array]:
        """A tree that was not judged lies beyond the earlier survey, or was lost before it."""
        keys = range(start // BATCH_FEATURES, (start + len(batch) - 1) // BATCH_FEATURES + 1)
        filed = np.concatenate([store.read(key) for key in keys])
        filed = filed[(filed[:, 0] >= start) & (filed[:, 0] < start + len(batch))]
        table = np.full((len(batch), store.width), np.nan)
        table[filed[:, 0].astype(np.intp) - start] = filed
        verdicts = dict(zip((*_WORDS, *_NUMBERS), table.T[1:]))
        is_judged, was_lost = ~np.isnan(table[:, 0]), self._was_lost(batch)
        for name, others in (("status", ("lost", "unsure")), ("reason", ("before", "not_covered"))):
            words = _WORDS[name][np.nan_to_num(verdicts[name]).astype(np.intp)]
            verdicts[name] = np.where(is_judged, words, np.where(was_lost, *others))
        return {**verdicts, "is_blank": verdicts["is_blank"] == 1}


def _middles(boxes: Array) -> Array:
    middles: Array = (boxes[:, :2] + boxes[:, 2:]) / 2
    return middles
