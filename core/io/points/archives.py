"""Tiles in ZIP and gzip files, as mapping agencies hand them out."""

from __future__ import annotations

import gzip
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from ...errors import FileError
from ...text import tr
from ..point_formats import ARCHIVE_ENDINGS, TEXT_ENDINGS, TILE_ENDINGS
from .files import unopenable
from .sources import clouds_among

_CHUNK_BYTES = 1 << 22
_STARTS = {".las": b"LASF", ".laz": b"LASF", ".ply": b"ply", ".zip": b"PK", ".gz": b"\x1f\x8b"}
_ENCRYPTED = 1


class Member(NamedTuple):
    """A point file in an archive."""

    archive: Path
    name: str
    #: Unpacked bytes; for gzip, which does not state them, a guess.
    size: int
    checksum: int | None = None

    @property
    def place(self) -> PurePosixPath:
        """Its name as a path that stays inside any folder, on any system."""
        parts = (part.rstrip(". ") for part in re.split(r"[/\\]", self.name))
        return PurePosixPath(*(re.sub(r'[<>:"|?*\0-\x1f]', "_", part) for part in parts if part))

    def chunks(self) -> Iterator[bytes]:
        """Refuses at the first bytes what cannot be a cloud, however large it is."""
        start = _STARTS.get(self.place.suffix.lower(), b"")
        with _failures_named(self.archive), ExitStack() as stack:
            if self.archive.suffix.lower() == ".gz":
                stream: Any = stack.enter_context(gzip.open(self.archive))
            else:
                archive = stack.enter_context(zipfile.ZipFile(self.archive))
                stream = stack.enter_context(archive.open(self.name))
            for number, chunk in enumerate(iter(lambda: stream.read(_CHUNK_BYTES), b"")):
                is_blank = len(chunk) == _CHUNK_BYTES and chunk.count(chunk[0]) == len(chunk)
                if is_blank or not (number or chunk.startswith(start)):
                    cause = tr("Its file {name} is damaged, or not a point cloud.")
                    remedy = tr("Download or copy it again.")
                    raise FileError(self.archive, cause.format(name=self.name), remedy)
                yield chunk

    def is_unpacked_as(self, path: Path) -> bool:
        """Whether a loose file of the same name holds the same bytes."""
        if self.checksum is None:
            return path.parent == self.archive.parent
        if path.stat().st_size != self.size:
            return False
        checksum = 0
        with open(path, "rb") as file:
            while chunk := file.read(_CHUNK_BYTES):
                checksum = zlib.crc32(chunk, checksum)
        return checksum == self.checksum


def is_archive(path: Path) -> bool:
    return path.suffix.lower() in ARCHIVE_ENDINGS


def members_of(path: Path) -> list[Member]:
    """The clouds and further archives in it, from all its folders."""
    with _failures_named(path):
        if path.suffix.lower() == ".gz":
            is_wanted = path.stem.lower().endswith((*TILE_ENDINGS, *TEXT_ENDINGS, ".tar"))
            return [Member(path, path.stem, 4 * path.stat().st_size)] * is_wanted
        with zipfile.ZipFile(path) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
    members = [Member(path, entry.filename, entry.file_size, entry.CRC) for entry in entries]
    wanted = set(clouds_among({member.place: member.size for member in members}))
    if any(e.flag_bits & _ENCRYPTED and m.place in wanted for e, m in zip(entries, members)):
        raise FileError(path, tr("It is protected by a password."), _unpack_it())
    places = Counter(str(m.place).lower() for m in set(members) if m.place in wanted)
    if twice := [place for place, count in places.items() if count > 1]:
        cause = tr("It holds several files called {name}.").format(name=twice[0])
        raise FileError(path, cause, _unpack_it())
    return sorted({member for member in members if member.place in wanted})


@contextmanager
def _failures_named(path: Path) -> Iterator[None]:
    try:
        yield
    except NotImplementedError as error:
        cause = tr("It is packed with a method that cannot be read here, such as Deflate64.")
        raise FileError(path, cause, _unpack_it()) from error
    except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, ValueError) as error:
        cause = tr("The archive is damaged or incomplete.")
        raise FileError(path, cause, tr("Download or copy it again.")) from error
    except OSError as error:
        raise unopenable(path, error) from error


def _unpack_it() -> str:
    return tr("Unpack it, and choose the folder with the tiles.")
