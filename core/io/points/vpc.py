"""The tiles that a virtual point cloud lists. A .vpz is one in a ZIP file."""

from __future__ import annotations

import codecs
import io
import json
import locale
import os
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from ...arrays import Bounds
from ...errors import FileError
from ...paths import shown, web_address
from ...text import tr
from ..web import Address, Session
from .files import read_whole
from .las_crs import read_wkt

_FILE_ADDRESS = re.compile(r"^file:(//(localhost)?(?=/))?(/(?=[a-z]:))?", re.IGNORECASE)
_SCHEME = re.compile(r"\w{2,}://|/vsi")
_DEGREES = "EPSG:4326"


class Listed(NamedTuple):
    """A tile, and where the list says that it lies."""

    link: str
    #: None if it does not say.
    bounds: Bounds | None
    #: Of `bounds`; empty for the tile's own, where the list names none.
    crs: str
    #: False if `bounds` are only the degrees that every such list gives.
    is_native: bool


#: Picks the tiles that a job may need, before any is opened.
Choice = Callable[[list[Listed]], list[Listed]]


def listed_tiles(
    path: Path | Address, session: Session, choose: Choice = list
) -> list[Path | Address]:
    """Each tile once, in order of name. A tile that is missing is reported when it is read."""
    try:
        readings = [
            [_listed(feature) for feature in document["features"]]
            for document in _documents(_unzipped(read_whole(path)))
        ]
    except json.JSONDecodeError as error:
        reason = tr("line {line}: {problem}").format(line=error.lineno, problem=error.msg)
        raise _unreadable(path, reason) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise _unreadable(path, tr("it is not a sound ZIP file with one .vpc")) from error
    except (ValueError, KeyError, TypeError, AttributeError, StopIteration):
        raise _unreadable(path, tr("it does not list a file for each tile")) from None
    found = [{_tile(path, tile.link, session) for tile in choose(tiles)} for tiles in readings]
    tiles = min(found, key=lambda each: sum(isinstance(t, Path) and not t.is_file() for t in each))
    on_disk = sorted(tile for tile in tiles if isinstance(tile, Path))
    return [*on_disk, *_told_apart([tile for tile in tiles if isinstance(tile, Address)])]


def _unzipped(data: bytes) -> bytes:
    if not data.startswith(b"PK"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [n for n in archive.namelist() if n.lower().endswith(".vpc") and "/._" not in n]
        if len(names) != 1:
            raise zipfile.BadZipFile
        return archive.read(names[0])


def _documents(data: bytes) -> list[Any]:
    """One for each likely encoding; the tiles that exist show which is right."""
    try:
        return [json.loads(data)]
    except UnicodeDecodeError:
        encodings = "utf-8", locale.getpreferredencoding(False), "cp1252"
        data = data.removeprefix(codecs.BOM_UTF8)
        return [json.loads(data.decode(encoding, "replace")) for encoding in encodings]


def _listed(feature: dict[str, Any]) -> Listed:
    assets = feature["assets"]
    with_data = (asset for asset in assets.values() if "data" in asset.get("roles", ["data"]))
    asset = assets.get("data") or next(with_data)
    link: str = asset["href"].strip()
    if not link or "\0" in link:
        raise ValueError(link)
    properties = feature.get("properties")
    facts = {**(properties if isinstance(properties, dict) else {}), **asset}
    code = facts.get("proj:code") or f"EPSG:{facts.get('proj:epsg')}"
    crs = read_wkt(str(facts.get("proj:wkt2") or code).encode(errors="replace"))[0]
    native, degrees = _bounds(facts.get("proj:bbox")), _bounds(feature.get("bbox"))
    if native and (crs or not degrees or degrees == native):
        return Listed(link, native, crs, True)
    return Listed(link, degrees, read_wkt(_DEGREES.encode())[0], False)


def _bounds(box: Any) -> Bounds | None:
    """From four numbers, or from six with the heights."""
    try:
        low, high = box[: len(box) // 2], box[len(box) // 2 :]
        west, south, east, north = map(float, (*low[:2], *high[:2]))
    except (TypeError, ValueError, KeyError):
        return None
    return (west, south, east, north) if 0 < east - west < 1e9 and 0 < north - south < 1e9 else None


def _tile(path: Path | Address, link: str, session: Session) -> Path | Address:
    if url := web_address(link):
        return Address(url, session)
    name = _FILE_ADDRESS.sub("", link).replace("\\", "/")
    if isinstance(path, Address):
        # A list from the web must not make the job read this computer's files.
        if re.match(r"\w+:|/vsi", link):
            raise _out_of_reach(path, link)
        try:
            return path.joined(name)
        except ValueError:
            raise _out_of_reach(path, link) from None
    if _SCHEME.match(name):
        raise _out_of_reach(path, link)
    # Addresses escape spaces, and macOS stores accents apart from their letters.
    spellings = [name, unquote(name), *(unicodedata.normalize(f, name) for f in ("NFC", "NFD"))]
    tiles = [path.parent / spelling for spelling in spellings]
    return Path(os.path.normpath(next((tile for tile in tiles if os.path.isfile(tile)), tiles[0])))


def _told_apart(tiles: list[Address]) -> list[Address]:
    tiles = sorted(tiles, key=lambda tile: (str(tile), tile.url))
    counts = Counter(map(str, tiles))
    return [
        replace(tile, mark=f" ({number})") if counts[str(tile)] > 1 else tile
        for number, tile in enumerate(tiles, 1)
    ]


def _out_of_reach(path: Path | Address, link: str) -> FileError:
    return FileError(
        path,
        tr("It lists a tile that cannot be reached from it ({link}).").format(link=shown(link)),
        tr("List the tiles by their https addresses, or download them and choose their folder."),
    )


def _unreadable(path: Path | Address, reason: str) -> FileError:
    return FileError(
        path,
        tr("It is not a readable virtual point cloud ({reason}).").format(reason=reason),
        tr("Build it again, or choose the folder with the tiles."),
    )
