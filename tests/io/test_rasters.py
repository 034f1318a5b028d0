"""Rasters in any storage give the trees of the clean raster, or a cause and a remedy."""

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.engine.job import start_job
from crownwise.core.errors import FileError
from crownwise.core.io.rasters.files import open_raster
from crownwise.core.raster.grid import Window
from crownwise.core.survey.rasters import open_chm
from support.files import load_raster, reference, shared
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
    ground_elevations,
    mapped,
    scaled,
    write_grid,
)

LOWEST = float(np.finfo("float32").min)


def with_hole(values, fill):
    values = np.nan_to_num(values)
    values[:45, :60] = fill
    return values


def warped(path, source, crs, method="near", **options):
    gdal.Warp(str(path), str(source), dstSRS=crs, resampleAlg=method, **options)
    return path


def finer(transform, across, down):
    west, cell, _, north, _, _ = transform
    return west, cell / across, 0, north, 0, -cell / down


@pytest.mark.parametrize("declared", [True, False])
@pytest.mark.parametrize(
    ("fill", "kind", "scale"),
    [
        *((fill, "float32", None) for fill in (-9999, -999, -99, -99.9, 255, 9999, 32767, 65535)),
        *((fill, "float32", None) for fill in (np.nan, LOWEST, -LOWEST, -np.inf)),
        (-1.7e308, "float64", None),
        (255, "uint8", 0.25),
        *((fill, "int16", 0.01) for fill in (-99, -9999, -32768, 32767)),
        (65535, "uint16", 0.001),
        (2**31 - 1, "int32", 0.01),
    ],
)
def test_nodata_of_any_value(stand, tmp_path, fill, kind, scale, declared):
    steps = np.nan_to_num(stand.heights) / (scale or 1)
    stored = with_hole((np.rint(steps) if scale else steps).astype(kind), fill)
    nodata = fill if declared else None
    path = write_grid(tmp_path / "chm.tif", stored, stand.transform, nodata=nodata, scale=scale)
    raster = open_raster(path, canopy=True)
    expected = with_hole(stand.heights, np.nan)
    np.testing.assert_allclose(raster.read(raster.grid.whole), expected, atol=0.51 * (scale or 0))


def test_undeclared_nodata_gives_the_same_trees_and_a_warning(stand, tmp_path):
    clean, untidy = (
        write_grid(tmp_path / f"{fill}.tif", with_hole(stand.heights, fill), stand.transform)
        for fill in (np.nan, 255)
    )
    tops, log = mapped(tmp_path, chm=untidy)
    assert_same(tops, mapped(tmp_path, chm=clean)[0])
    assert "255.tif: Cells with the value 255 are read as NoData" in log.text


def test_nodata_that_the_sample_misses_is_still_nodata(stand, tmp_path):
    values = np.tile(np.nan_to_num(stand.heights), (1, 12))
    values[:5, 150:160] = -999, 255, -99, 32767, 65535, -9999, 999, 9999, -32768, LOWEST
    raster = open_raster(write_grid(tmp_path / "chm.tif", values, stand.transform), canopy=True)
    assert not raster.notes
    assert np.isnan(raster.read(Window(0, 150, 5, 10))).all()


@pytest.mark.parametrize("elevation", [255, 999, -99, 0])
def test_an_elevation_that_looks_like_nodata_is_kept(stand, tmp_path, elevation):
    ground = np.rint(stand.ground - np.nanmedian(stand.ground)) + elevation
    raster = open_raster(write_grid(tmp_path / "dtm.tif", ground, stand.transform))
    assert (ground == elevation).any()
    np.testing.assert_array_equal(raster.read(raster.grid.whole), ground)


