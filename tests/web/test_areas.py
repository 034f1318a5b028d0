"""An area of a survey on the web gives that part of the whole survey's result, in every tool."""

from types import SimpleNamespace

import laspy
import numpy as np
import pytest
from osgeo import gdal, ogr

from crownwise.core import workflows
from crownwise.core.errors import CancelledError, CrownwiseError, FileError
from support.desktop import in_background
from support.files import load_layer, load_raster, save_layer
from support.octrees import vpc_of, write_copc
from support.runs import Log
from support.servers import WebServer, running
from support.surveys import strips

SIDE = 220
# The corner of the generated forest.
ORIGIN = np.array([420_000, 5_310_000])
TRIANGLE = [(23, 23), (72, 27), (29, 84)]


def polygon(corners):
    ring = np.add([*corners, corners[0]], ORIGIN)
    return "POLYGON((" + ",".join(f"{x} {y}" for x, y in ring) + "))"


def box(west, south, east, north):
    return polygon([(west, south), (east, south), (east, north), (west, north)])


@pytest.fixture(scope="module")
def land(tmp_path_factory):
    """A forest in four tiles. Their list names a fifth, far away, that no tool may ask for."""
    folder, tiles = tmp_path_factory.mktemp("land"), {}
    settings = workflows.SampleSettings(size=SIDE, density=4.0, scan=False)
    made = workflows.make_sample(output=folder / "made", settings=settings)
    las = laspy.read(made.points)
    for number, chosen in enumerate(strips(las)):
        write_copc(folder / f"{number}.copc.laz", las[chosen], 2)
        xy = las.xyz[chosen, :2]
        tiles[f"./{number}.copc.laz"] = np.r_[xy.min(axis=0), xy.max(axis=0)]
    tiles["./absent.copc.laz"] = tiles["./0.copc.laz"] + 5000
    (folder / "all.vpc").write_text(vpc_of(tiles))
    area = save_layer(folder / "area.gpkg", [polygon(TRIANGLE)])
    plots, southern_half = folder / "plots.gpkg", [*ORIGIN, *ORIGIN + np.array([SIDE, SIDE / 2])]
    gdal.VectorTranslate(str(plots), str(made.plots), spatFilter=southern_half)
    with running(WebServer(folder)) as server:
        yield SimpleNamespace(made=made, las=las, area=area, plots=plots, url=server.url("all.vpc"))


def in_triangle(features):
    triangle = ogr.CreateGeometryFromWkt(polygon(TRIANGLE))
    return [each for each in features if triangle.Contains(each["geometry"].Centroid())]


def described(features, *names):
    return sorted(
        (*np.round(each["geometry"].GetEnvelope(), 3), *(each[name] for name in names))
        for each in features
    )


def around_triangle(las):
    x, y = (las.xyz[:, :2] - ORIGIN).T
    return (x <= 72 + 64) & (y <= 84 + 64)


@pytest.mark.parametrize("method", ["improved", "published"])
def test_crowns_in_3d(land, method, tmp_path):
    whole, part = (
        {name: tmp_path / f"{name}{number}.gpkg" for name in ("tops", "slices")} for number in "12"
    )
    settings = workflows.Crown3dSettings(method=method, voxel_size=1.0)
    workflows.model_crowns(points=land.made.points, settings=settings, **whole)
    copy = tmp_path / "copy.laz"
    result = workflows.model_crowns(
        points=land.url, area=land.area, settings=settings, output_points=copy, **part
    )
    expected, tops = in_triangle(load_layer(whole["tops"])), load_layer(part["tops"])
    assert result.tree_count == len(expected) > 5
    assert described(tops, "height", "volume") == described(expected, "height", "volume")
    ids = {top["tree_id"]: number for number, top in enumerate(expected, 1)}
    slices = [
        {**each, "tree_id": ids[each["tree_id"]]}
        for each in load_layer(whole["slices"])
        if each["tree_id"] in ids
    ]
    assert described(load_layer(part["slices"]), "tree_id") == described(slices, "tree_id")
    copied = laspy.read(copy)
    assert len(copied) == around_triangle(land.las).sum()
    assert set(copied.tree_id) == {0, *ids.values()}


@pytest.mark.parametrize(
    ("algorithm", "field"), [("canopylayers", "layer_count"), ("cloudmetrics", "points")]
)
def test_cells(land, algorithm, field, in_qgis, tmp_path):
    whole, part = tmp_path / "whole.gpkg", tmp_path / "part.gpkg"
    in_qgis(algorithm, INPUT=land.made.points, OUTPUT=whole)
    run = in_background(algorithm, {"INPUT": land.url, "AREA": str(land.area), "OUTPUT": str(part)})
    assert run.results, run.log
    expected = in_triangle(load_layer(whole))
    assert len(expected) > 2
    assert described(load_layer(part), field) == described(expected, field)


@pytest.mark.parametrize("algorithm", ["canopylayers", "cloudmetrics"])
def test_cells_that_would_be_read_only_in_part_are_refused(land, algorithm, in_qgis, tmp_path):
    with pytest.raises(Exception, match="at most 128 m wide"):
        in_qgis(
            algorithm, INPUT=land.url, AREA=land.area, CELL_SIZE=130, OUTPUT=tmp_path / "c.gpkg"
        )


