import laspy
import numpy as np
import pytest

from crownwise.core.errors import FileError
from crownwise.core.io.frame import Frame, same_crs
from crownwise.core.io.points import labelled_copy as point_copy
from crownwise.core.io.points import parts_of, read_header
from support.files import reference, shared


def copied(sources, target, crs=""):
    files = [read_header(path, crs) for path in sources]
    frame = Frame.for_data(files[0].crs, *files[0].bounds[:2])
    chunks = point_copy.copy_points(files, frame, target, "tree_id", lambda x, y, z: np.rint(z))
    assert len(list(chunks)) == len(parts_of(files))
    return laspy.read(target)


def tile(path, west, point_format=1, scale=0.01, extra=None, crs=""):
    header = laspy.LasHeader(point_format=point_format)
    header.scales, header.offsets = np.full(3, scale), np.array([west, 5e6, 0])
    if extra:
        header.add_extra_dim(extra)
    if crs:
        header.vlrs.append(laspy.vlrs.known.WktCoordinateSystemVlr(reference(crs).ExportToWkt()))
    las = laspy.LasData(header)
    las.x, las.y, las.z = west + np.arange(5) * 1.25, np.full(5, 5e6), np.arange(5.0)
    las.classification = [1, 2, 5, 7, 2]
    if point_format < 6:
        las.scan_angle_rank = np.full(5, 12)
    if extra:
        las[extra.name] = np.full(5, 9)
    las.write(path)
    return path


@pytest.mark.parametrize(
    "name",
    [
        "1_4_w_evlr.laz",
        "autzen_geo_proj.las",
        "autzen_trim.laz",
        "extra.laz",
        "file_with_both_wkt_and_geotiff_vlrs.las",
        "fullwave.laz",
        "simple.copc.laz",
        "simple1_1.las",
        "vegetation_1_3.las",
        "../scenes/MixedConifer.laz",
    ],
)
def test_every_attribute_and_record_of_a_real_file_survives(name, tmp_path):
    source = shared(f"data/formats/{name}")
    before, after = laspy.read(source), copied([source], tmp_path / "out.laz")
    for field in before.points.array.dtype.names:
        assert after.points.array[field].tobytes() == before.points.array[field].tobytes(), field

    def records(las):
        every = [*las.header.vlrs, *(las.header.evlrs or [])]
        kept = [r for r in every if r.user_id != "copc" and r.record_id != 4]
        return [(r.user_id, r.record_id, r.record_data_bytes()) for r in kept]

    assert records(after) == records(before)
    assert not any(record.user_id == "copc" for record in after.header.vlrs)
    assert np.array_equal(after.tree_id, np.rint(np.array(before.z) * read_header(source).z_unit))


def test_tiles_with_other_offsets_scales_and_formats_merge(tmp_path, monkeypatch):
    monkeypatch.setattr("crownwise.core.io.points.files.PART_POINTS", 2)
    width = laspy.ExtraBytesParams("width", "u2", no_data=[7])
    first = tile(tmp_path / "a.las", 500_000, 3, extra=width)
    second = tile(tmp_path / "b.laz", 800_000, 6, scale=0.0001)
    out = copied([first, second], tmp_path / "out.las")
    assert out.point_format.id == 7
    assert np.allclose(out.x, np.r_[laspy.read(first).x, laspy.read(second).x], atol=1e-6, rtol=0)
    assert list(out.classification) == [1, 2, 5, 7, 2] * 2
    assert list(out.width) == [9] * 5 + [0] * 5
    assert list(out.scan_angle) == [2000] * 5 + [0] * 5
    assert list(out.tree_id) == [0, 1, 2, 3, 4] * 2
    assert out.header.vlrs.get("ExtraBytesVlr")[0].extra_bytes_structs[0].no_data == [7]


def test_an_earlier_dimension_of_the_name_is_replaced(tmp_path):
    source = tile(tmp_path / "a.las", 0, extra=laspy.ExtraBytesParams("tree_id", "f8"))
    out = copied([source], tmp_path / "out.laz")
    assert list(out.point_format.extra_dimension_names) == ["tree_id"]
    assert out.tree_id.dtype == np.int32 and list(out.tree_id) == [0, 1, 2, 3, 4]


def test_a_tile_in_another_crs_is_moved_into_the_first(tmp_path):
    first = tile(tmp_path / "a.las", 735_000, crs="EPSG:25832")
    second = tile(tmp_path / "b.las", 265_000, crs="EPSG:25833")
    assert np.ptp(np.array(copied([first, second], tmp_path / "out.las").x)) < 5000


def test_a_crs_given_by_the_user_is_written(tmp_path):
    copied([tile(tmp_path / "a.las", 500_000)], tmp_path / "out.las", "EPSG:25832")
    crs = read_header(tmp_path / "out.las").crs
    assert crs and same_crs(crs, "EPSG:25832")


def test_clashing_dimensions_and_other_formats_are_refused(tmp_path):
    first = tile(tmp_path / "a.las", 0, extra=laspy.ExtraBytesParams("width", "u2"))
    second = tile(tmp_path / "b.las", 0, extra=laspy.ExtraBytesParams("width", "f4"))
    with pytest.raises(FileError, match=r"b\.las.*width"):
        copied([first, second], tmp_path / "out.las")
    with pytest.raises(FileError, match="plain LAS"):
        copied([first], tmp_path / "out.copc.laz")
