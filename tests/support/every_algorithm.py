"""One site in several units and CRSs, what each algorithm takes from it, and what it gives."""

import laspy
import numpy as np
from osgeo import gdal, ogr

from crownwise.core import workflows
from support.files import load_layer, load_raster, save_layer
from support.untidy import FOOT, UTM, UTM_FEET, moved, scaled, write_cloud, write_grid

DEGREES = "EPSG:4326"
SCANNER = 420_020.0, 5_310_020.0
# The algorithm, and its inputs by the site's names for them. The first is the main input.
RUNS = {
    "maptrees points": {"INPUT": "points", "DTM": "dtm", "AREA": "zones"},
    "maptrees chm": {"CHM": "chm", "DTM": "dtm"},
    "buildchm points": {"INPUT": "points", "DTM": "dtm"},
    "buildchm dsm": {"DSM": "dsm", "DTM": "dtm"},
    "filterchm": {"INPUT": "chm"},
    "treetops": {"INPUT": "chm", "DTM": "dtm"},
    "segmentcrowns": {"INPUT": "chm", "TOPS": "tops"},
    "updatetrees": {"CHM": "chm", "TOPS": "edited", "CROWNS": "crowns"},
    "scalespacetrees": {"INPUT": "chm", "IMAGE": "image"},
    "canopymask": {"INPUT": "chm"},
    "roughness": {"INPUT": "chm", "ZONES": "zones"},
    "comparesurfaces": {"INPUT": "dsm", "OTHER": "dtm", "ZONES": "zones"},
    "crownfeatures": {"INPUT": "chm", "CROWNS": "crowns"},
    "classifytrees": {"CHM": "chm", "CROWNS": "crowns", "LABELS": "stems"},
    "standsummary": {"TREES": "crowns", "ZONES": "zones"},
    "labelpoints": {"INPUT": "points", "CROWNS": "crowns"},
    "canopylayers": {"INPUT": "points", "DTM": "dtm"},
    "crowns3d": {"INPUT": "points", "DTM": "dtm"},
    "scanstems": {"INPUT": "scan"},
    "assess": {"DETECTED": "crowns", "REFERENCE": "stems", "AREA": "zones", "CHM": "chm"},
    "fieldplots": {"PLOTS": "plots", "FIELD_TREES": "stems"},
    "cloudmetrics": {"INPUT": "points", "ZONES": "zones"},
    "estimatetrees": {"CROWNS": "crowns", "FIELD_TREES": "stems"},
    "inventory": {"INPUT": "points", "PLOTS": "plots", "FIELD_TREES": "stems", "STANDS": "zones"},
    "comparetrees": {"INPUT": "points", "LATER": "later", "CROWNS": "crowns", "STANDS": "zones"},
    "delineatestands": {"INPUT": "points", "BORDERS": "zones"},
    "planplots": {"INPUT": "points", "STANDS": "zones"},
    "calibrate": {"CHM": "chm", "REFERENCE": "stems", "AREA": "zones"},
}
# The CRS of the main input and of the others; None is UTM without saying so.
VARIANTS = {
    "clean": (UTM, UTM),
    "feet": (UTM_FEET, UTM_FEET),
    "degrees": (DEGREES, DEGREES),
    "others in feet": (UTM, UTM_FEET),
    "others in degrees": (UTM_FEET, DEGREES),
    "no CRS": (None, None),
}
_CLOUDS, _RASTERS = ("points", "scan", "later"), ("chm", "dsm", "dtm", "image")


class Site:
    """Writes each file when it is first asked for."""

    def __init__(self, folder):
        self.folder = folder
        made = workflows.make_sample(
            output=folder, settings=workflows.SampleSettings(size=44.0, later=True)
        )
        files = {name: folder / f"{name}.tif" for name in _RASTERS}
        files |= {name: folder / f"{name}.gpkg" for name in ("tops", "edited", "crowns", "zones")}
        self.clean = files | {"points": made.points, "stems": made.trees, "scan": made.scan}
        self.clean |= {"plots": made.plots, "plot_trees": made.plot_trees, "stands": made.stands}
        # A sixth of the circle has enough stems, and is searched sooner.
        scan = laspy.read(made.scan)
        scan[np.abs(np.arctan2(scan.x, scan.y)) < np.pi / 6].write(made.scan)
        self.clean["later"] = made.later
        outputs = {"output": files["chm"], "output_dsm": files["dsm"], "output_dtm": files["dtm"]}
        workflows.build_chm(points=made.points, **outputs)
        workflows.map_trees(chm=files["chm"], tops=files["tops"], crowns=files["crowns"])
        _edited(files["edited"], files["tops"])
        heights, transform = load_raster(files["chm"])
        bands = np.array([np.full(heights.shape, 40)] * 3 + [np.where(heights > 2, 200, 45)])
        write_grid(files["image"], bands.astype("uint16"), transform)
        boxes = [(420_002.1 + 20 * n, 5_310_002.1) for n in range(2)]
        rings = [[(x, y), (x + 20, y), (x + 20, y + 40), (x, y + 40), (x, y)] for x, y in boxes]
        wkts = ["POLYGON ((" + ",".join(f"{x} {y}" for x, y in ring) + "))" for ring in rings]
        save_layer(files["zones"], wkts, name=["west", "east"])

    def parameters(self, run, variant):
        main, others = VARIANTS[variant]
        crss = [main, *[others] * len(RUNS[run])]
        given = {
            key: str(self.file(name, crs)) for (key, name), crs in zip(RUNS[run].items(), crss)
        }
        if run == "scanstems":
            ((x, y),) = moved([SCANNER], UTM, main or UTM).tolist()
            given |= {"SCANNER_X": x, "SCANNER_Y": y, "SCANNER_Z": 0}
        if run == "planplots":
            # More than there is room for, so that rounding cannot change the draw.
            given |= {"RADIUS": 5, "COUNT": 20}
        return given | ({"EFFORT": 0.05} if run == "calibrate" else {})

    def file(self, name, crs):
        source = self.clean[name]
        label = {UTM: "metres", UTM_FEET: "feet", DEGREES: "degrees", None: "bare"}[crs]
        path = self.folder / f"{name} {label}{source.suffix}"
        if not path.exists():
            write = _cloud if name in _CLOUDS else _raster if name in _RASTERS else _layer
            write(path, source, crs)
        return path

    def empty(self, name):
        source = self.clean[name]
        path = self.folder / f"empty {name}{source.suffix}"
        if name in _CLOUDS:
            laspy.read(source)[:0].write(path)
        elif name in _RASTERS:
            dataset = gdal.Open(str(source))
            nothing = np.full_like(dataset.ReadAsArray(), 0 if name == "image" else np.nan)
            write_grid(path, nothing, dataset.GetGeoTransform())
        elif not path.exists():
            gdal.VectorTranslate(str(path), str(source), where="0 = 1")
        return path


