"""Results that outlast a run, for any tool that needs the same: points, ground, canopy, trees."""

from __future__ import annotations

import json
import math
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path

from ..paths import SharedPath
from ..settings.run import RunOptions
from .identity import Fingerprint, UnknownError, code_version, file_signature
from .work_folder import DONE_TABLE, RecordingFolder, locked

_SUBFOLDER = "crownwise-kept"
_TABLES = f"""{DONE_TABLE}
CREATE TABLE IF NOT EXISTS results (
    name TEXT PRIMARY KEY, code TEXT, files TEXT, parents TEXT, size INTEGER, used INTEGER
);
"""
# Of the disk's room, what is kept without being asked for takes at most this share.
_SHARE_OF_DISK = 0.25


class KeptResults:
    """Each result is a folder that is named after its fingerprint. One run at a time uses them."""

    def __init__(self, root: Path, database: sqlite3.Connection) -> None:
        self.root, self._database = SharedPath(root), database
        #: The names of those that this run has opened.
        self.in_use: list[str] = []

    def open(self, title: str, facts: object, private: Path) -> RecordingFolder | None:
        """None if it cannot be told whether `facts` are the same another time."""
        try:
            mark = Fingerprint(facts, self.root, private)
        except UnknownError:
            return None
        name = f"{title}-{mark.text}"
        row = self._database.execute("SELECT size FROM results WHERE name = ?", [name]).fetchone()
        # Someone may have cleared up in it.
        if row is None or not (self.root / name).is_dir() or size_of(self.root / name) < row[0]:
            self._drop(name)
            row = (0,)
        with self._database:
            self._database.execute(
                "INSERT OR REPLACE INTO results VALUES "
                "(?, ?, ?, ?, ?, (SELECT coalesce(max(used), 0) + 1 FROM results))",
                [name, code_version(), json.dumps(mark.files), json.dumps([*mark.parents]), *row],
            )
        (self.root / name).mkdir(exist_ok=True)
        self.in_use.append(name)
        return RecordingFolder(self.root / name, self._database, f"{name}/")

    def measure(self, folder: Path) -> None:
        """Note a result's size when its step ends."""
        with self._database:
            row = size_of(folder), folder.name
            self._database.execute("UPDATE results SET size = ? WHERE name = ?", row)

    def make_room(self, size: float) -> None:
        """Drop what this run does not use, the oldest first, until `size` bytes are free."""
        for (name,) in self._database.execute("SELECT name FROM results ORDER BY used").fetchall():
            if name not in self.in_use and shutil.disk_usage(self.root).free < size:
                self._drop(name)

    def tidy(self, limit: float) -> None:
        """Drop what is out of date, and then the oldest until `limit` bytes are left."""
        rows = self._database.execute("SELECT * FROM results ORDER BY used DESC").fetchall()
        # This run's come first, each before those that rest on it.
        rows.sort(key=lambda row: [*self.in_use, row[0]].index(row[0]))
        signature, kept, total = cache(file_signature), {}, 0
        for name, code, files, parents, size, _ in rows:
            is_current = name in self.in_use or (
                code == code_version()
                and all(signature(path) == known for path, known in json.loads(files).items())
            )
            if is_current and total + size <= limit:
                kept[name], total = json.loads(parents), total + size
        while orphans := [name for name, parents in kept.items() if set(parents) - set(kept)]:
            kept = {name: parents for name, parents in kept.items() if name not in orphans}
        folders = (path.name for path in self.root.iterdir() if path.is_dir())
        for name in {*folders, *(row[0] for row in rows)} - set(kept):
            self._drop(name)

    def _drop(self, name: str) -> None:
        with self._database:
            self._database.execute("DELETE FROM results WHERE name = ?", [name])
            self._database.execute("DELETE FROM done WHERE stage GLOB ?", [f"{name}/*"])
        shutil.rmtree(self.root / name, ignore_errors=True)


@contextmanager
def open_kept_results(options: RunOptions) -> Iterator[KeptResults | None]:
    """In the work folder without a limit, or else in the cache folder unless that is in use."""
    is_local = not (options.scheduler.strip() or options.executor)
    parent = options.work_folder or (is_local and options.cache_gb > 0 and options.cache_folder)
    root, database = Path(parent or "").absolute() / _SUBFOLDER, None
    if parent:
        with suppress(OSError, sqlite3.Error):
            database = locked(root / "kept.sqlite", _TABLES)
    if database is None:
        yield None
        return
    with closing(database):
        kept = KeptResults(root, database)
        try:
            yield kept
        finally:
            # Clearing up must never fail a run.
            with suppress(OSError, sqlite3.Error):
                limit = math.inf
                if not options.work_folder:
                    room = shutil.disk_usage(root).free + size_of(root)
                    limit = min(options.cache_gb * 1e9, _SHARE_OF_DISK * room)
                kept.tidy(limit)


def size_of(folder: Path) -> int:
    """The bytes of its finished files."""
    files = (Path(place, name) for place, _, names in os.walk(folder) for name in names)
    return sum(file.stat().st_size for file in files if file.suffix != ".partial")