def test_zero_is_ground_in_a_chm_but_nodata_in_a_dtm(stand, tmp_path):
    heights = np.where(stand.heights > 1, stand.heights, 0)
    clean = write_grid(tmp_path / "clean.tif", heights, stand.transform)
    chm = write_grid(tmp_path / "chm.tif", heights, stand.transform, nodata=0)
    raster = open_raster(chm, canopy=True)
    np.testing.assert_array_equal(raster.read(raster.grid.whole), heights)
    tops, log = mapped(tmp_path, chm=chm)
    assert_same(tops, mapped(tmp_path, chm=clean)[0])
    assert "declares 0 as NoData" in log.text
    for nodata in (0, None):
        path = write_grid(
            tmp_path / "d.tif", with_hole(stand.ground, 0), stand.transform, UTM, nodata
        )
        assert np.isnan(open_raster(path).read(Window(0, 0, 45, 60))).all()


# Metres per map unit and per stored height, what the file states, and the user's options.
UNITS = {
    "feet": (FOOT, FOOT, {"crs": UTM_FEET}, {}),
    "US survey feet": (US_FOOT, US_FOOT, {"crs": UTM_US_FEET}, {}),
    "compound CRS": (1, US_FOOT, {"crs": FEET_IN_Z}, {}),
    "band in feet": (1, FOOT, {"unit": "Foot"}, {}),
    "metres on a map in feet": (FOOT, 1, {"crs": UTM_FEET, "unit": "meters"}, {}),
    "band in centimetres": (1, 0.01, {"unit": "centimetres"}, {}),
    "scale": (1, 0.1, {"scale": 0.1}, {}),
    "chosen decimetres": (1, 0.1, {}, {"height_unit": "dm"}),
    "wrongly stated": (1, FOOT, {"unit": "m"}, {"height_unit": "ft"}),
    "no CRS": (1, 1, {"crs": ""}, {}),
    "chosen CRS": (FOOT, FOOT, {"crs": ""}, {"crs": UTM_FEET}),
}


@pytest.mark.parametrize("case", UNITS)
def test_any_unit_gives_the_same_trees(stand, tmp_path, case):
    map_unit, z_unit, stated, options = UNITS[case]
    values, transform = stand.heights.astype(float) / z_unit, scaled(stand.transform, map_unit)
    path = write_grid(tmp_path / "chm.tif", values, transform, **stated)
    tops, log = mapped(tmp_path, options=options, chm=path)
    assert_same(tops * [map_unit, map_unit, 1], stand.chm_tops)
    assert bool(log.warnings) == (case in ("feet", "US survey feet", "no CRS", "chosen CRS"))


def test_an_offset_is_added(stand, tmp_path):
    stored = np.rint(np.nan_to_num(stand.heights) * 100 - 2000).astype("int16")
    path = write_grid(tmp_path / "chm.tif", stored, stand.transform, scale=0.01, offset=20)
    # The same rounded heights, stored plainly: rounding alone may move a top.
    plain = write_grid(tmp_path / "plain.tif", (stored / 100 + 20).astype("f4"), stand.transform)
    assert_same(mapped(tmp_path, chm=path)[0], mapped(tmp_path, chm=plain)[0])


@pytest.mark.parametrize(("unit", "factor"), [("dm", 10), ("cm", 100), ("mm", 1000)])
def test_unscaled_integers_are_refused_until_their_unit_is_set(stand, tmp_path, unit, factor):
    stored = np.rint(np.nan_to_num(stand.heights) * factor).astype("uint16")
    path = write_grid(tmp_path / "chm.tif", stored, stand.transform)
    with pytest.raises(FileError, match=r"chm.tif: Its values reach.*Unit of the input heights"):
        mapped(tmp_path, chm=path)
    tops, _ = mapped(tmp_path, options={"height_unit": unit}, chm=path, dtm=stand.dtm)
    assert_alike(tops, stand.chm_tops)
    assert np.nanmedian(ground_elevations(tmp_path)) == pytest.approx(
        np.nanmedian(stand.ground), abs=3
    )


def test_a_young_stand_in_decimetres_is_warned_about(stand, tmp_path):
    stored = np.rint(np.nan_to_num(stand.heights) * 2).astype("uint8")
    _, log = mapped(tmp_path, chm=write_grid(tmp_path / "chm.tif", stored, stand.transform))
    assert "feet or decimetres" in log.text


