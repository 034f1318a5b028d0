"""A fingerprint of all that decides a step's result, by which a later run knows that result."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache, partial
from pathlib import Path
from types import FunctionType

import numpy as np

_CORE = Path(__file__).parents[1]
_SAMPLED_BYTES = 1 << 15


class UnknownError(Exception):
    """Something may change without a trace, so a result that depends on it must not be reused."""


@cache
def code_version() -> str:
    """Blocks from another release must not be mixed with this one's."""
    code = sorted(x for x in _CORE.rglob("*") if x.suffix in (".py", ".npz", ".csv"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in code)).hexdigest()


def file_signature(path: str) -> str:
    """Empty if it cannot be read. Programs can keep a file's date, so its bytes are sampled too."""
    try:
        with open(path, "rb") as file:
            status, digest = os.fstat(file.fileno()), hashlib.sha256()
            for start in np.linspace(0, max(status.st_size - _SAMPLED_BYTES, 0), 4, dtype=np.int64):
                file.seek(start)
                digest.update(file.read(_SAMPLED_BYTES))
    except OSError:
        return ""
    dates = status.st_mtime_ns, status.st_ctime_ns
    return json.dumps([path, status.st_size, *dates, digest.hexdigest()])


class Fingerprint:
    """Of dataclasses, collections, arrays, paths and top-level functions.

    A class can name what matters in it by a method `identity`, which gives None if it cannot tell.
    A path counts by its name in `kept`, by its content in `private`, and else by its signature.
    """

    def __init__(self, facts: object, kept: Path, private: Path) -> None:
        self._kept, self._private = kept, private
        #: The signatures of the inputs, and the names of the kept results, that it rests on.
        self.files: dict[str, str] = {}
        self.parents: set[str] = set()
        digest = hashlib.sha256(code_version().encode())
        for piece in self._pieces(facts):
            data = piece if isinstance(piece, bytes) else ascii(piece).encode()
            digest.update(b"%d:" % len(data) + data)
        self.text = digest.hexdigest()[:24]

    def _pieces(self, value: object) -> Iterator[object]:
        if value is None or isinstance(value, (str, bytes, int, float, np.generic)):
            yield value
        elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
            yield from (value.dtype, value.shape, value.tobytes())
        elif isinstance(value, Path):
            yield from self._of_path(value.absolute())
        elif isinstance(value, FunctionType) and "<" not in value.__qualname__:
            yield value.__code__.co_filename.rpartition(str(_CORE))[2], value.__qualname__
        else:
            members = _members(value)
            yield type(value).__name__, len(members)
            for member in members:
                yield from self._pieces(member)

    def _of_path(self, path: Path) -> Iterator[object]:
        if self._kept in path.parents:
            self.parents.add(path.relative_to(self._kept).parts[0])
            yield path.relative_to(self._kept).parts
        elif self._private in path.parents:
            for member in sorted(path.iterdir()) if path.is_dir() else [path] * path.exists():
                yield member.name
                with open(member, "rb") as file:
                    yield from iter(partial(file.read, 1 << 20), b"")
        else:
            signature = self.files[str(path)] = file_signature(str(path))
            if not signature:
                raise UnknownError(path)
            yield signature


def _members(value: object) -> list[object]:
    if hasattr(value, "identity"):
        if (facts := value.identity()) is not None:
            return [facts]
    elif is_dataclass(value):
        return [getattr(value, field.name) for field in fields(value)]
    elif isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    elif isinstance(value, Mapping):
        return [*sorted(value.items())]
    elif isinstance(value, (set, frozenset)):
        return sorted(value)
    elif isinstance(value, (list, tuple)):
        return list(value)
    raise UnknownError(type(value))
