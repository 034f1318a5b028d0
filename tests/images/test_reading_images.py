"""Every kind of orthophoto gives the colours of the plain one."""

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core.engine.job import start_job
from crownwise.core.errors import CrownwiseError
from crownwise.core.io.frame import Frame, horizontal_crs
from crownwise.core.raster.colours import bands_of, letters_of
from crownwise.core.raster.grid import Grid
from crownwise.core.survey.image.sheets import Image, open_photo
from crownwise.core.workflows import MapSettings, RunOptions, map_trees
from support.files import shared
from support.photos import SOUTH, WEST, save_photo
from support.untidy import UTM, UTM_FEET

GRID = Grid(WEST, SOUTH + 40, 0.5, 80, 80)


@pytest.fixture(scope="module")
def rgb(sample_photo):
    return sample_photo[:, -320:, :320]


def infrared(rgb):
    return np.where(rgb[1] > rgb[0], 1.4 * rgb[1], rgb[0]).clip(0, 254).astype("u1")


def halved(bands):
    return bands.reshape(len(bands), 160, 2, 160, 2).mean(axis=(2, 4))


def read(path, **options):
    """Red, green, blue and near infrared on cells of 0.25 m."""
    with start_job([], [], None, RunOptions(**options), None) as job:
        photo = open_photo(job, path, Frame.for_data(horizontal_crs(UTM), WEST, SOUTH))
        image = Image.blank(job, path, GRID, 0.5).of_photo(job, photo, np.array([GRID.bounds]))
        window = image.grid.window((WEST + 0.1, SOUTH + 0.1, WEST + 39.9, SOUTH + 39.9))
        return bands_of(image.read(window)).astype(float)


@pytest.mark.parametrize("factor", [np.uint8(1), np.uint16(257), np.float32(1 / 255)])
def test_bytes_words_and_fractions_are_averaged_alike(rgb, tmp_path, factor):
    found = read(save_photo(tmp_path / "a.tif", rgb.astype(factor.dtype) * factor))
    assert np.abs(found[:3] - halved(rgb)).max() <= 0.51


def test_raw_light_of_12_bits_is_brightened(rgb, tmp_path):
    found = read(save_photo(tmp_path / "a.tif", (4095 * (rgb / 255) ** 2.2).astype("u2")))[:3]
    assert np.median(found) == pytest.approx(0.4 * 255, rel=0.1)
    assert np.corrcoef(found.ravel(), halved(rgb).ravel())[0, 1] > 0.98


@pytest.mark.parametrize(("crs", "pixel"), [("EPSG:4326", 1e-6), (UTM_FEET, 0.2), (UTM, 0.6)])
def test_any_crs_and_pixel_size(rgb, tmp_path, crs, pixel):
    plain, path = save_photo(tmp_path / "a.tif", rgb), tmp_path / "b.tif"
    gdal.Warp(str(path), str(plain), dstSRS=crs, xRes=pixel, yRes=pixel, resampleAlg="average")
    inside = np.s_[:3, 4:-4, 4:-4]
    assert np.corrcoef(read(path)[inside].ravel(), halved(rgb)[inside].ravel())[0, 1] > 0.95


@pytest.mark.parametrize("gap", ["alpha", "alpha of 16 bits", "nodata", "black", "white"])
def test_gaps_have_no_colour_but_a_shadow_without_blue_has(rgb, tmp_path, gap):
    bands, is_seen = rgb.copy(), np.indices(rgb.shape[1:])[1] >= 100
    bands[2, :, -20:] = 0
    if "alpha" in gap:
        bands = np.r_[bands, 255 * is_seen[None].astype("u1")]
        bands = bands.astype("u2") * 257 if "16" in gap else bands
    else:
        bands[:, ~is_seen] = 255 * (gap == "white")
    found = read(save_photo(tmp_path / "a.tif", bands, nodata=0 if gap == "nodata" else None))
    assert np.array_equal(found[3], is_seen[::2, ::2])


def test_a_fourth_band_that_calls_itself_alpha_is_near_infrared(rgb, tmp_path):
    path = save_photo(tmp_path / "a.tif", bands := np.r_[rgb, infrared(rgb)[None]])
    assert gdal.Info(str(path), format="json")["bands"][3]["colorInterpretation"] == "Alpha"
    assert np.abs(read(path) - halved(bands)).max() <= 0.51


def test_colour_infrared_is_recognised_and_looks_natural(rgb, tmp_path):
    false = np.array([infrared(rgb), rgb[0], rgb[1]])
    found = read(save_photo(tmp_path / "a.tif", false))
    assert np.abs(found[[3, 0]] - halved(false)[:2]).max() <= 0.51
    assert np.mean(found[:3].argmax(axis=0)[halved(rgb).argmax(axis=0) == 1] == 1) > 0.95


def test_red_soil_and_autumn_are_not_taken_for_infrared(rgb, tmp_path):
    autumn = np.array([rgb[1], rgb[0], rgb[2] // 2])
    assert np.abs(read(save_photo(tmp_path / "a.tif", autumn))[:3] - halved(autumn)).max() <= 0.51


def test_the_user_can_name_the_bands(rgb, tmp_path):
    path = save_photo(tmp_path / "a.tif", np.r_[rgb[::-1], rgb[:1] // 3, infrared(rgb)[None]])
    assert np.abs(read(path, image_bands="b,g,r,-,n")[:3] - halved(rgb)).max() <= 0.51
    with pytest.raises(CrownwiseError, match="once each"):
        RunOptions(image_bands="RRB")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("one band", "no colour image"),
        ("grey", "no colours"),
        ("elsewhere", "does not overlap"),
        ("coarse", "too coarse"),
        ("cut short", "cannot be read"),
        ("other method", "Only the automatic"),
    ],
)
def test_unusable_images_are_refused_by_name(rgb, sample_chm, tmp_path, fault, message):
    bands = {"one band": rgb[:1], "grey": rgb[[1, 1, 1]]}.get(fault, rgb)
    path = save_photo(tmp_path / "bad.tif", bands, east=900 * (fault == "elsewhere"))
    if fault == "coarse":
        gdal.Warp(str(path), str(save_photo(tmp_path / "a.tif", rgb)), xRes=2, yRes=2)
    if fault == "cut short":
        path.write_bytes(path.read_bytes()[:60_000])
    given = (
        {"settings": MapSettings(method="watershed")}
        if fault == "other method"
        else {"chm": sample_chm}
    )
    with pytest.raises(CrownwiseError, match=rf"bad\.tif: .*{message}"):
        map_trees(image=path, tops=tmp_path / "tops.gpkg", **given)
    assert not (tmp_path / "tops.gpkg").exists()


def test_real_images_are_told_from_their_colour_infrared():
    def sample(path):
        bands = gdal.Open(str(path)).ReadAsArray(buf_xsize=40, buf_ysize=40, resample_alg=5)
        return bands.reshape(-1, 1600).astype(float)

    # Red soil and dead firs, under a blue haze.
    for plot in ("TEAK_047", "TEAK_059"):
        assert letters_of(sample(shared(f"data/plots/neon_boxes/{plot}/rgb.tif")), "RGB") == "RGB"
    towns = sorted(shared("data/images/urban_naip").iterdir())[::6]
    pairs = [(sample(x / "rgb.tif"), sample(x / "nir.tif")) for x in towns]
    assert {letters_of(rgb, "RGB") for rgb, _ in pairs} == {"RGB"}
    assert np.mean([letters_of(np.r_[nir, rgb[:2]], "RGB") == "NRG" for rgb, nir in pairs]) > 0.8
