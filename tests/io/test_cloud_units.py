"""Clouds in any unit and CRS give the trees of the same cloud in metres."""

import laspy
import numpy as np
import pytest

from crownwise.core.engine.job import start_job
from crownwise.core.errors import FileError
from crownwise.core.io.frame import Frame, crs_name, transformed
from crownwise.core.io.points import read_header
from crownwise.core.survey.headers import Headers
from support.files import reference, shared
from support.runs import Log
from support.untidy import (
    FEET_IN_Z,
    FOOT,
    US_FOOT,
    UTM,
    UTM_FEET,
    UTM_US_FEET,
    assert_alike,
    assert_same,
    assert_same_but_one,
    geokeys,
    mapped,
    moved,
    patched,
    wkt_record,
    write_cloud,
)

UTM_KEYS = {1024: 1, 3072: 25832}
OWN_KEYS = {1024: 1, 2048: 4258, 3072: 32767, 3074: 32767, 3075: 1, 3076: 9002}
OWN_VALUES = {3080: 9.0, 3081: 0.0, 3082: 500_000 / FOOT, 3083: 0.0, 3092: 0.9996}
NESTED = ',VERTCS["NAVD88",VERT_DATUM["NAVD88",2005],UNIT["US survey foot",1.0]]]'

# The CRS of the coordinates, the unit of Z, the records, and the point format.
STATEMENTS = {
    "feet": (UTM_FEET, FOOT, None, 6),
    "US survey feet": (UTM_US_FEET, US_FOOT, None, 6),
    "compound CRS": (UTM, US_FOOT, wkt_record(FEET_IN_Z), 6),
    "nested vertical CRS": (
        UTM,
        US_FOOT,
        wkt_record(reference(UTM).ExportToWkt()[:-1] + NESTED),
        6,
    ),
    "vertical unit key": (UTM, FOOT, geokeys({**UTM_KEYS, 4096: 5703, 4099: 9002}), 1),
    "vertical CRS key": (UTM, US_FOOT, geokeys({**UTM_KEYS, 4096: 6360}), 1),
    "feet in X and Y only": (UTM_FEET, 1, geokeys({**UTM_KEYS, 3076: 9002, 4099: 9001}), 1),
    "metric code with feet": (UTM_US_FEET, US_FOOT, geokeys({**UTM_KEYS, 3076: 9003}), 1),
    "user-defined keys": (UTM_FEET, FOOT, geokeys(OWN_KEYS, OWN_VALUES), 1),
    "only a unit": (UTM_FEET, FOOT, geokeys({1024: 1, 2048: 4258, 3076: 9002}), 1),
    "stale keys": (UTM, 1, wkt_record(UTM) + geokeys({1024: 1, 3072: 2994}), 6),
    "stale WKT": (UTM, 1, wkt_record("EPSG:2994") + geokeys(UTM_KEYS), 1),
    "broken WKT": (UTM_FEET, FOOT, wkt_record("PROJCS[") + geokeys({**UTM_KEYS, 3076: 9002}), 6),
    "degrees": ("EPSG:4326", 1, None, 6),
    "degrees as keys": ("EPSG:4258", FOOT, geokeys({1024: 2, 2048: 4258, 4099: 9002}), 1),
    "Web Mercator": ("EPSG:3857", 1, None, 6),
    "a stretching projection": ("EPSG:3034", 1, None, 6),
}


def reviewed(source):
    log = Log()
    with start_job([], [], None, None, log) as job:
        return Headers.read(job, source).files, log


@pytest.mark.parametrize("case", STATEMENTS)
def test_a_stated_crs_gives_the_same_trees(stand, tmp_path, case):
    crs, *_ = STATEMENTS[case]
    path = write_cloud(tmp_path / "cloud.las", stand.las, *STATEMENTS[case])
    assert_same_but_one(mapped(tmp_path, crs, points=path)[0], stand.cloud_tops)
    if case != "only a unit":
        place = stand.cloud_tops[:1, :2]
        stated = moved(place, UTM, read_header(path).crs)
        np.testing.assert_allclose(stated, moved(place, UTM, crs), rtol=0, atol=0.001)


@pytest.mark.parametrize("case", STATEMENTS)
def test_only_contradictions_are_noted(stand, tmp_path, case):
    path = write_cloud(tmp_path / "cloud.las", stand.las[:50], *STATEMENTS[case])
    assert ("two CRSs" in reviewed(path)[1].text) == case.startswith("stale")


def test_two_height_units_are_noted(stand, tmp_path):
    records = wkt_record(FEET_IN_Z) + geokeys({**UTM_KEYS, 4099: 9001})
    (file,), log = reviewed(write_cloud(tmp_path / "c.las", stand.las[:50], records=records))
    assert file.z_unit == pytest.approx(US_FOOT)
    assert "both in US survey feet and in metres" in log.text


