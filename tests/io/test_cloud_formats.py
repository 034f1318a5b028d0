"""Sound clouds in other forms than plain LAS: zipped, as text, as PLY, or oddly described."""

import gzip
import io
import re
import zipfile

import laspy
import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.errors import FileError
from crownwise.core.io.frame import Frame
from crownwise.core.io.points import copy_points, ply, read_header
from support.files import load_layer
from support.surveys import split_cloud, strips
from support.untidy import UTM, assert_same, mapped, patched, write_cloud


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def as_text(rows, header=""):
    text = io.BytesIO()
    np.savetxt(text, rows, "%.4f", header=header, comments="")
    return text.getvalue()


def as_ply(rows, form="binary_little_endian", kind="double", before=b""):
    """With a property ahead of x, and faces after the points."""
    head = f"ply\nformat {form} 1.0\ncomment made up\n"
    head += "element camera 1\nproperty uchar lens\n" * bool(before)
    head += f"element vertex {len(rows)}\nproperty uchar red\n"
    head += "".join(f"property {kind} {axis}\n" for axis in "xyz") + "property uchar class\n"
    head += "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
    if form == "ascii":
        return head.encode() + before + as_text(np.c_[0 * rows[:, 0], rows]) + b"3 0 1 2\n"
    number = ("<" if "little" in form else ">") + ("f8" if kind == "double" else "f4")
    records = np.zeros(len(rows), f"u1,{number},{number},{number},u1")
    for name, column in zip(records.dtype.names[1:], rows.T):
        records[name] = column
    return head.encode() + before + records.tobytes() + bytes(13)


@pytest.fixture(scope="module")
def rows(stand):
    las = laspy.read(stand.points)
    return np.c_[las.xyz, las.classification]


