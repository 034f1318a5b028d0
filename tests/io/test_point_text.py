"""XYZ and PTS text as scanners, spreadsheets and people save it."""

import laspy
import numpy as np
import pytest

from crownwise.core.errors import FileError
from crownwise.core.io.frame import Frame
from crownwise.core.io.points import copy_points, read_header
from crownwise.core.io.points import text as point_text

POINTS = [[412345.5, 5312345.25, -1.125], [412346, 5312347.5, 3]]
PLAIN = "412345.5 5312345.25 -1.125\n412346 5312347.5 3\n"


def read(folder, content):
    source = folder / "scan.xyz"
    source.write_bytes(content if isinstance(content, bytes) else content.encode())
    records = [part.records() for part in point_text.read_text_header(source).parts()]
    return np.concatenate([np.c_[each.x, each.y, each.z] for each in records])


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace("\n", "\r").rstrip(),
        PLAIN.replace(" ", "\t").encode("utf-16"),
        PLAIN.replace(" ", ", ").encode("utf-8-sig"),
        PLAIN.replace(".", ","),
        PLAIN.replace("-", "\u2212"),
        ("Fläche 7\n\nX;Y;Z\n" + PLAIN.replace(" ", ";").replace(".", ",") + ";;\n").encode(
            "cp1252"
        ),
        "2\n" + PLAIN.replace("\n", " -1200 10 20 30\n"),
        "1\n412345.5 5312345.25 -1.125\n3\n0 0 0\nnan nan nan\n412346 5312347.5 3\n",
        "# holds x y z of plot 7\n" + PLAIN + "# end\n",
        "//id,Y,X,Z (m),note\n1,5312345.25,412345.5,-1.125,a\n2,5312347.5,412346,3,\n",
        'x,y,z\n"412,345.5","5,312,345.25",-1.125\n"412,346.0","5,312,347.5",3\n',
        '"x","y","z"\n"412345,5","5312345,25","-1,125"\n"412346","5312347,5","3"\n',
    ],
)
def test_every_spelling_gives_the_same_points(content, tmp_path):
    assert read(tmp_path, content) == pytest.approx(np.array(POINTS), abs=1e-6)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no lines with x, y and z"),
        ("1.5 2.5\n3.5 4.5\n", "no lines with x, y and z"),
        (b"\x89PNG\r\n\x1a\n\xff\xfe", "no lines with x, y and z"),
        ("5\n" + PLAIN, "announces 5 points but holds 2"),
        (PLAIN + "412347 53123", "Line 3 is not a point"),
        (PLAIN + "412347 5312345 3m\n", "Line 3 is not a point"),
        ("1.5 2.5 3.5 90\n1.5 3.5 90\n", "Line 2 is not a point"),
        (PLAIN + "#N/A 5312345 3\n", "Line 3 is not a point"),
        ("1.5 2.5 ?\n" + PLAIN, "Line 1 is not a point"),
        ("1 0.5 0.5 2\n2 0.6 0.5 2\n3 0.7 0.5 2\n", "counts the points"),
        ("1,5,2,25,3,0\n1,6,2,35,3,1\n", "both its columns and its decimals"),
        (PLAIN + "9e9 1 1\n", "kilometres apart"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused(content, message, tmp_path):
    with pytest.raises(FileError, match=rf"scan\.xyz: .*{message}"):
        read(tmp_path, content)


def test_line_numbers_and_counts_carry_across_parts(tmp_path, monkeypatch):
    monkeypatch.setattr(point_text, "_PART_CHARACTERS", 700)
    assert len(read(tmp_path, 2 * ("300\n" + 150 * PLAIN))) == 600
    assert len(read(tmp_path, 300 * "0 0 0\n" + PLAIN + 100 * "0 0 0\n")) == 2
    for encoding, end in [("utf-16", "\r\n"), ("utf-8-sig", "\r")]:
        content = (150 * PLAIN).replace("\n", end).encode(encoding)
        assert read(tmp_path, content) == pytest.approx(np.array(150 * POINTS), abs=1e-6)
    with pytest.raises(FileError, match="announces 601 points but holds 600"):
        read(tmp_path, "300\n" + 150 * PLAIN + "# 1 2 3\n\n301\n" + 150 * PLAIN)
    with pytest.raises(FileError, match="Line 302 "):
        read(tmp_path, "300\n" + 150 * PLAIN + "oops\n")


def test_text_is_copied_as_las_without_its_rays_that_gave_no_echo(tmp_path, monkeypatch):
    monkeypatch.setattr(point_text, "_PART_CHARACTERS", 700)
    (tmp_path / "scan.pts").write_text(400 * "0 0 0\n" + PLAIN)
    file = point_text.read_text_header(tmp_path / "scan.pts", "EPSG:25832")
    frame = Frame.for_data(file.crs, *POINTS[0][:2])
    list(copy_points([file], frame, tmp_path / "copy.laz", "level", lambda x, y, z: np.rint(z)))
    copy = laspy.read(tmp_path / "copy.laz")
    assert (file.count, copy.level.tolist()) == (402, [-1, 3])
    assert copy.xyz == pytest.approx(np.array(POINTS), abs=1e-6)
    assert "25832" in read_header(tmp_path / "copy.laz").crs