def _edited(path, source):
    """Every fifth top is deleted, and every seventh is put in again as a new one."""
    tops = [top for top in load_layer(source) if top["tree_id"] % 5]
    ids = [top["tree_id"] if top["tree_id"] % 7 else None for top in tops]
    save_layer(path, [top["geometry"].ExportToWkt() for top in tops], tree_id=ids)


def _cloud(path, source, crs):
    las = laspy.read(source)
    if source.stem == "scan":
        las.header.offsets = las.points.offsets = las.header.offsets + np.r_[SCANNER, 0]
    write_cloud(path, las, crs or UTM, FOOT if crs == UTM_FEET else 1, None if crs else [])


def _raster(path, source, crs):
    dataset, is_image = gdal.Open(str(source)), source.stem == "image"
    if crs == DEGREES:
        # Fine cells, so that this step itself loses little.
        method = "bilinear" if source.stem == "dtm" else "near"
        gdal.Warp(str(path), dataset, dstSRS=crs, resampleAlg=method, xRes=4e-6, yRes=2.7e-6)
        return
    unit = FOOT if crs == UTM_FEET else 1
    values = dataset.ReadAsArray() if is_image else load_raster(source)[0] / unit
    write_grid(path, values, scaled(dataset.GetGeoTransform(), unit), crs)


def _layer(path, source, crs):
    gdal.VectorTranslate(
        str(path), str(source), options=["-t_srs", crs] if crs else ["-a_srs", "None"]
    )


def destinations(algorithm, folder):
    """A file in `folder` for every output of a `QgsProcessingAlgorithm`."""
    outputs = algorithm.destinationParameterDefinitions()
    endings = {each.name(): each.defaultFileExtension() for each in outputs}
    return {name: str(folder / f"{name}.{end}".rstrip(".")) for name, end in endings.items()}


def measures(results, crs):
    """Numbers in metres that sum up an algorithm's results; vector outputs must be in `crs`."""
    found = {}
    for name, value in results.items():
        if isinstance(value, (int, float)):
            found[name] = value
        elif str(value).endswith(".gpkg"):
            found |= {f"{name} {key}": v for key, v in _layer_measures(value, crs).items()}
        elif str(value).endswith(".tif"):
            values = load_raster(value)[0]
            found[name] = np.nansum(values) / max(np.isfinite(values).sum(), 1)
        elif str(value).endswith((".las", ".laz")):
            found[name] = len(laspy.read(value))
    return found


def _layer_measures(path, crs):
    dataset = ogr.Open(path)
    layer = dataset.GetLayer(0)
    stated, rows = layer.GetSpatialRef(), load_layer(path)
    is_table = layer.GetGeomType() == ogr.wkbNone
    is_placed = bool(stated and not stated.IsLocal() and "ndefined" not in stated.GetName())
    assert is_table or is_placed == bool(crs)
    found = {"count": len(rows)}
    if rows and not is_table:
        boxes = np.array([row["geometry"].GetEnvelope() for row in rows])
        middles = (boxes[:, ::2] + boxes[:, 1::2]) / 2
        middles = moved(middles, stated.ExportToWkt(), UTM) if crs else middles
        found["x"], found["y"] = middles.mean(axis=0) - [420_000, 5_310_000]
    for field in layer.schema:
        values = [row[field.GetName()] for row in rows if row[field.GetName()] is not None]
        if field.GetType() == ogr.OFTReal and values:
            # A row of a tree list stands for its stems.
            is_list = is_table and field.GetName() in ("dbh_cm", "height", "mapped_pct")
            weights = [row.get("stems_ha", 1) for row in rows] if is_list else None
            found[field.GetName()] = np.average(values, weights=weights)
    return found
