"""Naming the sound files that cannot be read as points, and what to do with each."""

from __future__ import annotations

from pathlib import Path
from typing import Union

from ...arrays import PathLike
from ...errors import FileError
from ...text import tr
from ..web import Address

# The names of formats, by how the file starts, or else by its name or ending.
_Formats = dict[Union[bytes, str], str]
_CLOUDS: _Formats = {
    b"ASTM-E57": "E57",
    ".e57": "E57",
    b"# .PCD": "PCD",
    ".pcd": "PCD",
    ".ptx": "PTX",
    b"BPF!": "BPF",
    ".obj": "OBJ",
    b"CCB": "CloudCompare",
    ".drc": "Draco",
    "cloud.js": "Potree",
    "metadata.json": "Potree",
    "tileset.json": "3D Tiles",
}
_MAKERS_OWN: _Formats = {
    b"ZLAS": "Esri zLAS",
    ".zlas": "Esri zLAS",
    ".lasd": "Esri LASD",
    ".slpk": "Esri SLPK",
    ".rxp": "RIEGL RXP",
    ".rdbx": "RIEGL RDB",
    ".fls": "FARO FLS",
    ".zfs": "Z+F ZFS",
    ".rcp": "ReCap",
    ".rcs": "ReCap",
    ".lgs": "Leica LGS",
    ".ptg": "Leica PTG",
    ".pod": "Bentley POD",
    ".tzf": "Trimble TZF",
    ".fbi": "Terrasolid FBI",
}
_ARCHIVES: _Formats = {
    b"7z\xbc\xaf": "7z",
    b"Rar!": "RAR",
    b"BZh": "bzip2",
    b"\xfd7zXZ": "XZ",
    ".tar": "TAR",
}
_RASTERS: _Formats = {
    b"II*\0": "TIFF",
    b"MM\0*": "TIFF",
    b"II+\0": "TIFF",
    b"MM\0+": "TIFF",
    b"ncols": "ASCII grid",
    b"NCOLS": "ASCII grid",
    b"EHFA_": "Erdas IMG",
    ".vrt": "VRT",
}
_LAYERS: _Formats = {
    b"SQLite format": "GeoPackage",
    ".shp": "Shapefile",
    ".dxf": "DXF",
    ".xlsx": "XLSX",
}


def check_not_foreign(path: Path | Address, start: bytes) -> None:
    """Refuse a file that is known to be in another format. `start` are its first bytes."""
    kinds = (
        (_CLOUDS, _convert()),
        (_MAKERS_OWN, tr("Export it as LAS or LAZ from the program that made it.")),
        (_ARCHIVES, tr("Unpack it, and choose the folder with the tiles.")),
        (_RASTERS, tr("It is a raster: choose it as a canopy, surface or terrain model instead.")),
        (_LAYERS, tr("Choose a point cloud, or export its points as LAS, LAZ or XYZ text.")),
    )
    names = path.name.lower(), path.suffix.lower()
    for formats, remedy in kinds:
        for mark, name in formats.items():
            if start.startswith(mark) if isinstance(mark, bytes) else mark in names:
                raise unsupported(path, name, remedy)


def unsupported(path: PathLike, name: str, remedy: str = "") -> FileError:
    cause = tr("Its format, {name}, cannot be read as a point cloud.").format(name=name)
    return FileError(path, cause, remedy or _convert())


def unknown_format(path: PathLike) -> FileError:
    cause = tr("It is none of the formats that are read: LAS, LAZ, XYZ, PTS, PLY, ZIP and .vpc.")
    return FileError(path, cause, _convert())


def _convert() -> str:
    return tr("Convert it to LAS or LAZ, for example with CloudCompare or PDAL.")
