"""A vector input of any size: read once, kept in the work folder, and passed on in batches."""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.scratch import save_arrays, whole_file
from ..engine.stages import Stage
from ..geometry.polygons import around, starts_of, touching
from ..io.frame import Frame
from ..io.tables import TableLayer
from ..io.vectors import (
    BATCH_FEATURES,
    FiledGeometries,
    Geometries,
    Layer,
    LayerReader,
    needs_no_conversion,
)
from .opening import review_layer

_SHAPES = "shapes.wkb"


class Features:
    """Each batch is a `Layer`, in the order of the file. There is always at least one.

    Every pass over the batches checks for a cancel. Where a method takes `fields`, the batches
    may lack the values of all others, which is quicker.
    """

    def __init__(
        self, job: Job, head: Layer, count: int, load: Callable[[int, Collection[str]], Layer]
    ) -> None:
        #: For the path, the frame and the fields; it need not hold any feature.
        self.head = head
        self._job, self._batch_count, self._load = job, count, load

    @classmethod
    def of(cls, job: Job, layer: Layer) -> Features:
        """For a layer that is in memory already."""
        # Each batch of a table would parse whole columns again.
        if isinstance(layer, TableLayer) or len(layer) <= BATCH_FEATURES:
            return cls(job, layer, 1, lambda number, fields: layer)
        return cls(job, layer, -(-len(layer) // BATCH_FEATURES), partial(_part, layer))

    def __len__(self) -> int:
        return self._census[0]

    @property
    def kinds(self) -> set[int]:
        """The WKB types that occur."""
        return self._census[1]

    @property
    def dimensions(self) -> set[int]:
        """0 if there are points, 1 for lines, and 2 for areas."""
        return self._census[2]

    @property
    def is_polygons(self) -> bool:
        return self.dimensions == {2}

    @cached_property
    def bounds(self) -> Bounds:
        """There must be a feature."""
        shapes = (Geometries.of(batch.geometries) for batch in self.batches([]) if len(batch))
        return around(np.array([around(each.boxes()) for each in shapes]))

    def touches(self, bounds: Bounds) -> bool:
        """Whether the box of any feature does."""
        shapes = (Geometries.of(batch.geometries) for batch in self.batches([]))
        return any(len(touching(each.boxes(), bounds)) for each in shapes)

    def batches(self, fields: Collection[str] | None = None) -> Iterator[Layer]:
        for number in range(self._batch_count):
            self._job.check_cancelled()
            yield self._load(number, self.head.fields if fields is None else fields)

    def numbered(self, fields: Collection[str] | None = None) -> Iterator[tuple[int, Layer]]:
        """Each batch that has features, or else an empty one, after the number of its first."""
        start = 0
        for batch in self.batches(fields):
            if len(batch):
                yield start, batch
            start += len(batch)
        if not start:
            yield start, batch

    def tracked(
        self, stage: Stage, fields: Collection[str] | None = None
    ) -> Iterator[tuple[int, Layer]]:
        """Like `numbered`, as a stage of the job."""
        return self._job.track(stage, self.numbered(fields), self._batch_count)

    def changed(self, change: Callable[[Layer], Layer], needs: Collection[str] = ()) -> Features:
        """With `change` applied to each batch. It may drop features and add some, and sees the
        fields that it `needs`."""
        return Features(
            self._job,
            self.head,
            self._batch_count,
            lambda n, fields: change(self._load(n, {*fields, *needs})),
        )

    @cached_property
    def _census(self) -> tuple[int, set[int], set[int]]:
        count, kinds, dimensions = 0, set(), set()
        for batch in self.batches([]):
            shapes = Geometries.of(batch.geometries)
            count += len(shapes)
            kinds.update(np.unique(shapes.kinds).tolist())
            dimensions.update(np.unique(shapes.dimensions).tolist())
        return count, kinds, dimensions


def open_features(
    job: Job, source: PathLike | LayerReader, frame: Frame | None, name: str
) -> Features:
    """Like `open_layer`. `name` is unique in the job."""
    reader = source if isinstance(source, LayerReader) else LayerReader(source)
    folder = job.folder / f"layer_{name}"
    job.reads([reader.path])
    job.begin(Stage.LAYER, job.name_of(reader.path))
    with closing(reader.batches(job.check_cancelled)) as batches:
        count = _save(folder, batches)
    head = reader.placed(frame, job.options.crs)
    features = Features(job, head, count, partial(_load, folder, head))
    if not needs_no_conversion(head.frame, head.crs):
        in_metres = job.folder / f"metres_{name}"
        _save(in_metres, (replace(x, geometries=head.in_metres(x)) for x in features.batches()))
        shutil.rmtree(folder)
        features = Features(job, head, count, partial(_load, in_metres, head))
    review_layer(job, head, is_main=frame is None)
    return features


def _part(layer: Layer, number: int, fields: Collection[str]) -> Layer:
    some, shapes = slice(number * BATCH_FEATURES, (number + 1) * BATCH_FEATURES), layer.geometries
    return replace(
        layer,
        geometries=Geometries(shapes.wkb[some]) if isinstance(shapes, Geometries) else shapes[some],
        columns={name: layer.columns[name][some] for name in fields},
    )


def _save(folder: Path, batches: Iterable[Layer]) -> int:
    """The geometries of all in one file, and the rest in one per batch. Returns their number."""
    count = 0
    with whole_file(folder / _SHAPES) as file:
        for count, batch in enumerate(batches, 1):
            shapes = Geometries.of(batch.geometries)
            starts = starts_of(np.fromiter(map(len, shapes.wkb), np.int64)) + file.tell()
            arrays = {"starts": starts, "kinds": shapes.kinds, "boxes": shapes.boxes()}
            file.write(b"".join(shapes.wkb))
            for place, (name, kind) in enumerate(batch.fields.items()):
                # The geometries as they are stored are mostly the usable ones too.
                if kind is not bytes or batch.columns[name] != shapes.wkb:
                    arrays |= _packed(str(place), batch.columns[name], kind)
            save_arrays(folder / f"{count - 1}.npz", arrays)
    return count


def _load(folder: Path, head: Layer, number: int, fields: Collection[str]) -> Layer:
    keys = {name: str(n) for n, name in enumerate(head.fields) if name in fields}
    with np.load(folder / f"{number}.npz") as stored:
        outline = (stored[key] for key in ("starts", "kinds", "boxes"))
        shapes = FiledGeometries(folder / _SHAPES, *outline)
        columns = {name: _unpacked(stored, key, shapes) for name, key in keys.items()}
        return replace(head, geometries=shapes, columns=columns)


def _packed(key: str, values: list[Any], kind: type) -> dict[str, Array]:
    """Bytes end to end, with a size of -1 for NULL; numbers as they are; all else as JSON."""
    if kind is bytes:
        sizes = np.array([-1 if each is None else len(each) for each in values], np.int64)
        return {key: np.frombuffer(b"".join(filter(None, values)), np.uint8), f"{key}_sizes": sizes}
    if kind in (int, float) and None not in values:
        return {key: np.array(values)}
    return {f"{key}_json": np.frombuffer(json.dumps(values).encode(), np.uint8)}


def _unpacked(stored: Any, key: str, shapes: Geometries) -> list[Any]:
    if f"{key}_sizes" in stored.files:
        data, sizes = stored[key].tobytes(), stored[f"{key}_sizes"]
        places = zip(starts_of(sizes.clip(0)).tolist(), sizes.tolist())
        return [None if size < 0 else data[start : start + size] for start, size in places]
    if key in stored.files:
        return list(stored[key].tolist())
    if f"{key}_json" in stored.files:
        return list(json.loads(stored[f"{key}_json"].tobytes()))
    return list(shapes.wkb)
