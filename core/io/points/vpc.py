"""The tiles that a virtual point cloud or another STAC list names. A .vpz is one in a ZIP file."""

from __future__ import annotations

import io
import json
import os
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from ...arrays import Bounds
from ...errors import FileError
from ...paths import shown, web_address
from ...text import tr
from ..point_formats import EPT_NAME, LAS_ENDINGS
from ..text_files import decoded
from ..web import Address, Session
from .files import read_whole, without_gzip
from .las_crs import read_wkt

_FILE_ADDRESS = re.compile(r"^file:(//(localhost)?(?=/))?(/(?=[a-z]:))?", re.IGNORECASE)
_SCHEME = re.compile(r"\w{2,}://|/vsi")
_DEGREES = "EPSG:4326"
_MOST_PAGES = 20_000
_NO_DATA_ROLES = {"thumbnail", "overview", "metadata", "visual"}
_NO_POINTS = (
    *(".tif", ".tiff", ".png", ".jpg", ".jpeg", ".webp", ".json", ".geojson", ".xml", ".html"),
    *(".pdf", ".lax", ".gpkg", ".shp"),
)


class Listed(NamedTuple):
    """A tile, and where the list says that it lies."""

    file: Path | Address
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
    """Each tile once, in order of name. A tile that is missing is reported when it is read.

    `path` is a STAC item, a list of items with any further pages, or a catalogue of them.
    """
    tiles: list[Listed] = []
    pages: list[tuple[Path | Address, Any]] = [(path, None)]
    items, promised = 0, 0
    for page, body in pages:
        try:
            if isinstance(page, Address):
                content, page = page.fetched(body)
            else:
                content = read_whole(page)
            document = json.loads(decoded(_unzipped(without_gzip(content))).content)
            is_catalogue = document.get("type") in ("Catalog", "Collection")
            features = [] if is_catalogue else document.get("features", [document])
            tiles += [tile for feature in features for tile in _listed(feature, page, session)]
            items += len(features)
            promised = max(promised, int(document.get("numberMatched") or 0))
            for link in document.get("links") or ():
                # Some servers offer a next page even after an empty one.
                is_next = link.get("rel") == "next" and (features or is_catalogue)
                if is_next or (is_catalogue and link.get("rel") in ("item", "items", "child")):
                    asked = {**(body or {} if link.get("merge") else {}), **link.get("body", {})}
                    further = _tile(page, link["href"], session)
                    entry = further, asked if link.get("method") == "POST" else None
                    pages += [entry] * (entry not in pages)
        except json.JSONDecodeError as error:
            reason = tr("line {line}: {problem}").format(line=error.lineno, problem=error.msg)
            raise _unreadable(page, reason) from None
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
            raise _unreadable(page, tr("it is not a sound ZIP file with one .vpc")) from error
        except (ValueError, KeyError, TypeError, AttributeError):
            raise _unreadable(page, tr("it does not list a file for each tile")) from None
        if len(pages) > _MOST_PAGES:
            raise _unreadable(
                path, tr("it has more than {count:,} pages").format(count=_MOST_PAGES)
            )
    if items < promised:
        reason = tr("it lists {count:,} of its {total:,} tiles, with no link to the others")
        raise _unreadable(path, reason.format(count=items, total=promised))
    chosen = {tile.file for tile in choose(tiles)}
    on_disk = sorted(tile for tile in chosen if isinstance(tile, Path))
    return [*on_disk, *_told_apart([tile for tile in chosen if isinstance(tile, Address)])]


def _unzipped(data: bytes) -> bytes:
    if not data.startswith(b"PK"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [n for n in archive.namelist() if n.lower().endswith(".vpc") and "/._" not in n]
        if len(names) != 1:
            raise zipfile.BadZipFile
        return archive.read(names[0])


def _listed(feature: dict[str, Any], page: Path | Address, session: Session) -> Iterator[Listed]:
    """Each point cloud among an item's assets."""
    assets = []
    for key, asset in feature["assets"].items():
        roles = set(asset.get("roles") or [key])
        name = asset["href"].partition("?")[0].strip().lower()
        is_other = str(asset.get("type")).startswith(("image/", "text/html"))
        is_other |= name.endswith(_NO_POINTS) and not name.endswith(EPT_NAME)
        is_other |= bool(roles & _NO_DATA_ROLES) and "data" not in roles
        may_be_data = "data" in {key, *roles} or not asset.get("roles")
        if not is_other and (may_be_data or name.endswith(LAS_ENDINGS)):
            assets.append(asset)
    if not assets:
        raise ValueError
    properties = feature.get("properties")
    for asset in assets:
        link: str = asset["href"].strip()
        if not link or "\0" in link:
            raise ValueError(link)
        facts = {**(properties if isinstance(properties, dict) else {}), **asset}
        code = facts.get("proj:code") or f"EPSG:{facts.get('proj:epsg')}"
        crs = read_wkt(str(facts.get("proj:wkt2") or code).encode(errors="replace"))[0]
        native, degrees = _bounds(facts.get("proj:bbox")), _bounds(feature.get("bbox"))
        if native and (crs or not degrees or degrees == native):
            yield Listed(_tile(page, link, session), native, crs, True)
        else:
            yield Listed(_tile(page, link, session), degrees, read_wkt(_DEGREES.encode())[0], False)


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
        return path.joined(url) if isinstance(path, Address) else Address(url, session)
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
