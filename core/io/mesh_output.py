"""Writing crown models as glTF or OBJ, a named object per tree, a batch at a time.

Viewers compute in 32 bits, in which map coordinates are good to half a metre. So vertices are
metres from an origin that the file states. As both formats expect, x is east, y up and z south.
"""

from __future__ import annotations

import json
import shutil
import struct
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple
from urllib.parse import quote

import numpy as np

from ..arrays import Array, PathLike
from ..errors import FileError
from ..geometry.prisms import Prisms, faces
from ..text import tr

#: Gets the ids of some trees and their prisms.
MeshWriter = Callable[[Array, Prisms], None]

# What each tree adds to the lists of a glTF document. 5126 is float, and 5125 unsigned int.
_ENTRIES = {
    "nodes": b'{"name":"tree_%d","mesh":%d,"translation":[%r,%r,%r]}',
    "meshes": (
        b'{"name":"tree_%d","primitives":'
        b'[{"attributes":{"POSITION":%d},"indices":%d,"material":%d}]}'
    ),
    "accessors": (
        b'{"bufferView":0,"componentType":5126,"type":"VEC3","count":%d,'
        b'"byteOffset":%d,"min":[%r,%r,%r],"max":[%r,%r,%r]},'
        b'{"bufferView":1,"componentType":5125,"type":"SCALAR","count":%d}'
    ),
}
_VERTEX_BUFFER, _INDEX_BUFFER = 34962, 34963
_LARGEST_GLB = 2**32 - 1
# Linear red, green and blue. Neighbouring trees mostly get different ones.
_COLOURS = (
    (0.03, 0.2, 0.06),
    (0.2, 0.42, 0.07),
    (0.05, 0.33, 0.22),
    (0.48, 0.5, 0.08),
    (0.1, 0.3, 0.03),
    (0.55, 0.33, 0.05),
    (0.27, 0.55, 0.25),
)


class Origin(NamedTuple):
    """Where the mesh's zero lies, in metres."""

    east: float
    north: float
    elevation: float
    #: WKT of the CRS whose coordinates, in metres, these are; empty if unknown.
    crs: str


def check_mesh_output(path: PathLike) -> None:
    if Path(path).suffix.lower() not in (".glb", ".gltf", ".obj"):
        raise FileError(
            path,
            tr("A mesh can only be written as glTF or OBJ."),
            tr("End the name in .glb, .gltf or .obj."),
        )


@contextmanager
def write_mesh(path: Path, origin: Origin, sides: int) -> Iterator[MeshWriter]:
    """A .gltf gets a .bin beside it."""
    check_mesh_output(path)
    with ExitStack() as stack:
        if path.suffix.lower() == ".obj":
            yield _Obj(stack.enter_context(open(path, "wb")), origin, sides).add
        else:
            gltf = _Gltf(
                lambda: stack.enter_context(tempfile.TemporaryFile(dir=path.parent)), origin, sides
            )
            yield gltf.add
            gltf.save(path)


def _local_vertices(prisms: Prisms, origin: Origin) -> Array:
    """Shape (3, n)."""
    east, north, up = (v - zero for v, zero in zip(prisms.vertices().reshape(-1, 3).T, origin[:3]))
    return np.array([east, up, -north])


class _Obj:
    def __init__(self, file: IO[bytes], origin: Origin, sides: int) -> None:
        self._file, self._origin, self._sides, self._written = file, origin, sides, 0
        file.write(b"# Crownwise. Metres from the origin; x is east, y is up, z is south.\n")
        file.write("# origin east {:.3f} north {:.3f} elevation {:.3f}\n".format(*origin).encode())

    def add(self, ids: Array, prisms: Prisms) -> None:
        count, corners = len(prisms.top), 2 * self._sides
        millimetres = np.rint(_local_vertices(prisms, self._origin).T * 1000).astype(np.int64)
        vertices = _lines(b"v", _digits(millimetres, 3)).reshape(count, -1)
        numbers = _digits(self._written + 1 + np.arange(count * corners).reshape(count, corners), 0)
        polygons = np.hstack([_lines(b"f", numbers[:, face]) for face in faces(self._sides)])
        self._written += count * corners
        starts = prisms.starts.tolist()
        for tree, start, end in zip(ids.tolist(), starts, starts[1:]):
            text = (
                b"o tree_%d\n" % tree
                + vertices[start:end].tobytes()
                + polygons[start:end].tobytes()
            )
            self._file.write(text.translate(None, b"\0"))


def _digits(numbers: Array, decimals: int) -> Array:
    """The text of whole numbers / 10 ** `decimals` after a space, along a new axis of bytes.

    All have one width, with zero bytes where there is nothing to write.
    """
    rest = np.abs(numbers)
    largest = int(rest.max(initial=0))
    rest = rest.astype(np.min_scalar_type(largest))
    columns = []
    for place in range(max(len(str(largest)), decimals + 1)):
        if decimals and place == decimals:
            columns.append(np.full(numbers.shape, ord("."), np.uint8))
        shown = (rest > 0) | (place <= decimals)
        rest, digit = np.divmod(rest, 10)
        columns.append((digit.astype(np.uint8) + ord("0")) * shown)
    columns += [(numbers < 0) * np.uint8(ord("-")), np.full(numbers.shape, ord(" "), np.uint8)]
    return np.stack(columns[::-1], axis=-1)


