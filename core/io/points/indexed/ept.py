"""Entwine point tiles (EPT): an index in JSON and a file for each node, on disk or on the web."""

from __future__ import annotations

import io
import json
from dataclasses import dataclass, field, replace
from pathlib import Path

import laspy
import numpy as np

from ....arrays import Array
from ....errors import FileError
from ....paths import SharedPath
from ....settings.run import Assigned
from ....text import tr
from ...text_files import decoded
from ...web import Address, WebFile
from ..files import (
    PointFile,
    PointPart,
    check_scaling,
    described,
    las_failures,
    needed_fields,
    open_las,
    read_whole,
)
from ..las_crs import read_wkt
from ..las_layout import first_place, read_chunks
from ..las_records import with_mended_records
from ..other_formats import unsupported
from .octrees import LOST_PAGE, NODE, OctreeFile, root_entry, wrong_index

_ROOT_NODE = "ept-data/0-0-0-0.laz"


@dataclass(frozen=True)
class EptFile(OctreeFile):
    #: The first node's header, whose scaling and format all points get.
    head: bytes = field(default=b"", repr=False)
    #: The ending of the index's pages.
    page_ending: str = ".json"

    def identity(self) -> object:
        """Its nodes can change while its description stays the same."""
        return None

    def header(self) -> laspy.LasHeader:
        header = _parsed(self.head)
        # The node's own extent is only a part of the whole.
        header.mins[:2], header.maxs[:2] = self.bounds[:2], self.bounds[2:]
        return header

    def page(self, entry: np.void) -> Array:
        """A page that is lost becomes one node, which fails when it is read like any other."""
        try:
            return self._page(entry)
        except FileError:
            if not entry["key"][0]:
                raise
            return np.array([(entry["key"], 0, LOST_PAGE, 1)], NODE)

    def pieces(self) -> list[PointPart]:
        nodes = np.frombuffer(self.nodes, NODE)
        return [
            PointPart(replace(self, nodes=node.tobytes(), bounds=tuple(box)), 0, int(node["count"]))
            for node, box in zip(nodes, self.squares(nodes["key"]).tolist())
        ]

    def _page(self, entry: np.void) -> Array:
        page = _beside(self.path, f"ept-hierarchy/{_name(entry)}{self.page_ending}")
        if isinstance(page, Address):
            content = page.session.remembered(page, lambda: read_whole(page))
        else:
            content = read_whole(page)
        try:
            rows = [(key.split("-"), 0, 0, count) for key, count in json.loads(content).items()]
            return np.array([(tuple(map(int, key)), *rest) for key, *rest in rows], NODE)
        except (ValueError, TypeError, AttributeError, OverflowError) as error:
            raise _unreadable(page) from error

    def read(self, start: int, count: int, all_fields: bool = True) -> laspy.ScaleAwarePointRecord:
        nodes, model = np.frombuffer(self.nodes, NODE), self.header()
        paths = [_beside(self.path, f"ept-data/{_name(node)}.laz") for node in nodes]
        arrays = []
        try:
            for lost in nodes[nodes["size"] == LOST_PAGE]:
                self._page(lost)
            for node, path, content in zip(nodes, paths, self.each(read_whole, paths)):
                with open_las(path, content) as reader:
                    header, wanted = reader.header, needed_fields(self, all_fields)
                    size = header.point_count
                    if size != node["count"] or header.point_format != model.point_format:
                        raise wrong_index()
                    records = read_chunks(io.BytesIO(content), header, 0, size, wanted)
                    if np.any((header.scales != model.scales) | (header.offsets != model.offsets)):
                        records.change_scaling(model.scales, model.offsets)
                arrays.append(records.array)
        except FileError as error:
            self._check_unchanged()
            cause = tr("One of its files cannot be read: {path}: {cause}")
            cause = cause.format(path=error.path, cause=error.cause)
            raise FileError(self.path, cause, error.remedy) from error
        self._check_unchanged()
        points = np.concatenate(arrays)
        return laspy.ScaleAwarePointRecord(points, model.point_format, model.scales, model.offsets)

    def _check_unchanged(self) -> None:
        """Each node is read only once, so it takes `ept.json` to show that the whole is new."""
        if isinstance(self.path, WebFile):
            self.path.check_unchanged()


def read_ept_header(
    path: Path | WebFile, crs: str, z_unit: float | None, assigned: Assigned
) -> PointFile:
    path = SharedPath(path) if isinstance(path, Path) else path
    try:
        facts = json.loads(decoded(read_whole(path)).content)
        cube, tight = facts["bounds"], facts.get("boundsConforming", facts["bounds"])
        square, bounds = (tuple(float(box[n]) for n in (0, 1, 3, 4)) for box in (cube, tight))
        count, kind = int(facts.get("points", facts.get("numPoints"))), str(facts["dataType"])
        ending = ".json.gz" if facts.get("hierarchyType") == "gzip" else ".json"
        srs = facts.get("srs") or {}
        text = str(srs.get("wkt") or srs.get("wkt2") or "")
        if not text and srs.get("horizontal"):
            vertical = f"+{srs['vertical']}" if srs.get("vertical") else ""
            text = f"{srs.get('authority', 'EPSG')}:{srs['horizontal']}{vertical}"
        stated = read_wkt(text.encode())
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        raise _unreadable(path) from error
    if kind != "laszip":
        raise unsupported(path, f"EPT ({kind})")
    if not (np.isfinite(square).all() and square[2] > square[0] and count >= 0):
        raise _unreadable(path)
    if not count:
        return PointFile(path, 0, (0, 0, 0, 0), "", 1.0)
    first = _beside(path, _ROOT_NODE)
    with las_failures(first):
        head = _head_of(first)
        header = _parsed(head)
        check_scaling(header)
        place = first_place(io.BytesIO(head), header)
    header.mins[:2], header.maxs[:2], header.point_count = bounds[:2], bounds[2:], count
    blank = EptFile(
        path,
        count,
        (0, 0, 0, 0),
        "",
        1.0,
        square=(square[0], square[1], square[2], square[3]),
        root=root_entry(),
        head=head,
        page_ending=ending,
    )
    return described(blank, header, place, crs, z_unit, assigned, stated if stated[0] else None)


def _head_of(node: Path | Address) -> bytes:
    """Its header and its first point."""

    def first_bytes(count: int) -> bytes:
        if isinstance(node, Address):
            return node.opened().read(0, count)
        with open(node, "rb") as file:
            return file.read(count)

    return first_bytes(int.from_bytes(first_bytes(100)[96:], "little") + 20)


def _parsed(head: bytes) -> laspy.LasHeader:
    header = laspy.LasHeader.read_from(with_mended_records(io.BytesIO(head)))
    header.evlrs = None
    return header


def _beside(index: Path | Address, name: str) -> Path | Address:
    return index.joined(name) if isinstance(index, Address) else index.parent / name


def _name(node: np.void) -> str:
    return "-".join(map(str, node["key"].tolist()))


def _unreadable(path: Path | Address) -> FileError:
    return FileError(
        path,
        tr("It is not the readable index of an Entwine point cloud (EPT)."),
        tr("Check the path or address, or build the index again."),
    )
