"""Point files as they arrive: in every version, miscounted, cut short, and oddly named."""

import json
import shutil
import unicodedata

import laspy
import numpy as np
import pytest

from crownwise.core.errors import FileError
from crownwise.core.io.points import list_point_files, read_header
from support.files import shared
from support.untidy import (
    FOOT,
    US_FOOT,
    UTM,
    assert_same,
    mapped,
    patched,
    wkt_record,
    write_cloud,
)

KINDS = [("las", 1), ("las", 6), ("laz", 1), ("laz", 6)]
# Points, metres per unit of Z, and whether there is a CRS.
FORMATS = {
    "1_4_w_evlr.laz": (1000, US_FOOT, True),
    "autzen_geo_proj.las": (106, FOOT, True),
    "autzen_trim.laz": (110_000, FOOT, True),
    "extra.laz": (1065, 1, False),
    "file_with_both_wkt_and_geotiff_vlrs.las": (25_408, US_FOOT, True),
    "fullwave.laz": (10_750, 1, True),
    "simple.copc.laz": (1065, US_FOOT, True),
    "simple1_1.las": (1065, 1, False),
    "vegetation_1_3.las": (10_683, 1, False),
}


def all_records(path):
    file = read_header(path)
    return file.read(0, file.count).array


def with_count(path, point_format, count):
    return patched(path, *((247, "<Q") if point_format > 5 else (107, "<I")), count)


@pytest.mark.parametrize("name", FORMATS)
def test_real_formats_are_read_whole_and_from_any_point(name):
    file = read_header(shared(f"data/formats/{name}"))
    assert (file.count, file.z_unit, bool(file.crs)) == pytest.approx(FORMATS[name])
    assert not file.notes
    whole = laspy.read(file.path).points.array.tobytes()
    step = file.count // 3 + 1
    starts = range(0, file.count, step)
    parts = [file.read(start, min(step, file.count - start)) for start in starts]
    assert b"".join(part.array.tobytes() for part in parts) == whole


@pytest.mark.parametrize(("ending", "point_format"), KINDS)
def test_no_points(tmp_path, ending, point_format):
    path = tmp_path / f"none.{ending}"
    laspy.create(point_format=point_format).write(path)
    with pytest.raises(FileError, match=f"none.{ending}: It holds no points"):
        mapped(tmp_path, points=path)


@pytest.mark.parametrize(("ending", "point_format"), KINDS)
def test_a_file_cut_anywhere_is_refused(stand, tmp_path, ending, point_format):
    path = write_cloud(tmp_path / f"cut.{ending}", stand.las[:400], point_format=point_format)
    data = path.read_bytes()
    start = laspy.open(path).header.offset_to_point_data
    lengths = {*range(0, len(data), 97), *range(start - 2, start + 40)}
    for length in sorted(lengths | set(range(len(data) - 40, len(data)))):
        path.write_bytes(data[:length])
        with pytest.raises(FileError, match=rf"cut.{ending}.*\(it is (cut short|empty).*again"):
            all_records(path)


@pytest.mark.parametrize("ending", ["las", "laz"])
def test_a_cut_that_takes_only_the_crs_is_refused(stand, tmp_path, ending):
    path = write_cloud(tmp_path / f"cut.{ending}", stand.las[:50], records=[])
    las = laspy.read(path)
    las.evlrs.extend(wkt_record(UTM))
    las.write(path)
    assert read_header(path).crs
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.raises(FileError, match=r"cut short"):
        all_records(path)


@pytest.mark.parametrize(("ending", "point_format"), KINDS)
def test_a_download_that_ends_in_zeros_is_refused(stand, tmp_path, ending, point_format):
    path = write_cloud(tmp_path / f"cut.{ending}", stand.las, point_format=point_format)
    path.write_bytes(path.read_bytes()[:-20_000] + bytes(20_000))
    with pytest.raises(FileError, match=r"cut short"):
        all_records(path)


@pytest.mark.parametrize(("ending", "point_format"), KINDS)
def test_a_wrong_count_loses_no_point(stand, tmp_path, ending, point_format):
    twice = stand.las[np.arange(51_000) % len(stand.las)]
    path = write_cloud(tmp_path / f"c.{ending}", twice, point_format=point_format)
    clean = all_records(path)
    for count in (0, 100, 50_000, 50_990):
        assert np.array_equal(all_records(with_count(path, point_format, count)), clean)
        assert "holds 51,000" in read_header(path).notes[0]
    for count in (51_005, 4_000_000_000):
        with_count(path, point_format, count)
        if ending == "laz":
            assert np.array_equal(all_records(path), clean)
        else:
            with pytest.raises(FileError, match=f"51,000 of its {count:,} points"):
                all_records(path)