def test_no_crs_warns_and_can_be_set(stand, tmp_path):
    path = write_cloud(tmp_path / "metres.las", stand.las, records=[])
    tops, log = mapped(tmp_path, points=path)
    assert_same(tops, stand.cloud_tops)
    assert "metres.las states no CRS" in log.warnings[0]
    path = write_cloud(tmp_path / "feet.las", stand.las, z_unit=US_FOOT, records=[])
    tops, log = mapped(tmp_path, points=path, options={"crs": FEET_IN_Z})
    assert_same_but_one(tops, stand.cloud_tops)
    assert not log.warnings


def test_the_height_unit_can_be_overridden(stand, tmp_path):
    path = write_cloud(tmp_path / "cloud.las", stand.las, UTM_FEET)
    assert "taken to be feet" in reviewed(path)[1].text
    tops, _ = mapped(tmp_path, UTM_FEET, {"height_unit": "m"}, points=path)
    assert_same(tops, stand.cloud_tops)


@pytest.mark.parametrize(
    ("crs", "records", "cause"),
    [("EPSG:4326", [], "look like degrees"), (UTM, wkt_record("EPSG:4326"), "is in degrees, but")],
)
def test_an_impossible_crs_is_refused_until_one_is_set(stand, tmp_path, crs, records, cause):
    path = write_cloud(tmp_path / "cloud.las", stand.las, crs, records=records)
    with pytest.raises(FileError, match=f"cloud.las.*{cause}.*CRS of inputs"):
        mapped(tmp_path, points=path)
    assert_same(mapped(tmp_path, crs, {"crs": crs}, points=path)[0], stand.cloud_tops)


def test_a_geocentric_cloud_is_refused(stand, tmp_path):
    path = write_cloud(tmp_path / "cloud.las", stand.las[:50], records=wkt_record("EPSG:4978"))
    with pytest.raises(FileError, match=r"centre of the Earth"):
        read_header(path)


def test_a_wrong_extent_does_not_choose_the_zone(stand, tmp_path):
    path = patched(write_cloud(tmp_path / "c.las", stand.las, "EPSG:4326"), 179, "<6d", *[0] * 6)
    assert_same(mapped(tmp_path, "EPSG:4326", points=path)[0], stand.cloud_tops)


def test_tiles_may_differ_in_crs_and_unit(stand, tmp_path):
    part = np.arange(len(stand.las)) % 3
    (tiles := tmp_path / "tiles").mkdir()
    for number, stated in enumerate([(UTM, 1), (UTM_FEET, FOOT), ("EPSG:4326", 1)]):
        write_cloud(tiles / f"{number}.las", stand.las[part == number], *stated)
    assert_alike(mapped(tmp_path, points=tiles)[0], stand.cloud_tops, 1.0)


def test_a_tile_without_a_crs_follows_the_others(stand, tmp_path):
    write_cloud(tmp_path / "a.las", stand.las[:50], UTM_FEET, FOOT, [])
    write_cloud(tmp_path / "b.las", stand.las[50:99], UTM_FEET, FOOT)
    files, log = reviewed(tmp_path)
    assert [file.z_unit for file in files] == [FOOT, FOOT]
    assert "a.las states no CRS" in log.text


def test_real_user_defined_keys_agree_with_their_wkt(tmp_path):
    source = shared("data/formats/autzen_trim.laz")
    las = laspy.read(source)[:50]
    las.vlrs[:] = [record for record in las.vlrs if record.record_id != 2112]
    las.write(tmp_path / "keys.las")
    wkt = laspy.open(source).header.vlrs.get("WktCoordinateSystemVlr")[0].string
    place = [[las.x[0], las.y[0]]]
    keyed = moved(place, read_header(tmp_path / "keys.las").crs, wkt)
    np.testing.assert_allclose(keyed, place, rtol=0, atol=0.01)


@pytest.mark.parametrize(
    ("crs", "lon", "lat", "work"),
    [
        ("EPSG:4326", 175.4, -40.9, "UTM zone 60S"),
        ("EPSG:4326", 242.2, 49.9, "UTM zone 11N"),
        ("EPSG:3857", 9.0, 0.5, "UTM zone 32N"),
        ("EPSG:3413", 20.0, 55.0, "UTM zone 34N"),
        ("EPSG:3005", -127.0, 50.0, "BC Albers"),
        ("EPSG:2154", 6.5, 46.3, "Lambert-93"),
    ],
)
def test_the_frame_measures_true_lengths(crs, lon, lat, work):
    (x,), (y,) = transformed(np.array([lon]), np.array([lat]), "EPSG:4326", crs)
    assert crs_name(Frame.for_data(crs, x, y).work_crs).endswith(work)
