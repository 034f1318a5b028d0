"""Which files a points input stands for, and which reader each needs."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path, PurePath
from typing import TypeVar

from ...arrays import PathLike
from ...errors import FileError
from ...settings.run import AS_STORED, Assigned
from ...text import tr
from ..point_formats import (
    ARCHIVE_ENDINGS,
    LAS_ENDINGS,
    PLAIN_ENDINGS,
    POINT_ENDINGS,
    TEXT_ENDINGS,
    VIRTUAL_ENDINGS,
)
from ..web import Address, Session, WebFile, located
from .files import PointFile, open_las, read_las_header, unopenable
from .indexed.copc import LocalCopcFile, is_copc, read_web_copc_header
from .indexed.ept import EPT_NAME, read_ept_header
from .other_formats import check_not_foreign, unknown_format
from .ply import read_ply_header
from .text import read_text_header
from .vpc import Choice, listed_tiles

Name = TypeVar("Name", bound=PurePath)

_COPC_ENDING = ".copc.laz"
_OTHER_ADDRESS = re.compile(r"\w{2,}://|/vsi")
_SIGNATURE_BYTES = 400
_ENDINGS_BY_START = {b"LASF": ".laz", b"PK": ".zip", b"\x1f\x8b": ".laz.gz", b"ply": ".ply"}
_WEB_PAGE = re.compile(rb"\s*<(!doctype|html|head|\?xml)", re.IGNORECASE)


def list_point_files(
    source: PathLike, session: Session | None = None, choose: Choice = list
) -> list[Path | Address]:
    """The files behind a path or address: itself, or the tiles of a folder or a .vpc."""
    session = session or Session()
    if isinstance(address := located(source, session), Address):
        files = _on_web(address, choose)
    else:
        files = _on_disk(source, session, choose)
    if not files:
        raise no_clouds(source)
    return files


def is_read_in_place(file: WebFile) -> bool:
    """Whether it has an index. Other files are downloaded whole."""
    return is_copc(file.head) or file.name.lower() == EPT_NAME


def download_name(file: WebFile) -> str:
    """A name for its copy, with an ending that tells the format. Refuses what is no cloud."""
    if _WEB_PAGE.match(file.head):
        raise FileError(
            file,
            tr("The server sends a web page in its place, perhaps to ask for a login."),
            tr("Give the address of the file itself: of a COPC file, an ept.json or a .vpc."),
        )
    check_not_foreign(file, file.head)
    name = re.sub(r"[^\w.-]", "_", file.name)[-100:]
    if name.lower().endswith((*POINT_ENDINGS, EPT_NAME)):
        return name
    for start, ending in _ENDINGS_BY_START.items():
        if file.head.startswith(start):
            return f"tile_{name}{ending}"
    raise unknown_format(file)


def _on_web(address: Address, choose: Choice) -> list[Path | Address]:
    if not address.name:
        return [address.joined(EPT_NAME)]
    is_list = address.suffix.lower() in VIRTUAL_ENDINGS
    if not is_list and not address.name.lower().endswith((*POINT_ENDINGS, EPT_NAME)):
        is_list = b'"Feature' in address.opened().head
    return listed_tiles(address, address.session, choose) if is_list else [address]


def _on_disk(source: PathLike, session: Session, choose: Choice) -> list[Path | Address]:
    path = Path(source).absolute()
    if not os.path.exists(path):
        if _OTHER_ADDRESS.match(os.fspath(source)):
            cause = tr("Only addresses that start with https:// or http:// are read.")
            raise FileError(source, cause, tr("Give such an address, or download the file."))
        raise FileError(path, tr("There is no such file or folder."), tr("Check the path."))
    folder = path.parent if path.name.lower() == EPT_NAME else path
    if (folder / "ept-data").is_dir():
        # Each point lies in exactly one of these, so they can do without their index.
        has_index = (folder / "ept-hierarchy").is_dir() and (folder / EPT_NAME).is_file()
        return [*([] if has_index else _folder_tiles(folder / "ept-data"))] or [folder / EPT_NAME]
    if path.is_dir():
        return [*_folder_tiles(path)]
    return listed_tiles(path, session, choose) if path.suffix.lower() in VIRTUAL_ENDINGS else [path]


def read_header(
    path: Path | WebFile, crs: str = "", z_unit: float | None = None, assigned: Assigned = AS_STORED
) -> PointFile:
    """`crs` stands in where the file states none; `z_unit` overrides the file's."""
    if path.name.lower() == EPT_NAME:
        return read_ept_header(path, crs, z_unit, assigned)
    if isinstance(path, WebFile):
        return read_web_copc_header(path, crs, z_unit, assigned)
    try:
        with open(path, "rb") as file:
            start = file.read(_SIGNATURE_BYTES)
    except OSError as error:
        raise unopenable(path, error) from error
    ending = path.suffix.lower()
    if start.startswith(b"LASF"):
        kind = LocalCopcFile if is_copc(start) else PointFile
        return read_las_header(path, crs, z_unit, assigned, kind)
    if start.startswith((b"ply\n", b"ply\r")):
        return read_ply_header(path, crs, z_unit, assigned)
    check_not_foreign(path, start)
    if ending in LAS_ENDINGS or ending == ".ply":
        read = read_ply_header if ending == ".ply" else read_las_header
        return read(path, crs, z_unit, assigned)
    if ending in PLAIN_ENDINGS + TEXT_ENDINGS:
        return read_text_header(path, crs, z_unit, assigned)
    raise unknown_format(path)


def clouds_among(names: Sequence[Name]) -> list[Name]:
    """Archives, and LAS and LAZ files; the plainer formats only where there are none of those.

    Beside LAS files, an XYZ file is mostly a terrain model or a copy.
    """
    # macOS leaves a file starting with "._" beside each one that it copies to a foreign disk.
    names = [name for name in names if not name.name.startswith("._")]
    has_las = any(name.suffix.lower() in LAS_ENDINGS for name in names)
    endings = ARCHIVE_ENDINGS + (LAS_ENDINGS if has_las else PLAIN_ENDINGS)
    return sorted(name for name in names if name.suffix.lower() in endings)


def no_clouds(path: PathLike) -> FileError:
    return FileError(
        path,
        tr("It holds no LAS, LAZ, XYZ, PTS or PLY files."),
        tr("Choose the folder with the tiles."),
    )


def _folder_tiles(folder: Path) -> list[Path]:
    tiles = [path for path in clouds_among(list(folder.iterdir())) if path.is_file()]
    by_stem = {path.stem.lower(): path for path in tiles if path.suffix.lower() in LAS_ENDINGS}
    return [
        path
        for path in tiles
        if not _is_index_of(path, by_stem.get(path.name.lower().removesuffix(_COPC_ENDING)))
    ]


def _is_index_of(path: Path, original: Path | None) -> bool:
    """QGIS writes a COPC copy beside each cloud that it loads; its points must not count twice."""
    if original is None or not path.name.lower().endswith(_COPC_ENDING):
        return False
    try:
        with open_las(path) as copy, open_las(original) as source:
            return bool(copy.header.point_count == source.header.point_count)
    except FileError:
        return False