@pytest.mark.parametrize("tail", [bytes(300), bytes(range(100, 250))])
def test_bytes_after_the_points_are_not_points(stand, tmp_path, tail):
    path = write_cloud(tmp_path / "c.las", stand.las[:50])
    path.write_bytes(path.read_bytes() + tail)
    assert read_header(path).count == 50


@pytest.mark.parametrize("extent", [[0] * 6, [np.nan] * 6, [1e9, -1e9] * 3, [-1e300, 1e300] * 3])
def test_a_wrong_extent_gives_the_same_trees(stand, tmp_path, extent):
    path = patched(write_cloud(tmp_path / "c.laz", stand.las), 179, "<6d", *extent)
    assert read_header(path).bounds == pytest.approx(read_header(stand.points).bounds, abs=1e-3)
    assert_same(mapped(tmp_path, points=path)[0], stand.cloud_tops)


@pytest.mark.parametrize(
    ("position", "kind", "value"),
    [
        (0, "4s", b"PK\3\4"),
        (100, "<I", 2**32 - 1),
        (131, "<d", 0),
        (243, "<I", 2**32 - 1),
        (147, "<d", 1e305),
    ],
)
def test_a_garbled_header_is_refused(stand, tmp_path, position, kind, value):
    path = patched(write_cloud(tmp_path / "c.laz", stand.las[:50]), position, kind, value)
    with pytest.raises(FileError, match=r"c.laz: It is damaged"):
        read_header(path)


@pytest.mark.parametrize(("offset", "value"), [(32, 0), (36, 127)])
def test_a_garbled_laz_record_makes_no_decoder_panic(stand, tmp_path, capfd, offset, value):
    path = write_cloud(tmp_path / "c.laz", stand.las[:50])
    patched(path, path.read_bytes().index(b"laszip encoded") + 52 + offset, "B", value)
    with pytest.raises(FileError, match=r"c.laz: It is damaged.*contradicts itself"):
        all_records(path)
    assert capfd.readouterr().err == ""


def test_any_script_and_letter_case_in_paths(stand, tmp_path):
    (folder := tmp_path / "Wald Süd [1] лес 森林 100%").mkdir()
    path = shutil.copy(stand.points, folder / "شجر #1.LAZ")
    (folder / "._شجر #1.LAZ").write_bytes(b"\0\5\26\7")
    for source in (path, folder):
        assert_same(mapped(folder, points=source)[0], stand.cloud_tops)


def test_the_copy_that_qgis_indexes_is_not_read_twice(stand, tmp_path):
    for name, count in {"a.laz": 50, "a.copc.laz": 50, "b.las": 50, "b.copc.laz": 60}.items():
        write_cloud(tmp_path / name, stand.las[:count])
    assert [path.name for path in list_point_files(tmp_path)] == ["a.laz", "b.copc.laz", "b.las"]


def vpc_text(*links):
    features = [{"type": "Feature", "assets": {"data": {"href": link}}} for link in links]
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_vpc_may_spell_its_tiles_in_many_ways(tmp_path, encoding):
    (tile := tmp_path / "tiles" / "Süd 1.laz").parent.mkdir()
    tile.touch()
    links = ["./tiles/Süd 1.laz", ".\\tiles\\Süd 1.laz", "tiles/../tiles/S%C3%BCd%201.laz"]
    links += [str(tile), tile.as_uri()]
    links += [] if encoding == "cp1252" else [unicodedata.normalize("NFD", links[0])]
    (vpc := tmp_path / "all.VPC").write_text(vpc_text(*links), encoding)
    assert list_point_files(vpc) == [tile]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (vpc_text("a.laz")[:-5], "all.vpc.*line 1"),
        ('{"features": [{"assets": {}}]}', "all.vpc.*a file for each tile"),
        (vpc_text(), "all.vpc: It holds no LAS"),
        (vpc_text("s3://bucket/a.laz"), "all.vpc.*cannot be reached from it"),
        (vpc_text("gone.laz"), "gone.laz: It cannot be opened"),
    ],
)
def test_a_faulty_vpc_is_explained(tmp_path, text, message):
    (vpc := tmp_path / "all.vpc").write_text(text)
    with pytest.raises(FileError, match=message):
        mapped(tmp_path, points=vpc)
