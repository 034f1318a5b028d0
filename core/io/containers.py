"""Outputs into files that hold other layers too, which must stay as they are."""

from __future__ import annotations

import sqlite3
import zipfile
from contextlib import closing, suppress
from pathlib import Path

from ..arrays import PathLike
from ..errors import FileError
from ..text import tr

#: The description of our layers, by which an output is known after it was renamed.
OUR_MARK = "Made by Crownwise"
#: A file with this ending only carries rows to a layer in memory, so it needs no index.
HANDOVER_ENDING = ".rows.gpkg"
_DATABASES = (".gpkg", ".sqlite")
# The tables that every file of these two formats has.
_OWN_TABLES = (
    *("gpkg_", "rtree_", "sqlite_", "ogr_empty_table", "layer_styles"),
    *("geometry_columns", "spatial_ref_sys"),
)
_DOCUMENTS = (".xlsx", ".ods", ".kml", ".kmz", ".gml")


def layer_name(path: PathLike) -> str:
    """Of the layer that is written to `path`. A GeoPackage reserves some beginnings."""
    stem = Path(path).stem
    if stem.lower().startswith(("gpkg", "sqlite_")):
        return f"layer_{stem}"
    return stem if stem[0].isalnum() else f"layer{stem}"


def has_own_fid(path: PathLike) -> bool:
    """Whether an output there has a column `fid` of its own, so that no field can be called so."""
    return str(path).lower().endswith(".gpkg") and not str(path).endswith(HANDOVER_ENDING)


def is_shared_database(path: Path) -> bool:
    """Whether it holds more than an earlier output of this name."""
    if path.suffix.lower() not in _DATABASES or not path.is_file():
        return False
    query = "SELECT lower(name) FROM sqlite_master WHERE type IN ('table', 'view')"
    try:
        with closing(sqlite3.connect(path, timeout=5)) as database:
            tables = [x for (x,) in database.execute(query) if not x.startswith(_OWN_TABLES)]
            if len(tables) == 1 and path.suffix.lower() == ".gpkg":
                described = database.execute("SELECT description FROM gpkg_contents").fetchall()
                tables = [] if described == [(OUR_MARK,)] else tables
    except sqlite3.OperationalError:
        return True  # Locked by a program that is using it.
    except sqlite3.DatabaseError:
        return False
    return any(name != layer_name(path).lower() for name in tables)


def replace_layer(new: Path, shared: Path) -> None:
    """Put the one layer of `new` into `shared`. A vector layer goes in one transaction."""
    from .gdal_api import checked, gdal, gdal_errors

    with gdal_errors():
        source = checked(gdal.OpenEx(str(new)))
        target = checked(gdal.OpenEx(str(shared), gdal.OF_UPDATE | gdal.OF_VECTOR))
        try:
            if source.RasterCount:
                name = layer_name(shared)
                with suppress(RuntimeError):
                    target.ExecuteSQL(f"DELLAYER:{name}")
                gdal.ErrorReset()
                target = None
                options = ["APPEND_SUBDATASET=YES", f"RASTER_TABLE={name}"]
                checked(source.GetDriver().CreateCopy(str(shared), source, options=options))
                return
            layer = source.GetLayer(0)
            columns = {"FID": layer.GetFIDColumn(), "GEOMETRY_NAME": layer.GetGeometryColumn()}
            options = ["-overwrite", "-preserve_fid", "-gt", "0"]
            options += [x for key, name in columns.items() for x in ("-lco", f"{key}={name}")]
            checked(target.StartTransaction())
            try:
                checked(gdal.VectorTranslate(target, source, options=options) != 1)
            except RuntimeError:
                target.RollbackTransaction()
                raise
            checked(target.CommitTransaction())
        finally:
            # A traceback would keep the files open.
            source = target = layer = None


def check_no_other_layers(path: Path) -> None:
    """Refuse a workbook or the like with several layers: only the whole could be replaced."""
    if path.suffix.lower() not in _DOCUMENTS or not path.is_file():
        return
    # Our own workbooks lack the document properties that spreadsheet programs add when they save.
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as book:
        if "xl/workbook.xml" in book.namelist() and "docProps/app.xml" not in book.namelist():
            return
    from .gdal_api import gdal_errors, ogr

    names = []
    with suppress(RuntimeError), gdal_errors():
        names = [layer.GetName() for layer in ogr.Open(str(path)) or ()]
    if len(names) > 1:
        raise FileError(
            path,
            tr("It holds several sheets or layers, which would be lost: {names}.").format(
                names=", ".join(names)
            ),
            tr("Choose another name for the output."),
        )
