"""Cloud-optimised point clouds (COPC): LAZ files with an index, on disk or on the web."""

from __future__ import annotations

import struct
from dataclasses import dataclass, fields
from typing import Any

import laspy
import numpy as np

from ....arrays import Array
from ....errors import FileError
from ....settings.run import Assigned
from ...web import WebFile, no_ranges
from ..files import (
    PointFile,
    PointPart,
    check_scaling,
    described,
    las_failures,
    needed_fields,
    open_las,
)
from ..las_crs import stated_crs
from ..las_layout import check_records, chunk_places, cut_short, decode_chunks, first_place
from ..las_records import with_mended_records
from .octrees import NODE, OctreeFile, root_entry, wrong_index

# The format fixes the place of its first record.
_MARK_AT, _MARK = 377, b"copc\0"
_EXTENDED_RECORD = struct.Struct("<2x16s2xQ32x")


def is_copc(start: bytes) -> bool:
    return start.startswith(b"LASF") and start[_MARK_AT:].startswith(_MARK)


@dataclass(frozen=True)
class CopcFile(OctreeFile):
    def header(self) -> laspy.LasHeader:
        return _web_header(self.path) if isinstance(self.path, WebFile) else super().header()

    def page(self, entry: np.void) -> Array:
        start, size = int(entry["offset"]), int(entry["size"])
        data = (self.path.read_once if isinstance(self.path, WebFile) else self._bytes)(start, size)
        if len(data) != size:
            raise cut_short()
        return np.frombuffer(data, NODE)

    def read(self, start: int, count: int, all_fields: bool = True) -> laspy.ScaleAwarePointRecord:
        nodes, header = np.frombuffer(self.nodes, NODE), self.header()
        ends = nodes["offset"] + nodes["size"]
        runs = np.split(nodes, np.flatnonzero(nodes["offset"][1:] != ends[:-1]) + 1)
        spans = [(int(run["offset"][0]), int(run["size"].sum(dtype=np.int64))) for run in runs]
        with las_failures(self.path):
            data = b"".join(self.each(lambda span: self._bytes(*span), spans))
            if len(data) != nodes["size"].sum(dtype=np.int64):
                raise cut_short()
            # Each chunk states its count after its first point.
            at = np.cumsum(nodes["size"], dtype=np.int64) - nodes["size"] + header.point_format.size
            stated = np.frombuffer(data, np.uint8)[at[:, None] + np.arange(4)].view("<i4")
            if (stated.ravel() != nodes["count"]).any():
                raise wrong_index()
            table = list(zip(nodes["count"].tolist(), nodes["size"].tolist()))
            return decode_chunks(data, header, table, needed_fields(self, all_fields))

    def _bytes(self, start: int, count: int) -> bytes:
        if min(start, count) < 0:
            raise wrong_index()
        if isinstance(self.path, WebFile):
            return self.path.read(start, count)
        with open(self.path, "rb") as file:
            file.seek(start)
            return file.read(count)


@dataclass(frozen=True)
class LocalCopcFile(PointFile):
    """A plain LAZ file, unless only an area is wanted and the index proves sound.

    Programs that do not know COPC keep its records when they rewrite the points.
    """

    def parts_near(self, boxes: Array) -> list[PointPart]:
        try:
            with open_las(self.path) as reader, open(self.path, "rb") as stream:
                own = {each.name: getattr(self, each.name) for each in fields(self)}
                indexed = CopcFile(**own, **_index(reader.header, self.bounds))
                chunks = set(chunk_places(stream, reader.header))
            nodes = indexed.nodes_near(None)
            if chunks.issuperset(nodes[["offset", "size", "count"]].tolist()):
                return indexed.parts_near(boxes)
        except FileError:
            pass
        return self.parts()


def read_web_copc_header(
    file: WebFile, crs: str, z_unit: float | None, assigned: Assigned
) -> PointFile:
    if not file.has_ranges:
        raise no_ranges(file)
    header = _web_header(file)
    with las_failures(file):
        check_scaling(header)
        count = int(header.point_count)
        place = first_place(file.stream(), header) if count else (0.0, 0.0)
        blank = CopcFile(file, count, (0, 0, 0, 0), "", 1.0, **_index(header, place * 2))
    return described(blank, header, place, crs, z_unit, assigned)


def _index(header: laspy.LasHeader, held: tuple[float, ...]) -> dict[str, Any]:
    """The fields of an `OctreeFile`, whose cube must hold the box `held`."""
    (info,) = header.vlrs.get("CopcInfoVlr")
    low, high = info.center[:2] - info.halfsize, info.center[:2] + info.halfsize
    step = np.abs(header.scales[:2])
    if not ((low - step <= held[:2]) & (high + step >= held[2:])).all():
        raise wrong_index()
    root = root_entry(info.hierarchy_root_offset, info.hierarchy_root_size)
    return {"square": (*low.tolist(), *high.tolist()), "root": root}


def _web_header(file: WebFile) -> laspy.LasHeader:
    """Without the index, which laspy would fetch whole among the records at the end."""
    with las_failures(file), file.stream() as stream:
        check_records(stream, at_end=False)
        with laspy.open(with_mended_records(stream), closefd=False, read_evlrs=False) as reader:
            header = reader.header
        header.evlrs = laspy.vlrs.vlrlist.VLRList()
        if not stated_crs(header)[0]:
            position = header.start_of_first_evlr
            for _ in range(header.number_of_evlrs):
                stream.seek(position)
                owner, size = _EXTENDED_RECORD.unpack(stream.read(_EXTENDED_RECORD.size))
                if not owner.startswith(_MARK):
                    stream.seek(position)
                    header.evlrs.extend(
                        laspy.vlrs.vlrlist.VLRList.read_from(stream, 1, extended=True)
                    )
                position += _EXTENDED_RECORD.size + size
        return header
