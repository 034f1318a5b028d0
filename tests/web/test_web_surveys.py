"""Data on the web gives what the same files give on disk, and an area costs only its own bytes."""

import gzip
import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import laspy
import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.errors import FileError
from crownwise.core.io.points import read_header
from crownwise.core.io.web import Address, Session
from support.files import NORTH, WEST, cones, load_raster, save_layer, save_raster, shared
from support.octrees import vpc_of, write_copc, write_ept
from support.photos import save_photo
from support.runs import Log
from support.servers import WebServer, running
from support.surveys import mapped
from support.untidy import UTM, moved, patched, wkt_record, write_cloud

SIDE = 3000


def area_at(folder, *boxes, crs=UTM):
    """Boxes are in metres from the survey's south-west corner."""
    rings = (
        np.add([(w, s), (e, s), (e, n), (w, n), (w, s)], (WEST, NORTH)) for w, s, e, n in boxes
    )
    texts = (",".join(f"{x} {y}" for x, y in moved(ring, UTM, crs)) for ring in rings)
    return save_layer(folder / "area.gpkg", [f"POLYGON(({text}))" for text in texts], crs)


def meadow(count, side, west=WEST):
    header = laspy.LasHeader(point_format=6, version="1.4")
    header.scales, header.offsets = [0.01] * 3, [WEST, NORTH, 0]
    las, random = laspy.LasData(header), np.random.default_rng(1)
    las.x, las.y = random.uniform(0, side, (2, count)) + np.array([[west], [NORTH]])
    las.z = random.uniform(0, 20, count) * (random.random(count) < 0.5)
    las.classification = np.where(np.asarray(las.z) > 0, 5, 2)
    las.return_number = las.number_of_returns = np.ones(count, np.uint8)
    return las


def heights(folder, points, area):
    log, settings = Log(), workflows.ChmSettings(resolution=5)
    path = folder / "heights.tif"
    workflows.build_chm(points=points, area=area, output=path, settings=settings, feedback=log)
    return load_raster(path), log


@pytest.fixture(scope="module")
def country(tmp_path_factory):
    """Nine square kilometres, as plain LAS and in over a thousand nodes."""
    folder, las = tmp_path_factory.mktemp("country"), meadow(400_000, SIDE)
    write_copc(folder / "land.copc.laz", las, depth=5)
    las.header.vlrs.extend(wkt_record(UTM))
    las.write(folder / "land.las")
    return folder


def test_laspy_reads_the_generated_copc(published):
    with laspy.CopcReader.open(published.folder / "forest.copc.laz") as reader:
        assert sorted(reader.query().X) == sorted(published.las.X)


@pytest.mark.parametrize(
    "name", ["forest.copc.laz", "late.copc.laz", "ept/ept.json", "ept/", "all.vpz", "plain.zip"]
)
def test_an_address_gives_the_trees_of_the_plain_file(name, server, published, tmp_path):
    log = Log()
    assert mapped(tmp_path, points=server.url(name), feedback=log) == published.trees
    assert "states no CRS" not in log.text


@pytest.mark.parametrize("name", ["ept", "all.vpz"])
def test_so_do_the_files_on_disk(name, published, tmp_path):
    assert mapped(tmp_path, points=published.folder / name) == published.trees


def test_a_list_on_disk_of_tiles_on_the_web_with_workers_elsewhere(server, published, tmp_path):
    class Elsewhere(ThreadPoolExecutor):
        def submit(self, *call):
            return super().submit(*pickle.loads(pickle.dumps(call)))

    text = (server.folder / "all.vpc").read_text().replace('"./', f'"{server.url("")}')
    (vpc := tmp_path / "all.vpc").write_text(text)
    with Elsewhere(2) as executor:
        assert mapped(tmp_path, options={"executor": executor}, points=vpc) == published.trees


def test_a_copc_of_another_program(tmp_path):
    path = shared("data/formats/simple.copc.laz")
    las, copy = laspy.read(path), tmp_path / "copy.laz"
    (west, south), (east, north) = np.quantile(las.xyz[:, :2], [0.3, 0.4], axis=0)
    parts = read_header(path).parts_near(np.array([[west, south, east, north]]))
    near = np.concatenate([part.records().X for part in parts])
    inside = (las.x >= west) & (las.x <= east) & (las.y >= south) & (las.y <= north)
    assert set(las.X[inside]) < set(near) < set(las.X)
    crowns = save_layer(tmp_path / "crowns.gpkg", [], None)
    with running(WebServer(path.parent)) as server:
        workflows.label_points(points=server.url(path.name), crowns=crowns, output=copy)
    for name in ("X", "Z", "gps_time", "red"):
        np.testing.assert_array_equal(laspy.read(copy)[name], las[name])


