"""Outputs that appear whole or not at all, and replace nothing but their own earlier versions."""

from __future__ import annotations

import hashlib
import os
import secrets
import shutil
import sqlite3
import stat
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ..arrays import PathLike
from ..errors import FileError, output_is_input
from ..text import tr
from .containers import check_no_other_layers, is_shared_database, replace_layer

_PREFIX = ".crownwise-"
_PROBE_BYTES = 1 << 16
# Files that describe an earlier output and would be wrong beside the new one.
_STALE_ENDINGS = (".aux.xml", ".ovr", "-wal", "-shm")
#: The further files of each format. The first ending marks the others as that format's.
_PARTS = {
    ".shp": (".shx", ".dbf", ".cpg", ".prj", ".qpj", ".qix", ".sbn", ".sbx"),
    ".tab": (".id", ".dat", ".map", ".ind"),
    ".mif": (".mid",),
    ".gml": (".xsd", ".gfs"),
    ".asc": (".prj",),
    ".bil": (".hdr", ".prj"),
    ".sdat": (".sgrd", ".prj"),
    ".rst": (".rdc", ".ref"),
    ".gltf": (".bin",),
}


class StagedOutputs:
    """Each output is written in a hidden folder beside its place, and all move in at the end."""

    def __init__(self, outputs: Iterable[PathLike]) -> None:
        self._folders: dict[Path, Path] = {}
        self._locks: dict[Path, sqlite3.Connection] = {}
        self._inputs: list[Path] = []
        for output in outputs:
            target = _absolute(output)
            if target in self._folders:
                raise FileError(
                    output,
                    tr("Two outputs have this name."),
                    tr("Give each output a file of its own."),
                )
            self._folders[target] = target.with_name(_tag(target) + secrets.token_hex(4))

    def earlier_files(self) -> list[Path]:
        """The outputs that exist already."""
        return [target for target in self._folders if target.is_file()]

    def protect(self, inputs: Iterable[PathLike]) -> None:
        """Refuse to go on if an output would replace one of these files, or a part of one."""
        found = [file for source in inputs for file in _files_of(Path(source))]
        self._inputs += found
        _check_spared(found, [file for target in self._folders for file in _files_of(target)])

    def check_writable(self) -> None:
        """Fail now rather than after hours of work."""
        for target, folder in self._folders.items():
            if target.is_dir():
                raise FileError(target, tr("This is a folder."), tr("Give the output a file name."))
            try:
                folder.mkdir(parents=True)
                folder.rmdir()
                # What a killed run has left is locked by no one.
                for left in filter(Path.is_dir, target.parent.glob(f"{_tag(target)}*")):
                    with suppress(sqlite3.Error), closing(_lock(left)) as lock:
                        if lock.in_transaction:
                            _remove(left, lock)
                self._check_parts(target)
                check_no_other_layers(target)
                if is_shared_database(target):
                    if not os.access(target, os.W_OK):
                        raise PermissionError(tr("it is read-only"))
                    continue
                for file in _files_of(target):
                    file.open("r+b").close()
                    # Windows lets others write to a file that QGIS has open, but not rename it.
                    os.rename(file, file)
            except OSError as error:
                raise unwritable(target, error) from error

    def path(self, output: PathLike) -> Path:
        """Where to write `output`. Files written beside that path move in with it."""
        target = _absolute(output)
        if target not in self._locks:
            try:
                self._locks[target] = _lock(self._folders[target])
            except sqlite3.Error as error:
                raise unwritable(target, error) from error
            self._folders[target].mkdir()
        return self._folders[target] / target.name

    def commit(self) -> None:
        staged = {target: self._folders[target] for target in self._locks}
        for target, folder in staged.items():
            if not (folder / target.name).exists():
                raise unwritable(target, OSError(tr("its unfinished copy was deleted")))
        # A database with other layers stays in place, since other programs may have it open.
        shared = [target for target in staged if is_shared_database(target)]
        moves = [m for target in staged if target not in shared for m in _moves(target, staged)]
        done = 0
        try:
            for _, destination, target in moves:  # noqa: B007
                _check_spared(self._inputs, [destination] * destination.exists())
            for source, destination, target in moves:  # noqa: B007
                os.replace(source, destination)
                done += 1
            for target in shared:
                replace_layer(staged[target] / target.name, target)
        except (OSError, RuntimeError, FileError) as error:
            for moved_from, moved_to, _ in reversed(moves[:done]):
                os.replace(moved_to, moved_from)
            raise self._keep_beside(target, error) from error

    def discard(self) -> None:
        while self._locks:
            target, lock = self._locks.popitem()
            _remove(self._folders[target], lock)

    def _check_parts(self, target: Path) -> None:
        """A file under the name of one of the output's parts may be data of another kind."""
        parts = [file for file in _files_of(target) if file.stem == target.stem and file != target]
        others = (target.with_suffix(ending) for ending in _PARTS)
        others = (other for other in others if other.exists() and other not in self._folders)
        taken = {file for other in others for file in _files_of(other)}
        mark = target.with_suffix(_PARTS.get(target.suffix.lower(), (target.suffix,))[0])
        for file in parts:
            if file in taken or not (target.exists() or mark.exists() or file.suffix == ".prj"):
                raise FileError(
                    file,
                    tr("Writing {name} would replace this file.").format(name=target.name),
                    tr("Choose another name for the output."),
                )

    def _keep_beside(self, blocked: Path, error: Exception) -> FileError:
        """Save the finished outputs from `discard`, and say where they are."""
        kept = Path(tempfile.mkdtemp(prefix=f"{blocked.stem}-new-", dir=blocked.parent))
        kept.chmod(stat.S_IMODE(blocked.parent.stat().st_mode))
        for number, (target, folder) in enumerate(self._folders.items()):
            place = kept / str(number) if (kept / target.name).exists() else kept
            place.mkdir(exist_ok=True)
            for file in list(folder.iterdir()) if folder.exists() else ():
                shutil.move(str(file), place / file.name)
        reason = getattr(error, "strerror", None) or error
        return FileError(
            blocked,
            tr("It cannot be replaced ({reason}).").format(reason=reason),
            tr("The run is finished, and its results are in the folder {folder}.").format(
                folder=kept
            ),
        )


