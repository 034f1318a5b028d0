"""The index that COPC and EPT share: a cube that is halved again and again, with points in each.

laspy's own walk takes one box and one request at a time, and loops on a damaged index.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ....arrays import Array, Bounds
from ....geometry.polygons import around, touching
from ....text import tr
from ...web import Address
from .. import files
from ..files import PointFile, PointPart
from ..las_layout import LayoutError

Item = TypeVar("Item")
Result = TypeVar("Result")

#: As COPC stores a node: its level, x, y and z, where its bytes lie, and its number of points.
NODE: np.dtype[Any] = np.dtype(
    [("key", "<i4", 4), ("offset", "<i8"), ("size", "<i4"), ("count", "<i4")]
)
#: The count of an entry that leads to a further page of the index.
FURTHER_PAGE = -1
#: The size of an entry that stands for a page which cannot be read.
LOST_PAGE = -2
_DEEPEST_LEVEL = 31
# Of the cube's side. Writers sort points into nodes before they round their coordinates.
_SLACK = 1e-5


@dataclass(frozen=True)
class OctreeFile(PointFile):
    """`read` gives all points of `nodes`, which each part has its own of."""

    #: The cube from above.
    square: Bounds = (0.0, 0.0, 0.0, 0.0)
    #: The entry that leads to the first page.
    root: bytes = b""
    nodes: bytes = field(default=b"", repr=False)

    def page(self, entry: np.void) -> Array:
        """The entries of the page that `entry` leads to."""
        raise NotImplementedError

    def parts(self) -> list[PointPart]:
        return self._parts_of(self.nodes_near(None))

    def parts_near(self, boxes: Array) -> list[PointPart]:
        return self._parts_of(self.nodes_near(boxes))

    def squares(self, keys: Array) -> Array:
        """The nodes with these keys (n, 4) from above, as boxes (n, 4)."""
        sides = (self.square[2] - self.square[0]) / 2.0 ** keys[:, :1]
        corners = self.square[:2] + keys[:, 1:3] * sides
        return np.hstack([corners, corners + sides])

    def with_believable_bounds(self, step: float, x: float, y: float) -> PointFile:
        """The cube's, if the stated ones are wrong. Measuring would read a whole country."""
        return self if self.holds(x, y, step) else replace(self, bounds=self.square)

    def nodes_near(self, boxes: Array | None) -> Array:
        """The nodes with points that touch the boxes, or all. Only their pages are read."""
        found, leads = [], np.frombuffer(self.root, NODE)
        seen: set[tuple[int, ...]] = set()
        with files.las_failures(self.path):
            while len(leads):
                keys = set(map(tuple, leads["key"].tolist()))
                if seen & keys:
                    raise wrong_index()
                seen |= keys
                entries = np.concatenate(list(self.each(self.page, list(leads))))
                # COPC marks an entry that is not in use with a level under 0.
                entries = entries[entries["key"][:, 0] >= 0]
                levels, counts = entries["key"][:, 0], entries["count"]
                if ((levels > _DEEPEST_LEVEL) | (counts > self.count)).any():
                    raise wrong_index()
                if boxes is not None and len(entries):
                    slack = _SLACK * (self.square[2] - self.square[0])
                    squares = self.squares(entries["key"]) + slack * np.array([-1, -1, 1, 1])
                    is_near = np.zeros(len(entries), dtype=bool)
                    for box in boxes[touching(boxes, around(squares))]:
                        is_near[touching(squares, tuple(box))] = True
                    entries = entries[is_near]
                found.append(entries[entries["count"] > 0])
                leads = entries[entries["count"] == FURTHER_PAGE]
            nodes = np.concatenate(found)
            is_whole = boxes is None and not (nodes["size"] == LOST_PAGE).any()
            if is_whole and nodes["count"].sum(dtype=np.int64) != self.count:
                raise wrong_index()
        return nodes[np.lexsort((*nodes["key"].T[::-1], nodes["offset"]))]

    def each(self, fetch: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """Like `map`, but several at a time on the web."""
        if isinstance(self.path, Path) or len(items) < 2:
            yield from map(fetch, items)
        elif isinstance(self.path, Address):
            with self.path.session.side_by_side(fetch, items) as results:
                yield from results

    def _parts_of(self, nodes: Array) -> list[PointPart]:
        before = np.cumsum(nodes["count"], dtype=np.int64) - nodes["count"]
        groups = np.split(nodes, np.flatnonzero(np.diff(before // files.PART_POINTS)) + 1)
        return [
            PointPart(replace(self, nodes=group.tobytes()), 0, int(group["count"].sum()))
            for group in groups
            if len(group)
        ]


def root_entry(offset: int = 0, size: int = 0) -> bytes:
    return np.array([((0, 0, 0, 0), offset, size, FURTHER_PAGE)], NODE).tobytes()


def wrong_index() -> LayoutError:
    return LayoutError(tr("its index does not fit its points"))