def test_labelled_points_of_an_ept_keep_their_crs(server, published, tmp_path):
    crowns, copy = save_layer(tmp_path / "crowns.gpkg", []), tmp_path / "copy.laz"
    workflows.label_points(points=server.url("ept/"), crowns=crowns, output=copy)
    assert sorted(laspy.read(copy).X) == sorted(published.las.X)
    assert "UTM zone 32N" in read_header(copy).crs


def test_a_hundredth_of_the_area_takes_a_twentieth_of_the_bytes(country, tmp_path):
    area = area_at(tmp_path, (1000, 1700, 1000 + SIDE / 10, 1700 + SIDE / 10), crs="EPSG:4326")
    with running(WebServer(country)) as server:
        found, log = heights(tmp_path, server.url("land.copc.laz"), area)
    assert sum(server.sent) <= 0.05 * (country / "land.copc.laz").stat().st_size
    np.testing.assert_equal(found, heights(tmp_path, country / "land.las", area)[0])
    assert "The index narrows the reading" in log.text


def test_a_local_copc_gives_only_the_nodes_of_each_box(country):
    boxes = np.array([(0, 0, 90, 90), (2900, 700, 2990, 790)]) + np.tile([WEST, NORTH], 2)
    parts = read_header(country / "land.copc.laz").parts_near(boxes)
    near, las = np.concatenate([p.records().array for p in parts]), laspy.read(country / "land.las")
    xy = np.c_[las.x, las.y]
    inside = ((xy[:, None] >= boxes[:, :2]) & (xy[:, None] <= boxes[:, 2:])).all(axis=2).any(axis=1)
    assert set(las.points.array[inside].tolist()) < set(near.tolist())
    assert len(near) < 0.02 * len(las)


@pytest.mark.parametrize("fault", ["moved", "emptied"])
def test_a_local_copc_with_a_stale_index_is_read_whole(fault, published, tmp_path):
    path = write_copc(tmp_path / "stale.copc.laz", published.las)
    if fault == "moved":
        patched(path, 375 + 54, "<d", published.las.x.min() + 3000)
    else:
        patched(path, 375 + 54 + 48, "<Q", 32)
    x, y = published.las.xyz[0, :2]
    parts = read_header(path).parts_near(np.array([[x, y, x + 1, y + 1]]))
    assert sum(part.size for part in parts) == len(published.las)


def test_an_ept_in_web_mercator_is_read_only_near_the_area(tmp_path):
    las = meadow(20_000, 900)
    las = laspy.read(write_cloud(tmp_path / "land.las", las, "EPSG:3857", point_format=1))
    index, area = write_ept(tmp_path / "ept", las, 3, code=3857), area_at(tmp_path, (0, 0, 90, 90))
    expected = heights(tmp_path, tmp_path / "land.las", area)[0]
    # As web storage often holds it.
    for page in index.parent.glob("ept-hierarchy/*"):
        page.write_bytes(gzip.compress(page.read_bytes()))
    with running(WebServer(tmp_path)) as server:
        server.has_ranges = False
        np.testing.assert_equal(heights(tmp_path, server.url("ept/"), area)[0], expected)
    asked = {name for name, _ in server.requests}
    assert len(asked) < 15
    for path in index.parent.glob("ept-*/*"):
        if path.relative_to(tmp_path).as_posix() not in asked:
            path.unlink()
    np.testing.assert_equal(heights(tmp_path, index, area)[0], expected)


@pytest.mark.parametrize("native", [True, False])
def test_tiles_far_from_the_area_are_never_asked_for(native, tmp_path):
    tiles = {
        f"{n}.laz": (WEST + 200 * n, NORTH, WEST + 200 * n + 200, NORTH + 200) for n in range(50)
    }
    (tmp_path / "land.vpc").write_text(vpc_of(tiles, native))
    for number in (7, 8):
        write_cloud(tmp_path / f"{number}.laz", meadow(2000, 200, WEST + 200 * number))
    with running(WebServer(tmp_path)) as server:
        _, log = heights(tmp_path, server.url("land.vpc"), area_at(tmp_path, (1520, 50, 1560, 90)))
        assert {name for name, _ in server.requests} == {"land.vpc", "7.laz", "8.laz"}
        assert "2 of its 50 tiles" in log.text
        (tmp_path / "area.gpkg").unlink()
        with pytest.raises(FileError, match=r"area.gpkg: .*does not overlap"):
            heights(tmp_path, server.url("land.vpc"), area_at(tmp_path, (0, 900, 50, 950)))