@pytest.fixture(scope="module")
def tiles(stand, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiles") / "tiles"
    return [
        path.read_bytes() for path in sorted(split_cloud(stand.points, folder, strips).iterdir())
    ]


def points_in(path):
    records = [part.records() for part in read_header(path).parts()]
    return np.concatenate([np.c_[r.x, r.y, r.z, r.classification] for r in records])


def test_a_folder_of_archives_gives_the_trees_of_the_cloud(stand, tiles, tmp_path):
    (folder := tmp_path / "order").mkdir()
    inner = zipped(tmp_path / "inner.zip", {"b.laz": tiles[1]}).read_bytes()
    extras = {"readme.txt": "Licence", "dgm.xyz": "1 2 3", "__MACOSX/._a.LAZ": "junk"}
    zipped(folder / "a.ZIP", {"../laz/a.LAZ": tiles[0], "more/b.zip": inner, **extras})
    zipped(folder / "papers.zip", {"licence.pdf": "%PDF"})
    (folder / "c.laz.gz").write_bytes(gzip.compress(tiles[2]))
    zipped(folder / "d.zip", {"d.laz": tiles[3]})
    (folder / "d.laz").write_bytes(tiles[3])
    before = sorted(tmp_path.rglob("*"))
    tops, log = mapped(tmp_path, points=folder)
    assert_same(tops, stand.cloud_tops)
    assert f"Read {np.isin(stand.las.classification, (2, 5)).sum():,} points" in log.text
    assert sorted(tmp_path.rglob("*")) == sorted([*before, tmp_path / "tops.gpkg"])


def test_a_zipped_tile_works_in_qgis(in_qgis, stand, tmp_path):
    archive = zipped(tmp_path / "tile.zip", {"tile.laz": stand.points.read_bytes()})
    outputs = {name: tmp_path / f"{name}.gpkg" for name in ("TOPS", "CROWNS")}
    assert in_qgis("maptrees", INPUT=archive, **outputs)["TREE_COUNT"] == len(stand.cloud_tops)


def test_faults_in_an_archive_are_told_under_its_name(tiles, tmp_path):
    archive = zipped(tmp_path / "t.zip", {"a.laz": tiles[0], "in/b.laz": tiles[1][:-900]})
    with pytest.raises(
        FileError, match=rf"^{re.escape(str(archive))}.in.b.laz: It is damaged.*cut short"
    ):
        mapped(tmp_path, points=archive)
    missing = tmp_path / "missing.gpkg"
    _, log = mapped(tmp_path, options={"skip_damaged": True}, points=archive, missing=missing)
    assert [tile["file"] for tile in load_layer(missing)] == [str(archive / "in" / "b.laz")]
    assert f"Left out {archive}" in log.text


@pytest.mark.parametrize(
    ("offset", "value", "message"),
    [(8, 1, "password"), (10, 9, "Deflate64.*Unpack"), (16, 0, "archive is damaged")],
)
def test_an_archive_that_cannot_be_unpacked(offset, value, message, tiles, tmp_path):
    archive = zipped(tmp_path / "t.zip", {"a.laz": tiles[0]})
    patched(archive, archive.read_bytes().rindex(b"PK\1\2") + offset, "<H", value)
    with pytest.raises(FileError, match=f"t.zip: .*{message}"):
        mapped(tmp_path, points=archive)


@pytest.mark.parametrize("name", ["cloud.xyz", "cloud.ply", "text.zip"])
def test_text_and_ply_give_the_trees_of_the_cloud(name, stand, rows, tmp_path):
    path, text = tmp_path / name, as_text(rows, "x y z classification")
    if name.endswith("zip"):
        zipped(path, {"tile.txt": text, "readme.txt": "Licence"})
    else:
        path.write_bytes(as_ply(rows) if name.endswith("ply") else text)
    assert_same(mapped(tmp_path, options={"crs": UTM}, points=path)[0], stand.cloud_tops)


@pytest.mark.parametrize("form", ["ascii", "binary_little_endian", "binary_big_endian"])
def test_ply_is_read_in_parts_and_refused_if_cut(form, rows, tmp_path, monkeypatch):
    monkeypatch.setattr(ply, "_PART_POINTS", 7)
    monkeypatch.setattr(ply, "_PART_BYTES", 300)
    content, path = as_ply(rows[:30], form, before=b"7\n"[form != "ascii" :]), tmp_path / "c.ply"
    path.write_bytes(content.replace(b"\n", b"\r\n") if form == "ascii" else content)
    np.testing.assert_allclose(points_in(path), rows[:30], rtol=0, atol=1e-4)
    for length in (0, 40, len(content) - 100):
        path.write_bytes(content[:length])
        with pytest.raises(FileError, match=r"c.ply: It is damaged or cut short"):
            points_in(path)


def test_map_coordinates_in_single_precision_are_warned_about(rows, tmp_path):
    (path := tmp_path / "c.ply").write_bytes(as_ply(rows[:30], kind="float"))
    assert "rounded to 0.5 m" in read_header(path).notes[0]


def test_text_in_degrees_needs_a_crs(tmp_path):
    (path := tmp_path / "c.xyz").write_text("9.0001 48.0001 300\n9.0005 48.0004 320\n")
    with pytest.raises(FileError, match="look like degrees"):
        read_header(path)


def test_an_entwine_data_set_is_read(stand, tiles, tmp_path):
    (tmp_path / "ept-data").mkdir()
    (tmp_path / "ept.json").write_text("{}")
    with pytest.raises(FileError, match=r"ept.json: It is not the readable index"):
        mapped(tmp_path, points=tmp_path)
    for number, tile in enumerate(tiles):
        (tmp_path / "ept-data" / f"1-{number}-0-0.laz").write_bytes(tile)
    assert_same(mapped(tmp_path, points=tmp_path / "ept.json")[0], stand.cloud_tops)


@pytest.mark.parametrize(
    ("name", "start", "message"),
    [
        ("scan.e57", b"ASTM-E57", "E57.*Convert it to LAS"),
        ("scan.laz", b"ZLAS", "zLAS.*program that made it"),
        ("scan.rxp", b"\1\2", "RIEGL"),
        ("tiles.7z", b"7z\xbc\xaf", "7z.*Unpack"),
        ("dsm.tif", b"II*\0", "TIFF.*It is a raster"),
        ("dsm.asc", b"ncols 3\nnrows 1\n1.5 2.5 3.5\n", "ASCII grid"),
        ("notes.docx", b"\1\2", "none of the formats"),
    ],
)
def test_other_formats_are_named_and_not_called_damaged(name, start, message, tmp_path):
    (tmp_path / name).write_bytes(start)
    with pytest.raises(FileError, match=f"{name}: .*{message}") as refusal:
        workflows.build_chm(points=tmp_path / name)
    assert "damaged" not in refusal.value.cause


@pytest.mark.parametrize("ending", ["las", "laz"])
@pytest.mark.parametrize(
    ("offset", "new", "name"),
    [
        (0, b"spare_a", "spare_a_2"),
        (0, b"intensity\0", "intensity_2"),
        (0, bytes(7), "extra_2"),
        (0, "Höhe_dm".encode("latin1"), "Hohe_dm"),
        (156, "Größe".encode("latin1"), "spare_b"),
        (-2, bytes([10]), None),
        (-2, bytes([99]), None),
    ],
)
def test_oddly_described_extra_bytes_lose_no_point(offset, new, name, ending, stand, tmp_path):
    las = laspy.read(write_cloud(path := tmp_path / f"odd.{ending}", stand.las[:50]))
    las.add_extra_dims([laspy.ExtraBytesParams(n, "u2") for n in ("spare_a", "spare_b")])
    las.spare_b = np.arange(50)
    las.write(path)
    patched(path, path.read_bytes().index(b"spare_b") + offset, f"{len(new)}s", new)
    file, copy = read_header(path), tmp_path / "copy.laz"
    list(copy_points([file], Frame(file.crs, file.crs), copy, "label", lambda x, y, z: 0 * x))
    copied = laspy.read(copy)
    np.testing.assert_array_equal(copied.xyz, las.xyz)
    assert list(copied[name] if name else copied["ExtraBytes"][:, 2]) == list(range(50))
