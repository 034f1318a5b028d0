"""The trees of one side of a comparison."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..geometry.shapes import Shapes, is_all


@dataclass(frozen=True)
class TreeSet:
    """Parallel arrays in metres, with DBH in centimetres and NaN for the unknown."""

    #: Stems or tops (n, 2); the crowns' centroids where there are none.
    xy: Array
    height: Array
    dbh: Array
    radius: Array
    ids: Array
    #: The species or leaf type as text, empty if unknown.
    kind: Array
    crowns: Shapes | None = None
    #: Whether `xy` holds stems or tops.
    has_points: bool = True

    @classmethod
    def of(cls, xy: Array | None = None, crowns: Shapes | None = None, **known: Array) -> TreeSet:
        """From points, crowns or both, and any of the other arrays by name."""
        places = crowns.centroids if xy is None and crowns is not None else xy
        places = np.asarray(places, dtype=float).reshape(-1, 2)
        unknown = np.full(len(places), np.nan)
        values = {"height": unknown, "dbh": unknown, "radius": unknown}
        values["kind"] = np.full(len(places), "")
        values.update({"ids": np.arange(1, len(places) + 1), **known})
        if crowns is not None:
            values["radius"] = np.sqrt(crowns.areas / np.pi)
        arrays = {name: np.asarray(column) for name, column in values.items()}
        return cls(places, crowns=crowns, has_points=xy is not None, **arrays)

    def __len__(self) -> int:
        return len(self.xy)

    def __getitem__(self, chosen: Array) -> TreeSet:
        if is_all(chosen, len(self)):
            return self
        arrays = (getattr(self, name)[chosen] for name in ("xy", "height", "dbh", "radius", "ids"))
        crowns = None if self.crowns is None else self.crowns[chosen]
        xy, height, dbh, radius, ids = arrays
        return TreeSet(xy, height, dbh, radius, ids, self.kind[chosen], crowns, self.has_points)

    def moved(self, step: Array) -> TreeSet:
        crowns = None if self.crowns is None else self.crowns.moved(step)
        return replace(self, xy=self.xy + step, crowns=crowns)

    def in_order(self) -> TreeSet:
        """Sorted by place and size, so that the order of the features decides no tie."""
        keys = (self.dbh, self.height, self.radius, self.xy[:, 1], self.xy[:, 0])
        return self[np.lexsort((self.ids, *(np.round(key, 4) for key in keys)))]

    def widest(self) -> float:
        """How far any crown reaches from its tree's place, east, west, north or south."""
        if self.crowns is None:
            return 0.0
        return float(
            np.fmax.reduce(np.abs(self.crowns.bounds - np.tile(self.xy, 2)), None, initial=0)
        )

    def at_centroids(self) -> TreeSet:
        if self.crowns is None:
            return self
        return replace(self, xy=self.crowns.centroids, has_points=False)

    def boxed(self) -> TreeSet:
        """With each crown replaced by its bounding box."""
        if self.crowns is None:
            return self
        boxes = Shapes.boxes(self.crowns.bounds)
        radius = np.sqrt(boxes.areas / np.pi)
        return replace(self, crowns=boxes, radius=radius).at_centroids()
