"""A GeoPackage's spatial index, packed in bulk. Row by row it takes longer than the features.

SQLite keeps an R-tree in three tables: the nodes, each feature's leaf and each node's parent. A
node is the tree's depth (in the root only), a count, and that many cells, all big-endian.
"""

from __future__ import annotations

import math
import sqlite3

import numpy as np

from ...arrays import Array
from .sql import insert_rows, quoted

_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_ROOT, _HEAD_BYTES = 1, 4
_OUTWARD = np.array([-1, 1, -1, 1], np.float32)
_PACKED_TOGETHER = 20_000


class SpatialIndex:
    """Fills an empty R-tree. Only one box per leaf stays in memory."""

    def __init__(self, database: sqlite3.Connection, name: str) -> None:
        self._database, self._name = database, name
        nodes = quoted(f"{name}_node")
        (self._node_bytes,) = database.execute(f"SELECT length(data) FROM {nodes}").fetchone()  # noqa: S608 # nosec B608
        self._capacity = (self._node_bytes - _HEAD_BYTES) // _CELL.itemsize
        self._waiting: list[tuple[Array, Array]] = []
        self._leaves: list[tuple[Array, Array]] = []
        self._waiting_count, self._next_node = 0, _ROOT + 1

    def add(self, ids: Array, boxes: Array) -> None:
        """`boxes` (n, 4) are west, east, south and north."""
        limit = np.finfo(np.float32).max
        rounded = boxes.clip(-limit, limit).astype(np.float32)
        is_short = (rounded - boxes) * _OUTWARD < 0
        np.nextafter(rounded, _OUTWARD * limit, out=rounded, where=is_short)
        self._waiting.append((ids, rounded))
        self._waiting_count += len(ids)
        if self._waiting_count >= _PACKED_TOGETHER:
            self._pack_waiting()

    def finish(self) -> None:
        # SQLite takes a root with a single child node for damage.
        if self._waiting_count > (0 if self._leaves else self._capacity):
            self._pack_waiting()
        depth, (ids, boxes) = int(bool(self._leaves)), _joined(self._leaves or self._waiting)
        while len(ids) > self._capacity:
            ids, boxes = self._pack(ids, boxes, depth)
            depth += 1
        if len(ids):
            self._store(np.array([_ROOT]), np.zeros(len(ids), np.intp), ids, boxes, depth)

    def _pack_waiting(self) -> None:
        self._leaves.append(self._pack(*_joined(self._waiting), 0))
        self._waiting, self._waiting_count = [], 0

    def _pack(self, ids: Array, boxes: Array, depth: int) -> tuple[Array, Array]:
        """Sort into strips and each strip into nodes. Returns the nodes' ids and boxes."""
        count = -(-len(ids) // self._capacity)
        node = np.arange(len(ids), dtype=np.int64) * count // len(ids)
        order = np.argsort(boxes[:, 0], kind="stable")
        order = order[np.lexsort((boxes[order, 2], node // math.isqrt(count)))]
        nodes, boxes = self._next_node + np.arange(count), boxes[order]
        self._next_node += count
        self._store(nodes, node, ids[order], boxes, depth)
        starts = node.searchsorted(np.arange(count))
        return nodes, np.maximum.reduceat(boxes * _OUTWARD, starts) * _OUTWARD

    def _store(self, nodes: Array, node: Array, ids: Array, boxes: Array, depth: int) -> None:
        """`node` ascends, and tells for each cell which of the `nodes` holds it."""
        layout = {
            "names": ["depth", "count", "cells"],
            "formats": [">u2", ">u2", (_CELL, self._capacity)],
            "itemsize": self._node_bytes,
        }
        records = np.zeros(len(nodes), np.dtype(layout))  # type: ignore[call-overload]
        records["depth"], records["count"] = depth * (nodes == _ROOT), np.bincount(node)
        place = np.arange(len(node)) - node.searchsorted(node)
        records["cells"]["id"][node, place], records["cells"]["box"][node, place] = ids, boxes
        self._insert("node", nodes, records.view(f"V{self._node_bytes}"))
        order = np.argsort(ids)
        self._insert("parent" if depth else "rowid", ids[order], nodes[node[order]])

    def _insert(self, table: str, *columns: Array) -> None:
        insert_rows(self._database, quoted(f"{self._name}_{table}"), columns, "REPLACE")


def _joined(parts: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    ids, boxes = zip((np.empty(0, np.int64), np.empty((0, 4), np.float32)), *parts)
    return np.concatenate(ids), np.concatenate(boxes)
