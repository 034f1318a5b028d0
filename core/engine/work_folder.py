"""The folder for intermediate results, and the record that lets a run resume from it."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from ..arrays import PathLike
from ..errors import FileError
from ..io.point_formats import POINT_ENDINGS, files_under
from ..io.staging import temporary_folder
from ..io.web import Address
from ..paths import SharedPath
from ..text import tr
from .feedback import Feedback
from .identity import code_version, file_signature

# Only this subfolder of the user's folder is ever emptied.
_SUBFOLDER = "crownwise-work"
_LARGEST_HASHED_BYTES = 256 << 20
DONE_TABLE = """
CREATE TABLE IF NOT EXISTS done (stage TEXT, task INTEGER, result TEXT, PRIMARY KEY (stage, task));
"""
_TABLES = f"""{DONE_TABLE}
CREATE TABLE IF NOT EXISTS facts (name TEXT PRIMARY KEY, signature TEXT);
CREATE TABLE IF NOT EXISTS web (name TEXT PRIMARY KEY, signature TEXT);
"""


class WorkFolder:
    """A temporary work folder. It records no progress, so a run cannot resume from it."""

    def __init__(self, path: Path) -> None:
        self.path: Path = SharedPath(path)

    def depends_on(self, paths: Iterable[PathLike]) -> None:
        """A change to these files makes the stored work useless."""

    def depends_on_web(
        self, signatures: Mapping[str, str], feedback: Feedback, part: str = ""
    ) -> None:
        """The same for files on the web. No whole address is stored, so they are checked here.

        `part` is the subfolder of a second survey. A change there spares the first one's files.
        """

    def finished(self, stage: str) -> dict[int, Any]:
        """The results of a stage's finished tasks, by number."""
        return {}

    def record(self, stage: str, task: int, result: Any) -> None:
        """A task has finished."""


class RecordingFolder(WorkFolder):
    """Its finished tasks stand in `database`, with `prefix` before their stages."""

    def __init__(self, path: Path, database: sqlite3.Connection, prefix: str = "") -> None:
        super().__init__(path)
        self._database, self._prefix = database, prefix

    def finished(self, stage: str) -> dict[int, Any]:
        query = "SELECT task, result FROM done WHERE stage = ?"
        rows = self._database.execute(query, [self._prefix + stage])
        return {task: json.loads(result) for task, result in rows}

    def record(self, stage: str, task: int, result: Any) -> None:
        with self._database:
            row = self._prefix + stage, task, json.dumps(result)
            self._database.execute("INSERT OR REPLACE INTO done VALUES (?, ?, ?)", row)


class _ResumableFolder(RecordingFolder):
    def __init__(self, path: Path, database: sqlite3.Connection, inputs: Sequence[str]) -> None:
        super().__init__(path, database)
        self._inputs = set(inputs)

    def depends_on(self, paths: Iterable[PathLike]) -> None:
        found = {os.path.abspath(path) for path in paths} - self._inputs
        with self._database:
            rows = [(path, _signature(path)) for path in found]
            self._database.executemany("INSERT OR REPLACE INTO facts VALUES (?, ?)", rows)

    def depends_on_web(
        self, signatures: Mapping[str, str], feedback: Feedback, part: str = ""
    ) -> None:
        stored = dict(self._database.execute("SELECT name, signature FROM web"))
        own = json.dumps(sorted(signatures.items()))
        if stored.get(part, own) != own:
            _start_afresh(self._database, self.path / part, feedback)
        with self._database:
            rows = {**(stored if part else {}), part: own}.items()
            self._database.executemany("INSERT OR REPLACE INTO web VALUES (?, ?)", rows)


@contextmanager
def open_work_folder(
    parent: PathLike | None, inputs: Sequence[PathLike | None], settings: str, feedback: Feedback
) -> Iterator[WorkFolder]:
    """With a `parent`, the work is kept there until a run with the same inputs has succeeded."""
    if not parent:
        with temporary_folder() as path:
            yield WorkFolder(path)
        return
    root, given = Path(parent).absolute() / _SUBFOLDER, [os.path.abspath(p) for p in inputs if p]
    run = [settings, code_version()]
    for source in inputs:
        if isinstance(source, Address):
            # A server that cannot be reached stops the run here, before stored work is given up.
            # The address of a folder is no file. Its index counts among the tiles.
            run.append(source.opened().signature if source.name else str(source))
        else:
            run.append(_signature(os.path.abspath(source)) if source else "")
    try:
        with closing(locked(root / "progress.sqlite", _TABLES)) as database:
            _prepare(database, root / "blocks", json.dumps(run), feedback)
            yield _ResumableFolder(root / "blocks", database, given)
    except sqlite3.Error as error:
        raise FileError(
            root,
            tr("The work folder cannot be used ({reason}).").format(reason=error),
            tr("If another run is using it, choose another. Otherwise make room or delete it."),
        ) from error
    shutil.rmtree(root, ignore_errors=True)


def locked(path: Path, tables: str) -> sqlite3.Connection:
    """The lock keeps a second run out, and goes with the process if that is killed."""
    path.parent.mkdir(parents=True, exist_ok=True)
    database = sqlite3.connect(path, timeout=0)
    try:
        database.executescript(
            f"PRAGMA locking_mode=EXCLUSIVE; PRAGMA synchronous=OFF;BEGIN EXCLUSIVE;{tables} COMMIT"
        )
    except sqlite3.Error:
        database.close()
        raise
    return database


def _prepare(database: sqlite3.Connection, blocks: Path, run: str, feedback: Feedback) -> None:
    facts = dict(database.execute("SELECT name, signature FROM facts"))
    earlier = facts.pop("", None)
    if earlier == run and blocks.is_dir() and all(_signature(p) == s for p, s in facts.items()):
        feedback.info(tr("Resuming the run that was interrupted."))
        return
    database.executescript("DELETE FROM facts")
    _start_afresh(database, blocks, None if earlier is None else feedback)
    with database:
        database.execute("INSERT INTO facts VALUES ('', ?)", [run])


def _start_afresh(database: sqlite3.Connection, blocks: Path, feedback: Feedback | None) -> None:
    if feedback:
        feedback.info(tr("The inputs or settings have changed, so the run starts afresh."))
    database.executescript("DELETE FROM done; DELETE FROM web")
    if blocks.exists():
        shutil.rmtree(blocks)
    blocks.mkdir()


def _signature(path: str) -> str:
    if os.path.isdir(path):
        # Not the folder's date: writing an output beside the tiles changes that.
        tiles = (str(x) for x in files_under(Path(path)) if x.name.lower().endswith(POINT_ENDINGS))
        return json.dumps([path, *sorted(tiles)])
    if not os.path.exists(path):
        return path
    status = os.stat(path)
    if not path.lower().endswith(".gpkg") or status.st_size > _LARGEST_HASHED_BYTES:
        return file_signature(path)
    # Layers from QGIS arrive as a fresh copy each run, so neither path nor date may count.
    digest = hashlib.sha256()
    try:
        with closing(sqlite3.connect(f"{Path(path).as_uri()}?immutable=1", uri=True)) as package:
            for line in package.iterdump():
                if not line.startswith('INSERT INTO "gpkg_contents"'):
                    digest.update(line.encode())
    except sqlite3.Error:
        digest.update(Path(path).read_bytes())
    return digest.hexdigest()
