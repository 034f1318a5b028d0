"""Which files a points input stands for, and which reader each needs."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePath
from typing import TypeVar

import numpy as np

from ...arrays import PathLike
from ...errors import FileError
from ...settings.run import AS_STORED, Assigned
from ...text import tr
from ..point_formats import (
    EPT_NAME,
    LAS_ENDINGS,
    PLAIN_ENDINGS,
    POINT_ENDINGS,
    TEXT_ENDINGS,
    TILE_ENDINGS,
    UNREAD_ENDINGS,
    VIRTUAL_ENDINGS,
    files_under,
)
from ..web import Address, Session, WebFile, located
from .files import PointFile, open_las, read_las_header, read_whole, unopenable
from .indexed.copc import LocalCopcFile, is_copc, read_web_copc_header
from .indexed.ept import read_ept_header
from .other_formats import check_not_foreign, unknown_format
from .ply import read_ply_header
from .text import read_text_header
from .vpc import Choice, listed_tiles

Name = TypeVar("Name", bound=PurePath)

_COPC_ENDING = ".copc.laz"
_OTHER_ADDRESS = re.compile(r"\w{2,}://|/vsi")
_SIGNATURE_BYTES = 400
# Text that is this much smaller than the clouds beside it is a note about them.
_NOTE_SHARE = 0.02
_ENDINGS_BY_START = {b"LASF": ".laz", b"PK": ".zip", b"\x1f\x8b": ".laz.gz", b"ply": ".ply"}
_STAC = re.compile(rb'"(Feature|stac_version"|assets")')
_WEB_PAGE = re.compile(rb"\s*<(!doctype|html|head|\?xml)", re.IGNORECASE)


def list_point_files(
    source: PathLike, session: Session | None = None, choose: Choice = list
) -> list[Path | Address]:
    """The files behind a path or address: itself, or the tiles of a folder or a .vpc."""
    session = session or Session()
    files: list[Path | Address]
    if isinstance(address := located(source, session), Address):
        if not address.name:
            return [address.joined(EPT_NAME)]
        is_list = address.suffix.lower() in VIRTUAL_ENDINGS
        if not is_list and not address.name.lower().endswith((*POINT_ENDINGS, EPT_NAME)):
            is_list = bool(_STAC.search(address.opened().head))
        files = listed_tiles(address, address.session, choose) if is_list else [address]
    else:
        path = Path(source).absolute()
        if not os.path.exists(path):
            if _OTHER_ADDRESS.match(os.fspath(source)):
                cause = tr("Only addresses that start with https:// or http:// are read.")
                raise FileError(source, cause, tr("Give such an address, or download the file."))
            raise FileError(path, tr("There is no such file or folder."), tr("Check the path."))
        folder, ending = path.parent if path.name.lower() == EPT_NAME else path, path.suffix.lower()
        if (folder / "ept-data").is_dir():
            # Each point lies in exactly one of these, so they can do without their index.
            has_index = (folder / "ept-hierarchy").is_dir() and (folder / EPT_NAME).is_file()
            files = [] if has_index else [*_folder_tiles(folder / "ept-data")]
            return files or [folder / EPT_NAME]
        if path.is_dir():
            files = [*_folder_tiles(path)]
        elif ending in VIRTUAL_ENDINGS or (
            ending in (".json", ".geojson") and _STAC.search(read_whole(path))
        ):
            files = listed_tiles(path, session, choose)
        else:
            files = [path]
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


def clouds_among(sizes: Mapping[Name, int]) -> list[Name]:
    """Of files with their sizes, those that may hold points, in formats that are read or not."""
    endings = (*TILE_ENDINGS, *TEXT_ENDINGS, *UNREAD_ENDINGS, EPT_NAME)
    named = [x for x in sizes if x.name.lower().endswith(endings) and not x.name.startswith("._")]
    least = _NOTE_SHARE * float(np.median([sizes[x] for x in named if not is_text(x)] or np.nan))
    if np.isnan(least):
        least = _NOTE_SHARE * max((sizes[x] for x in named), default=0)
    return sorted(name for name in named if not is_text(name) or sizes[name] > least)


def is_text(path: PurePath | Address) -> bool:
    """Whether its ending leaves open if it is a cloud, a sheet or a note."""
    return path.suffix.lower() in TEXT_ENDINGS


def no_clouds(path: PathLike) -> FileError:
    return FileError(
        path,
        tr("It holds no LAS, LAZ, XYZ, PTS or PLY files."),
        tr("Choose the folder with the tiles."),
    )


def _folder_tiles(folder: Path) -> list[Path]:
    try:
        files = files_under(folder)
    except OSError as error:
        raise unopenable(folder, error) from error
    tiles = clouds_among({path: path.stat().st_size if path.exists() else 0 for path in files})
    by_stem = {x.with_name(x.stem.lower()): x for x in tiles if x.suffix.lower() in LAS_ENDINGS}
    # QGIS writes a COPC copy beside each cloud that it loads; its points must not count twice.
    for path in [x for x in tiles if x.name.lower().endswith(_COPC_ENDING)]:
        if original := by_stem.get(path.with_name(path.name.lower().removesuffix(_COPC_ENDING))):
            with suppress(FileError), open_las(path) as copy, open_las(original) as source:
                if copy.header.point_count == source.header.point_count:
                    tiles.remove(path)
    return tiles
