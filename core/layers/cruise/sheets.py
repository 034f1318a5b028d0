"""The sheets of a cruise as tables, whether they are files, a folder, a workbook or a layer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...inventory.species import plain_name
from ...io.field_names import find_field, given_field
from ...io.frame import Frame
from ...io.table_formats import is_table
from ...io.tables import PART_ROWS, NoHeaderError, Place, Table, Texts, has_geometry, read_sheets
from ...io.vectors import file_of
from ...text import tr
from ..features import Features, open_features


@dataclass
class Sheet:
    """A table that remembers what each of its columns was used for."""

    table: Table
    #: The file's name, and the sheet's in a workbook of several.
    name: str
    #: The places (n, 2) of a layer's features.
    xy: Array | None = None
    #: The column behind each value, such as "dbh".
    roles: dict[str, str] = field(default_factory=dict)
    ignored: set[str] = field(default_factory=set)

    def __len__(self) -> int:
        return len(self.table.lines)

    @property
    def unused(self) -> list[str]:
        taken = {*self.roles.values(), *self.ignored, *self.table.place.columns}
        return [name for name in self.table.columns if name not in taken]

    def take(self, role: str, usual: Sequence[str], wanted: str = "") -> str | None:
        """The column that the user named, which must exist; else the first unused of `usual`."""
        name = given_field(self.table.columns, wanted) if wanted else find_field(self.unused, usual)
        if wanted and name is None:
            raise self.error(
                tr('It has no field "{name}".').format(name=wanted),
                tr("Choose one of: {names}.").format(names=", ".join(self.table.columns)),
            )
        if name:
            self.roles[role] = name
        return name

    def words(self, name: str, most: float = np.inf) -> tuple[list[str], Array]:
        """Like `Texts.coded`, with plain names."""
        cells, codes = self.table.columns[name].coded(most)
        return [plain_name(cell.removesuffix(".0")) for cell in cells], codes

    def is_filled(self, name: str) -> Array:
        return np.fromiter(map(bool, self.table.columns[name]), bool, len(self))

    def error(self, cause: str, remedy: str) -> FileError:
        where = (
            f"[{self.table.sheet}] " if self.table.sheet in self.name and self.table.sheet else ""
        )
        return FileError(self.table.path, where + cause, remedy)


def open_sheets(
    job: Job,
    source: PathLike,
    frame: Frame,
    is_header: Callable[[Sequence[str]], bool],
    needed: str,
    x_field: str = "",
    y_field: str = "",
) -> tuple[list[Sheet], list[NoHeaderError]]:
    """At least one, and the refusals of a folder's other tables, which may be of another kind."""
    files = sheets_in(source)
    if not files and has_geometry(source):
        features = open_features(job, source, frame, f"field_{len(list(job.folder.iterdir()))}")
        return [layer_sheet(job, features)], []
    sheets, others = [], []
    for path in files or [source]:
        job.check_cancelled()
        job.reads([file_of(path)])
        try:
            tables = read_sheets(path, is_header, needed, x_field, y_field)
        except NoHeaderError as error:
            others.append(error)
            continue
        for table in tables:
            for note in table.notes:
                job.warn(note)
            sheets.append(
                Sheet(table, job.name_of(table.path) + f" [{table.sheet}]" * (len(tables) > 1))
            )
    if not sheets:
        raise others[0]
    return sheets, others


def sheets_in(source: PathLike) -> list[PathLike]:
    """None if it is no folder. Excel keeps a file that begins with ~ beside each open workbook."""
    paths = sorted(Path(source).iterdir()) if Path(source).is_dir() else []
    return [path for path in paths if is_table(path) and path.name[0] not in "~."]


def layer_sheet(job: Job, features: Features) -> Sheet:
    """The number of each feature stands for its line."""
    texts = {name: Texts() for name in features.head.fields}
    waiting: dict[str, list[str]] = {name: [] for name in texts}
    places = [np.empty((0, 2))]
    for batch in filter(len, features.batches()):
        places.append(np.column_stack(batch.centres()))
        for name, cells in waiting.items():
            cells += ["" if value is None else str(value) for value in batch.columns[name]]
            while len(cells) >= PART_ROWS:
                texts[name].add(cells[:PART_ROWS])
                del cells[:PART_ROWS]
    for name, cells in waiting.items():
        if cells:
            texts[name].add(cells)
    xy, path = np.concatenate(places), features.head.path
    return Sheet(Table(path, Place(()), texts, np.arange(len(xy)) + 1), job.name_of(path), xy)


def listed(text: str) -> list[str]:
    """The entries of a setting, which commas or semicolons separate."""
    return [entry.strip() for entry in text.replace(";", ",").split(",") if entry.strip()]