@pytest.mark.parametrize("case", ["south up", "east to west", "turned", "tall cells", "wide cells"])
def test_any_cell_layout_gives_the_same_trees(stand, tmp_path, case):
    values, (west, cell, _, north, _, _) = stand.heights, stand.transform
    south, east = north - cell * values.shape[0], west + cell * values.shape[1]
    values, transform = {
        "south up": (values[::-1], (west, cell, 0, south, 0, cell)),
        "east to west": (values[:, ::-1], (east, -cell, 0, north, 0, -cell)),
        "turned": (values.T, (west, 0, cell, north, -cell, 0)),
        "tall cells": (values.repeat(2, 1), finer(stand.transform, 2, 1)),
        "wide cells": (values.repeat(3, 0), finer(stand.transform, 1, 3)),
    }[case]
    path = write_grid(tmp_path / "chm.tif", values, transform)
    assert_same(mapped(tmp_path, chm=path)[0], stand.chm_tops)


def test_rotated_cells_give_the_rotated_trees(stand, tmp_path):
    west, cell, _, north, _, _ = stand.transform
    cos, sin = np.cos(0.5), np.sin(0.5)
    transform = west, cell * cos, cell * sin, north, cell * sin, -cell * cos
    tops, _ = mapped(tmp_path, chm=write_grid(tmp_path / "chm.tif", stand.heights, transform))
    tops[:, :2] = (tops[:, :2] - [west, north]) @ [[cos, -sin], [sin, cos]] + [west, north]
    assert_alike(tops, stand.chm_tops)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_degrees_and_web_mercator_whatever_the_block_size(stand, tmp_path, crs):
    path = warped(tmp_path / "chm.tif", stand.chm, crs)
    tops, log = mapped(tmp_path, crs, chm=path)
    assert_alike(tops, stand.chm_tops)
    assert "UTM zone 32N" in log.text
    assert_same(mapped(tmp_path, crs, {"tile_size": 30}, chm=path)[0], tops, 0)