def _lines(letter: bytes, words: Array) -> Array:
    """A row of bytes for each row of `words`."""
    first, last = (np.full((len(words), 1), ord(mark), np.uint8) for mark in (letter, b"\n"))
    return np.hstack([first, words.reshape(len(words), -1), last])


class _Gltf:
    """Each list of the document grows in a temporary file, so memory stays flat."""

    def __init__(self, temporary: Callable[[], IO[bytes]], origin: Origin, sides: int) -> None:
        self._origin, self._sides = origin, sides
        self._binary, self._document = temporary(), temporary()
        self._lists = {name: temporary() for name in _ENTRIES}
        self._trees = self._most_prisms = 0
        fans = [(f[0], b, c) for f in faces(sides) for b, c in zip(f[1:], f[2:])]
        self._triangles = np.ravel(fans)

    def add(self, ids: Array, prisms: Prisms) -> None:
        vertices, starts = _local_vertices(prisms, self._origin), prisms.starts * 2 * self._sides
        # Each tree is placed by its node, so that its own vertices stay small in any survey.
        shift = np.rint(vertices[:, starts[:-1]])
        vertices = (vertices - np.repeat(shift, np.diff(starts), axis=1)).astype("<f4")
        limits = np.vstack([f.reduceat(vertices, starts[:-1], 1) for f in (np.minimum, np.maximum)])
        index, sizes = self._trees + np.arange(len(ids)), np.diff(prisms.starts)
        offsets, indices = self._binary.tell() + 12 * starts[:-1], sizes * len(self._triangles)
        self._binary.write(np.column_stack(vertices).data)
        columns = {
            "nodes": (ids, index, *shift),
            "meshes": (ids, 2 * index, 2 * index + 1, ids % len(_COLOURS)),
            "accessors": (np.diff(starts), offsets, *limits, indices),
        }
        for name, file in self._lists.items():
            rows = zip(*(column.tolist() for column in columns[name]))
            file.write(b"," * bool(self._trees) + b",".join(_ENTRIES[name] % row for row in rows))
        self._trees, self._most_prisms = self._trees + len(ids), max(self._most_prisms, sizes.max())

    def save(self, path: Path) -> None:
        packed, beside = path.suffix.lower() == ".glb", path.with_suffix(".bin")
        self._write_document(None if packed else quote(beside.name))
        if not packed:
            for target, part in ((path, self._document), (beside, self._binary)):
                if part.tell():
                    with open(target, "wb") as file:
                        _copy(part, file)
            return

        self._document.write(b" " * (-self._document.tell() % 4))
        chunks = [(b"JSON", self._document), (b"BIN\0", self._binary)][: 1 + bool(self._trees)]
        size = 12 + sum(8 + part.tell() for _, part in chunks)
        if size > _LARGEST_GLB:
            raise FileError(
                path.name,
                tr("The mesh is larger than the 4 GB that a .glb can hold."),
                tr("End the name in .gltf or .obj, or run a smaller area."),
            )
        with open(path, "wb") as file:
            file.write(struct.pack("<4sII", b"glTF", 2, size))
            for kind, part in chunks:
                file.write(struct.pack("<I4s", part.tell(), kind))
                _copy(part, file)

    def _write_document(self, uri: str | None) -> None:
        asset = {
            "version": "2.0",
            "generator": "Crownwise",
            "extras": {"origin": self._origin._asdict()},
        }
        document: dict[str, Any] = {"asset": asset, "scene": 0, "scenes": [{}]}
        if not self._trees:
            self._document.write(_json(document))
            return
        # All prisms are wired alike, so every tree uses the start of one list of indices.
        indices = self._triangles + 2 * self._sides * np.arange(self._most_prisms)[:, None]
        middle = self._binary.tell()
        length = self._binary.write(indices.astype("<u4").tobytes())
        document.update(
            scenes=[{"nodes": list(range(self._trees))}],
            materials=[
                {"pbrMetallicRoughness": {"baseColorFactor": [*colour, 1], "metallicFactor": 0}}
                for colour in _COLOURS
            ],
            buffers=[{"byteLength": middle + length, **({"uri": uri} if uri else {})}],
            bufferViews=[
                {"buffer": 0, "byteLength": middle, "byteStride": 12, "target": _VERTEX_BUFFER},
                {"buffer": 0, "byteOffset": middle, "byteLength": length, "target": _INDEX_BUFFER},
            ],
        )
        self._document.write(_json(document)[:-1])
        for name, items in self._lists.items():
            self._document.write(f',"{name}":['.encode())
            _copy(items, self._document)
            self._document.write(b"]")
        self._document.write(b"}")


def _json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def _copy(source: IO[bytes], target: IO[bytes]) -> None:
    source.seek(0)
    shutil.copyfileobj(source, target, 1 << 20)