@pytest.mark.parametrize("job", ["map_canopy_layers", "measure_cloud"])
def test_an_area_without_the_centre_of_a_cell(land, job, tmp_path):
    area, output = save_layer(tmp_path / "a.gpkg", [box(1, 1, 4, 4)]), tmp_path / "c.gpkg"
    result = getattr(workflows, job)(points=land.url, area=area, output=output)
    assert load_layer(output) == []
    assert "Use smaller cells" in " ".join(result.warnings)


def test_zones_that_would_be_read_only_in_part_are_left_out(land, tmp_path):
    outlines = [box(120, 10, 150, 30), box(10, 10, 30, 30)]
    zones = save_layer(tmp_path / "zones.gpkg", outlines, name=["cut", "whole"])
    given = {"points": land.url, "area": land.area, "output": tmp_path / "m.gpkg"}
    result = workflows.measure_cloud(zones=zones, **given)
    (zone,) = load_layer(given["output"])
    inside = (np.abs(land.las.xyz[:, :2] - ORIGIN - 20) < 10).all(axis=1).sum()
    assert (zone["name"], zone["points"]) == ("whole", pytest.approx(inside, rel=0.01))
    assert "1 zones reach beyond" in " ".join(result.warnings)
    with pytest.raises(FileError, match="All its zones reach beyond"):
        workflows.measure_cloud(zones=save_layer(tmp_path / "cut.gpkg", outlines[:1]), **given)


def test_labelled_points(land, in_qgis, tmp_path):
    crowns, copy = save_layer(tmp_path / "c.gpkg", [box(10, 10, 20, 20)]), tmp_path / "copy.laz"
    results = in_qgis("labelpoints", INPUT=land.url, CROWNS=crowns, AREA=land.area, OUTPUT=copy)
    copied = laspy.read(copy)
    assert sorted(copied.X) == sorted(land.las.X[around_triangle(land.las)])
    assert results["LABELLED_COUNT"] == np.count_nonzero(copied.tree_id) > 0


@pytest.mark.parametrize(("job", "east"), [("model_crowns", 20), ("label_points", 100)])
def test_an_area_beside_the_points_is_refused(land, job, east, tmp_path):
    area = save_layer(tmp_path / "beside.gpkg", [box(SIDE + east, 0, SIDE + east + 9, 9)])
    more = {"crowns": land.area, "output": tmp_path / "c.laz"} if job == "label_points" else {}
    with pytest.raises(FileError, match="does not overlap the data"):
        getattr(workflows, job)(points=land.made.points, area=area, **more)
    assert not (tmp_path / "c.laz").exists()


def inventory(land, folder, near_stands, **given):
    folder.mkdir(exist_ok=True)
    files = {"output": folder / "s.gpkg", "raster": folder / "m.tif", "trees": folder / "t.gpkg"}
    workflows.make_inventory(
        plots=land.plots,
        field_trees=land.made.plot_trees,
        settings=workflows.InventorySettings(near_stands=near_stands),
        **{"stands": land.area, **files, **given},
    )
    return load_layer(files["output"])[0], load_raster(files["raster"]), files["trees"]


def northernmost(bands, transform):
    row = np.nonzero(np.isfinite(bands))[1].min()
    return transform[3] + (row + 0.5) * transform[5] - ORIGIN[1]


@pytest.mark.parametrize("kind", ["points", "chm"])
def test_an_inventory_near_the_stands(land, kind, tmp_path):
    on_disk, source = land.made.points, land.url
    if kind == "chm":
        on_disk = source = tmp_path / "chm.tif"
        workflows.build_chm(points=land.made.points, output=source)
    expected, whole_map, all_trees = inventory(land, tmp_path / "whole", False, **{kind: on_disk})
    stand, near_map, trees = inventory(land, tmp_path / "near", True, **{kind: source})
    for name in ("stems_ha", "volume_total", "scanned_ha"):
        assert stand[name] == pytest.approx(expected[name], rel=1e-3)
    # A ground fitted to less land differs by under a millimetre, which moves some crowns' borders
    # by a cell. The interval rests on their widths.
    width = expected["volume_total_high"] - expected["volume_total_low"]
    assert stand["volume_total_low"] == pytest.approx(
        expected["volume_total_low"], abs=width * (0.005 if kind == "points" else 1e-4)
    )
    # The plots end before 140 m, and what is read around them after 160 m.
    assert northernmost(*near_map) < 150 < northernmost(*whole_map)
    assert set(described(load_layer(trees))) < set(described(load_layer(all_trees)))


def test_such_an_inventory_resumes_though_its_plots_need_more_tiles(land, tmp_path):
    given = {"points": land.url, "options": workflows.RunOptions(work_folder=tmp_path / "work")}
    given["stands"] = save_layer(tmp_path / "west.gpkg", [box(2, 2, 12, 40)])
    with pytest.raises(CancelledError):
        inventory(land, tmp_path, True, feedback=Log(cancel_at=0.5), **given)
    inventory(land, tmp_path, True, feedback=(log := Log()), **given)
    assert "2 of its 5 tiles" in log.text
    assert "4 of its 5 tiles" in log.text
    assert "Resuming" in log.text
    assert "afresh" not in log.text


def test_such_an_inventory_needs_stands(land, tmp_path):
    with pytest.raises(CrownwiseError, match="give the stands too"):
        inventory(land, tmp_path, True, points=land.url, stands=None)