@pytest.mark.parametrize(("factor", "cut"), [(2, 0), (3, 1), (5, 2), (2.5, 0), (20, 0)])
def test_upsampling_is_undone(stand, tmp_path, factor, cut):
    picks = [(np.arange(cut, int(size * factor)) + 0.5) // factor for size in stand.heights.shape]
    values = stand.heights[np.ix_(*(pick.astype(int) for pick in picks))]
    west, cell, _, north, _, _ = finer(stand.transform, factor, factor)
    transform = west + cut * cell, cell, 0, north - cut * cell, 0, -cell
    tops, log = mapped(tmp_path, chm=write_grid(tmp_path / "chm.tif", values, transform))
    assert_same(tops, stand.chm_tops, 0.002 if factor % 1 == 0 else cell / 2)
    assert "resampled from cells of 0.5 m" in log.text


def test_smooth_upsampling_and_filtering_keep_the_cells(stand, tmp_path):
    smooth = warped(tmp_path / "smooth.tif", stand.chm, UTM, "bilinear", xRes=0.25, yRes=0.25)
    assert open_raster(smooth, canopy=True).grid.cell == 0.25
    blocky = warped(tmp_path / "blocky.tif", stand.chm, UTM, xRes=0.25, yRes=0.25)
    workflows.filter_chm(chm=blocky, output=tmp_path / "out.tif")
    assert load_raster(tmp_path / "out.tif")[1][1] == 0.25


def test_centimetre_cells_are_thinned(stand, tmp_path):
    fine = warped(tmp_path / "chm.tif", stand.chm, UTM, "bilinear", xRes=0.02, yRes=0.02)
    raster, clean = open_raster(fine, canopy=True), open_raster(stand.chm)
    assert (raster.grid.cell, raster.grid.bounds) == (pytest.approx(0.1), clean.grid.bounds)
    middles = raster.read(raster.grid.whole)[2::5, 2::5]
    np.testing.assert_allclose(middles, stand.heights, atol=1e-3)


@pytest.mark.parametrize(
    "name", ["a.vrt", "a.asc", "a.img", "Süd лес 森 1.TIF", "a.gpkg", "a.sdat"]
)
def test_any_format_gives_the_same_trees(stand, tmp_path, name):
    gdal.Translate(str(tmp_path / name), str(stand.chm))
    assert_same(mapped(tmp_path, chm=tmp_path / name)[0], stand.chm_tops)


def test_a_large_ascii_grid_is_parsed_once(stand, tmp_path):
    values = np.tile(np.nan_to_num(stand.heights).round(1), (11, 10))
    source = write_grid(tmp_path / "a.tif", with_hole(values, -9999), stand.transform, nodata=-9999)
    gdal.Translate(str(tmp_path / "a.asc"), str(source), creationOptions=["DECIMAL_PRECISION=1"])
    with start_job([], [], None, None, None) as job:
        raster = open_chm(job, tmp_path / "a.asc")
        (tmp_path / "a.asc").unlink()
        np.testing.assert_array_equal(raster.read(raster.grid.whole), with_hole(values, np.nan))


@pytest.mark.parametrize("case", ["feet", "feet in Z", "degrees", "next zone", "no CRS"])
def test_a_dtm_may_differ_in_crs_and_unit(stand, tmp_path, case):
    path, (west, _, _, north, _, _) = tmp_path / "dtm.tif", stand.transform
    rows, cols = np.indices((90, 90)) + 0.5
    ground, transform = 500 + 0.4 * cols - 0.2 * rows, (west - 20, 1, 0, north + 20, 0, -1)
    plain = write_grid(tmp_path / "plain.tif", ground, transform)
    {
        "feet": lambda: write_grid(path, ground / FOOT, scaled(transform, FOOT), UTM_FEET),
        "feet in Z": lambda: write_grid(path, ground / US_FOOT, transform, FEET_IN_Z),
        "degrees": lambda: warped(path, plain, "EPSG:4326", "bilinear", errorThreshold=0),
        "next zone": lambda: warped(path, plain, "EPSG:25833", "bilinear", errorThreshold=0),
        "no CRS": lambda: write_grid(path, ground, transform, ""),
    }[case]()
    tops, log = mapped(tmp_path, chm=stand.chm, dtm=path)
    expected = 500 + 0.4 * (tops[:, 0] - transform[0]) - 0.2 * (transform[3] - tops[:, 1])
    np.testing.assert_allclose(ground_elevations(tmp_path), expected, atol=0.03)
    assert ("dtm.tif states no CRS" in log.text) == (case == "no CRS")


def test_a_dtm_keeps_its_stated_unit_when_the_main_unit_is_chosen(stand, tmp_path):
    dsm = write_grid(tmp_path / "dsm.tif", (stand.heights + stand.ground) / FOOT, stand.transform)
    options, output = workflows.RunOptions(height_unit="ft"), tmp_path / "chm.tif"
    workflows.build_chm(dsm=dsm, dtm=stand.dtm, output=output, options=options)
    assert np.nanmedian(np.abs(load_raster(output)[0] - stand.heights)) < 0.001


def test_a_dtm_of_the_whole_world_is_read_where_it_is_needed(stand, tmp_path):
    world = np.full((180, 360), 480, "float32")
    dtm = write_grid(tmp_path / "world.tif", world, (-180, 1, 0, 90, 0, -1), "EPSG:4326")
    mapped(tmp_path, chm=stand.chm, dtm=dtm)
    assert set(ground_elevations(tmp_path)) == {480}


def test_a_dtm_that_cannot_be_placed_is_refused(stand, tmp_path):
    elsewhere = write_grid(tmp_path / "dtm.tif", stand.ground, stand.transform, "EPSG:25833")
    with pytest.raises(FileError, match=r"dtm.tif: It does not overlap"):
        mapped(tmp_path, chm=stand.chm, dtm=elsewhere)
    bare = write_grid(tmp_path / "bare.tif", stand.heights, stand.transform, "")
    with pytest.raises(FileError, match=r"dtm.tif.*main input states no CRS"):
        mapped(tmp_path, chm=bare, dtm=warped(tmp_path / "degrees dtm.tif", stand.dtm, "EPSG:4326"))


def refused_rasters(stand):
    heights, transform = stand.heights, stand.transform
    relief = stand.ground - np.nanmin(stand.ground)
    degrees = 9.0, 5e-6, 0, 48.0, 0, -5e-6
    return {
        "elevations": ((heights + stand.ground, transform), "Build canopy height model"),
        "low elevations": ((heights + relief + 15, transform), "like elevations.*Build canopy"),
        "low terrain": ((relief + 20, transform), "like elevations"),
        "photograph": ((np.ones((3, 9, 9), "uint8"), transform), "3 bands"),
        "no georeferencing": ((heights, None, ""), "not georeferenced.*world file"),
        "coarse": ((heights, finer(transform, 0.05, 0.05)), "10 m are too coarse"),
        "millimetres": ((heights, finer(transform, 500, 500)), "too fine.*resample"),
        "degrees without CRS": ((heights, degrees, ""), "look like degrees.*EPSG:4326"),
        "metres as degrees": ((heights, transform, "EPSG:4326"), "is in degrees, but"),
    }


def test_what_is_no_canopy_is_refused(stand, tmp_path):
    for case, (arguments, message) in refused_rasters(stand).items():
        with pytest.raises(FileError, match=f"{case}.tif: .*{message}"):
            mapped(tmp_path, chm=write_grid(tmp_path / f"{case}.tif", *arguments))


def test_a_closed_canopy_is_not_taken_for_elevations(stand, tmp_path):
    closed = np.where(stand.heights > 5, stand.heights, np.nan)
    tops, _ = mapped(tmp_path, chm=write_grid(tmp_path / "chm.tif", closed, stand.transform))
    assert_alike(tops, stand.chm_tops, 0.85)


def domes(level):
    """Sixteen crowns 16 m wide and 20 m apart, with `level` between them."""
    y, x = np.mgrid[0:80:0.5, 0:80:0.5]
    reach = np.minimum(np.hypot(x % 20 - 10.1, y % 20 - 10.2) / 8, 1)
    return np.where(reach < 1, 15 + 10 * np.sqrt(1 - reach**2), level).astype("float32")


@pytest.mark.parametrize("tile_size", [0, 17])
def test_ground_as_nodata_gives_the_trees_of_ground_at_zero(stand, tmp_path, tile_size):
    for zeroed in (domes(0), np.where(stand.heights > 2, stand.heights, 0)):
        clean, log = mapped(tmp_path, chm=write_grid(tmp_path / "a.tif", zeroed, stand.transform))
        assert not log.warnings
        path = write_grid(tmp_path / "b.tif", np.where(zeroed > 0, zeroed, np.nan), stand.transform)
        tops, log = mapped(tmp_path, options={"tile_size": tile_size}, chm=path)
        assert_alike(tops, clean, 0.95)
        assert ["ground seems to be NoData" in line for line in log.warnings] == [True]


def test_a_closed_tall_canopy_with_holes_is_not_doubted(stand, tmp_path):
    y, x = np.mgrid[0:60:0.5, 0:60:0.5]
    closed = 30 - 0.3 * ((x % 6 - 3) ** 2 + (y % 6 - 3) ** 2)
    closed[np.random.default_rng(0).random(x.shape) < 0.05] = np.nan
    path = write_grid(tmp_path / "chm.tif", closed, stand.transform)
    assert open_raster(path, canopy=True).notes == ()
    with pytest.raises(FileError, match="like elevations"):
        open_raster(write_grid(path, closed + 40, stand.transform), canopy=True)


def test_the_user_can_insist_on_a_raised_canopy(stand, tmp_path):
    path = write_grid(tmp_path / "chm.tif", stand.heights + 20, stand.transform)
    tops, log = mapped(tmp_path, options={"height_unit": "m"}, chm=path)
    assert len(tops) and "around 20 m instead of 0" in log.text


@pytest.mark.parametrize("level", [-4, 5])
def test_elevations_near_sea_level_are_warned_about(stand, tmp_path, level):
    path = write_grid(tmp_path / "dsm.tif", stand.heights + level, stand.transform)
    (note,) = open_raster(path, canopy=True).notes
    assert f"around {level} m instead of 0. If it holds elevations" in note


def empty_vrt(path, cells, cell, sources=""):
    path.write_text(
        f'<VRTDataset rasterXSize="{cells}" rasterYSize="{cells}">'
        f"<SRS>{reference(UTM).ExportToWkt()}</SRS>"
        f"<GeoTransform>500000,{cell},0,5300000,0,-{cell}</GeoTransform>"
        f'<VRTRasterBand dataType="Float32" band="1"><NoDataValue>-9999</NoDataValue>{sources}'
        "</VRTRasterBand></VRTDataset>"
    )
    return path


def placed(path, corner, side):
    window = f'xSize="{side}" ySize="{side}"'
    return (
        f"<SimpleSource><SourceFilename>{path}</SourceFilename>"
        f'<SrcRect xOff="0" yOff="0" {window}/>'
        f'<DstRect xOff="{corner}" yOff="{corner}" {window}/></SimpleSource>'
    )


@pytest.mark.parametrize(("cells", "cell"), [(30_000_000, 0.001), (2_000_000, 0.02)])
def test_a_county_in_tiny_cells_is_refused(tmp_path, cells, cell):
    with pytest.raises(FileError, match=f"county.vrt: It has {cells:,} by"):
        mapped(tmp_path, chm=empty_vrt(tmp_path / "county.vrt", cells, cell))


def test_a_plot_in_a_large_empty_raster_is_checked_too(stand, tmp_path):
    path = empty_vrt(tmp_path / "plots.vrt", 5000, 0.5, placed(stand.dtm, 600, 100))
    with pytest.raises(FileError, match=r"too much for tree heights"):
        mapped(tmp_path, chm=path)


def test_missing_and_cut_files_are_refused(stand, tmp_path):
    (cut := tmp_path / "cut.tif").write_bytes(stand.chm.read_bytes()[:-3000])
    (text := tmp_path / "notes.tif").write_text("heights")
    orphan = empty_vrt(tmp_path / "orphan.vrt", 100, 0.5, placed(tmp_path / "gone.tif", 0, 100))
    for path in (cut, text, orphan, tmp_path / "gone.tif"):
        with pytest.raises(FileError, match=f"{path.name}: It cannot be read as a raster"):
            mapped(tmp_path, chm=path)


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("formats/CHM_empty.tif", "only NoData"),
        ("formats/CHM_lowres.tif", "show only large crowns"),
        ("formats/CHM_latlon.tif", ""),
        ("scenes/urban/chm.tif", ""),
        ("scenes/pycrown_hill/CHM.tif", ""),
        ("scenes/kootenay_photogrammetric/chm.tif", ""),
    ],
)
def test_real_canopies_get_only_the_warnings_they_deserve(name, warning):
    log = Log()
    with start_job([], [], None, None, log) as job:
        open_chm(job, shared(f"data/{name}"))
    assert [warning in line for line in log.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    "name", ["urban/dsm", "urban/dtm", "urban/rgbn", "pycrown_hill/DSM", "pycrown_hill/DTM"]
)
def test_real_elevations_and_images_are_no_canopy(name):
    with pytest.raises(FileError, match=r"elevations|photograph"):
        open_raster(shared(f"data/scenes/{name}.tif"), canopy=True)