@contextmanager
def temporary_folder(parent: PathLike | None = None) -> Iterator[Path]:
    """Files that are still open stay behind: clearing up must never fail a run."""
    folder = Path(tempfile.mkdtemp(prefix="crownwise-", dir=parent))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def unwritable(path: PathLike, error: Exception) -> FileError:
    reason = getattr(error, "strerror", None) or str(error)
    place = Path(path)
    if place.parent.name.startswith(_PREFIX):
        place = place.parent.with_name(place.name)
    return FileError(
        place,
        tr("It cannot be written ({reason}).").format(reason=reason),
        tr(
            "Close it in QGIS and other programs, check that the disk has room, "
            "or choose another place."
        ),
    )


def _absolute(path: PathLike) -> Path:
    return Path(os.path.abspath(path))


def _tag(target: Path) -> str:
    """Named after the output, so that the next run finds what a killed one left."""
    return _PREFIX + hashlib.sha256(os.fsencode(target.name)).hexdigest()[:8]


def _lock(folder: Path) -> sqlite3.Connection:
    """Marks a folder as in use. SQLite's locks work on every system, and end with the process."""
    lock = sqlite3.connect(f"{folder}.lock", timeout=0, check_same_thread=False)
    # Some network drives have no locks. `commit` then notices a folder that was taken away.
    with suppress(sqlite3.Error):
        lock.executescript("PRAGMA journal_mode=OFF; BEGIN EXCLUSIVE")
    return lock


def _remove(folder: Path, lock: sqlite3.Connection) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    lock.close()
    with suppress(OSError):
        os.remove(f"{folder}.lock")


def _files_of(path: Path) -> list[Path]:
    """Those that exist of a file, its parts, and what describes it."""
    parts = _PARTS.get(path.suffix.lower(), ())
    files = [path, *(Path(f"{path}{ending}") for ending in _STALE_ENDINGS)]
    for ending in parts:
        spellings = path.with_suffix(ending), path.with_suffix(ending.upper())
        files.append(next(filter(os.path.isfile, spellings), spellings[0]))
    return list(filter(os.path.isfile, files))


def _check_spared(inputs: list[Path], replaced: list[Path]) -> None:
    for file in replaced:
        for source in inputs:
            if source.exists() and file.samefile(source):
                raise output_is_input(source)


def _moves(target: Path, folders: dict[Path, Path]) -> list[tuple[Path, Path, Path]]:
    """Earlier files step aside first, so that a failure can put them back."""
    folder = folders[target]
    new = sorted(folder.iterdir())
    for file in filter(Path.is_file, new):
        # Some GDAL drivers cut a file short in silence. If it can still grow, that did not happen.
        try:
            size = file.stat().st_size
            with open(file, "ab") as stream:
                stream.write(bytes(_PROBE_BYTES))
            os.truncate(file, size)
        except OSError as error:
            raise unwritable(file, error) from error
    earlier = {target.parent / file.name for file in new} | set(_files_of(target))
    aside = [(old, folder / f"{old.name}.old", target) for old in sorted(earlier) if old.exists()]
    return aside + [(file, target.parent / file.name, target) for file in new]