def test_tiles_whose_addresses_differ_only_in_their_queries(server, published, tmp_path):
    links = [f"get?tile={number}" for number in range(4)]
    (server.folder / "list").write_text(vpc_of(dict.fromkeys(links, (0, 0, 1, 1))))
    names = dict(zip(links, ["gone", "tiles/b.laz", "tiles/S%C3%BCd%201.copc.laz", "gone"]))
    server.fault = lambda request: (name := names.get(request.path[1:])) and f"/{name}"
    log = Log()
    assert mapped(tmp_path, options={"skip_damaged": True}, points=server.url("list"), feedback=log)
    assert log.text.count("no such file") == 2


def test_rasters_at_addresses(server, published, tmp_path):
    local = {name: published.folder / f"{name}.tif" for name in ("chm", "dtm")}
    gdal.BuildVRT(str(server.folder / "dtm.vrt"), [str(server.folder / "dtm.tif")])
    remote = {"chm": server.url("chm.tif"), "dtm": f"/vsicurl/{server.url('dtm.vrt')}"}
    assert mapped(tmp_path, **remote) == mapped(tmp_path, **local)
    assert server.requests.count(("dtm.tif", 0))


def test_a_hundredth_of_a_raster(tmp_path):
    values = np.tile(cones((40, 40), 1.0, [(10, 10, 20), (28, 25, 26)]), (SIDE // 40,) * 2)
    values += np.random.default_rng(2).integers(0, 8, values.shape) / np.float32(64)
    plain = save_raster(tmp_path / "plain.tif", values, 1.0, north=NORTH + SIDE)
    options = ["BLOCKSIZE=128", "COMPRESS=NONE", "OVERVIEWS=NONE"]
    gdal.Translate(str(tmp_path / "chm.tif"), str(plain), format="COG", creationOptions=options)
    area = area_at(tmp_path, (1000, 1700, 1000 + SIDE / 10, 1700 + SIDE / 10))
    given = {"method": "watershed", "area": area, "report": tmp_path / "report.html"}
    with running(WebServer(tmp_path)) as server:
        trees = mapped(tmp_path, chm=server.url("chm.tif"), **given)
    assert sum(server.sent) <= 0.05 * (tmp_path / "chm.tif").stat().st_size
    assert len(trees) > 100
    assert trees == mapped(tmp_path, chm=plain, **given)


def test_an_image_at_an_address(server, published, tmp_path):
    green = str(server.folder / "image.tif")
    gdal.Translate(green, str(published.folder / "chm.tif"), bandList=[1] * 4)
    image = gdal.Open(green, gdal.GA_Update)
    image.GetRasterBand(1).Fill(4)
    del image
    counts = [
        workflows.find_scale_space_trees(
            chm=published.folder / "chm.tif", image=image, tops=tmp_path / "tops.gpkg"
        ).tree_count
        for image in (green, server.url("image.tif"))
    ]
    assert counts[0] == counts[1] > 0


def test_an_ept_of_another_kind_is_named(server):
    index = server.folder / "ept" / "ept.json"
    index.write_text(json.dumps(json.loads(index.read_text()) | {"dataType": "zstandard"}))
    with pytest.raises(FileError, match=r"ept.json: Its format, EPT \(zstandard\)"):
        workflows.build_chm(points=server.url("ept/"))


def test_copc_entries_with_a_negative_level_are_skipped(tmp_path):
    # Read as nodes, these would hold points, lead to a further page, or exceed the file.
    las = meadow(3000, 400)
    path = write_copc(tmp_path / "a.copc.laz", las, unused=(0, 5, -1, 10**6))

    def places(parts):
        return sorted(x for part in parts for x in np.asarray(part.records().x).tolist())

    corner = np.array([[WEST, NORTH, WEST + 20.0, NORTH + 20.0]])
    near = places(read_header(path).parts_near(corner))
    inside = np.asarray(las.x)[(las.xyz[:, :2] < corner[0, 2:]).all(axis=1)]
    assert set(inside) <= set(near)
    assert 0 < len(inside) <= len(near) < len(las) / 4
    with running(WebServer(tmp_path)) as server:
        file = Address(server.url(path.name), Session()).opened()
        assert places(read_header(file).parts()) == sorted(las.x)


def test_an_orthophoto_at_an_address(server, published, sample_photo, tmp_path):
    plain, cog = save_photo(tmp_path / "plain.tif", sample_photo), server.folder / "photo.tif"
    gdal.Translate(str(cog), str(plain), format="COG", creationOptions=["OVERVIEWS=NONE"])
    trees = mapped(tmp_path, image=server.url("photo.tif"))
    assert len(trees) > 50
    assert trees == mapped(tmp_path, image=plain)
