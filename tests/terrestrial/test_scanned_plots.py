"""Scans as field plots: their area, their place on the map, and a folder of them."""

import numpy as np
import pytest

from crownwise.benchmarks import stem_placing
from crownwise.core.assessment.tree_set import TreeSet
from crownwise.core.inventory.plot_shift import place_plot
from crownwise.core.samples.plot import Ground, PlotDesign, TruePlot, TrueStem
from crownwise.core.samples.terrestrial import Scanner, scan_from_ground
from crownwise.core.workflows import (
    CrownwiseError,
    StemSettings,
    assess,
    scan_stems,
    summarise_plots,
)
from support.files import load_layer, save_layer, shared
from support.ground_scans import Tree, cloud, saved, stand
from support.runs import Log

UTM, ORIGIN = "EPSG:25832", 500_000 + 5_400_000j
FOREST = stand(1)
#: Each plot's centre in the forest, and the degrees by which its scan is turned.
PLOTS = {"plot_07": (-15 + 12j, 130), "plot_12": (14 - 10j, -40)}


def scanned(centre, turn=0, radius=11):
    near = [tree for tree in FOREST if abs(tree.place - centre) < radius - 0.5]
    back = np.exp(-1j * np.radians(turn))
    own = [tree._replace(place=(tree.place - centre) * back) for tree in near]
    return cloud(own, radius, per_metre=90, floor=50)


def wkt(places):
    return [f"POINT ({place.real} {place.imag})" for place in places]


def places_of(rows):
    return np.array([complex(*row["geometry"].GetPoint_2D()) for row in rows])


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    for name, (centre, turn) in PLOTS.items():
        saved(folder / "scans" / f"{name}.las", scanned(centre, turn))
    off = np.random.default_rng(1).normal(0, 0.4, (len(FOREST), 2)) @ [1, 1j]
    tops = ORIGIN + np.array([tree.place for tree in FOREST]) + off
    save_layer(folder / "tops.gpkg", wkt(tops), UTM, height=[tree.height for tree in FOREST])
    centres = [ORIGIN + centre + 5 - 3j for centre, _ in PLOTS.values()]
    save_layer(folder / "plots.gpkg", wkt(centres[::-1]), UTM, visit=[7, 3], nr=[12, 7])
    return folder


def test_a_folder_of_scans_becomes_one_table_on_the_map(site, tmp_path):
    log, paths = Log(), {"stems": tmp_path / "s.gpkg", "output_plots": tmp_path / "p.gpkg"}
    sources = {"tree_map": site / "tops.gpkg", "plots": site / "plots.gpkg"}
    settings = StemSettings(plot_radius=9)
    result = scan_stems(points=site / "scans", **paths, **sources, settings=settings, feedback=log)
    assert (result.plot_count, result.sureness) == (2, pytest.approx(1, abs=0.01))
    assert log.fractions == sorted(log.fractions)
    assert sum(0.5 < fraction < 0.95 for fraction in log.fractions) > 5
    stems, true = load_layer(paths["stems"]), np.array([tree.place for tree in FOREST])
    assert [stem["tree_id"] for stem in stems] == list(range(1, len(stems) + 1))
    assert np.abs(places_of(stems)[:, None] - ORIGIN - true).min(axis=1).max() < 0.5
    for plot, name, (centre, turn) in zip(
        load_layer(paths["output_plots"]), ("7", "12"), PLOTS.values()
    ):
        assert (plot["plot_id"], plot["turn"]) == (name, pytest.approx(turn, abs=2))
        own = [stem for stem in stems if stem["plot_id"] == name]
        assert [stem["tree_no"] for stem in own] == list(range(1, len(own) + 1))
        inside = [tree for tree in FOREST if abs(tree.place - centre) < 9]
        assert sum(stem["stems_ha"] > 0 for stem in own) == len(inside) < len(own)
        volume = sum(tree.volume for tree in inside) * 10_000 / (81 * np.pi)
        assert sum(stem["stems_ha"] * stem["volume_m3"] for stem in own) == pytest.approx(
            volume, rel=0.06
        )

    # The table serves as field trees and as a reference just as it is.
    summed = tmp_path / "summed.gpkg"
    summarise_plots(plots=site / "plots.gpkg", field_trees=paths["stems"], output=summed)
    assert sorted(row["volume_ha"] for row in load_layer(summed)) == pytest.approx(
        sorted(row["volume_ha"] for row in load_layer(paths["output_plots"])), rel=0.001
    )
    layers = {"reference": paths["stems"], "detected": site / "tops.gpkg"}
    assert assess(**layers, area=paths["output_plots"]).f1 > 0.9


def test_a_scan_is_found_on_a_small_map_and_not_on_another(site, tmp_path):
    points, stems = site / "scans" / "plot_12.las", tmp_path / "s.gpkg"
    assert scan_stems(points=points, stems=stems, tree_map=site / "tops.gpkg").sureness > 0.95
    assert abs(places_of(load_layer(stems)).mean() - ORIGIN - PLOTS["plot_12"][0]) < 3
    other = save_layer(tmp_path / "other.gpkg", wkt(ORIGIN + x.place for x in stand(2)), UTM)
    result = scan_stems(points=points, stems=stems, tree_map=other)
    assert result.sureness < 0.5
    assert "could not be placed" in result.warnings[-1]
    assert np.abs(places_of(load_layer(stems))).max() < 11


def test_in_a_plantation_no_place_is_sure():
    rows = np.mgrid[-30:31:3, -30:31:3].reshape(2, -1).T.astype(float)
    stems = TreeSet.of(rows[np.hypot(*rows.T) < 10])
    assert place_plot(stems, TreeSet.of(rows), 0j, 15).sureness < 0.2


def test_real_scans_are_placed_on_their_field_lists():
    shared("data/terrestrial/stem_lists")
    pairs = list(stem_placing.scans_and_field_lists())[-3:]
    own = stem_placing.outcomes(pairs)
    assert own[:, 0].all()
    assert own[:, 1].max() < 3
    assert own[:, 2].max() < 12  # The lists of Rioja differ by 9° in their north.
    assert not stem_placing.outcomes(pairs, is_mirrored=True)[:, 0].any()


def test_which_files_are_one_plot(tmp_path):
    def plots(folder, **settings):
        path = tmp_path / "p.gpkg"
        scan_stems(points=tmp_path / folder, output_plots=path, settings=StemSettings(**settings))
        return [row["plot_id"] for row in load_layer(path)]

    first, second = (cloud([Tree(x, 0.3, 8), Tree(x * 1j, 0.2, 7)], 4) for x in (2, -2))
    for name, xyz in {
        "tiles/west": first[first[:, 0] < 0],
        "tiles/east": first[first[:, 0] >= 0],
        "apart/a": first,
        "apart/b": first + np.array([60, 0, 0]),
        "nested/north/1": first[::2],
        "nested/north/2": first[1::2],
        "nested/south/1": second[::2],
        "nested/south/2": second[1::2],
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        saved(tmp_path / f"{name}.las", xyz)
    assert plots("tiles") == ["tiles"]
    assert plots("tiles", files="each") == ["east", "west"]
    assert plots("apart") == ["a", "b"]
    assert plots("apart", files="one") == ["apart"]
    assert plots("nested") == ["north", "south"]
    with pytest.raises(CrownwiseError, match="apart: It holds several plots"):
        scan_stems(points=tmp_path / "apart", output_points=tmp_path / "p.laz")


def test_what_does_not_fit_is_refused(site, tmp_path):
    one = save_layer(tmp_path / "one.gpkg", wkt([ORIGIN]), UTM, name=["Plot 7"])
    with pytest.raises(CrownwiseError, match=r"one\.gpkg: .*these scans: plot_12\."):
        scan_stems(points=site / "scans", plots=one, settings=StemSettings(files="each"))
    wide = save_layer(tmp_path / "wide.gpkg", wkt([ORIGIN, ORIGIN + 900]), UTM)
    with pytest.raises(CrownwiseError, match=r"wide\.gpkg: It is too large"):
        scan_stems(points=site / "scans" / "plot_07.las", tree_map=wide)


def test_thinly_scanned_outskirts_are_not_part_of_the_plot(tmp_path):
    xyz = np.r_[scanned(0), cloud([], 30, floor=1)]
    scan_stems(points=saved(tmp_path / "scan.las", xyz), output_plots=tmp_path / "p.gpkg")
    assert 11 < np.sqrt(load_layer(tmp_path / "p.gpkg")[0]["area_m2"] / np.pi) < 13.5


def test_a_single_scan_stands_for_the_land_that_it_could_not_see(tmp_path):
    """A stem of 2 m at 2 m hides a sixth of the circle behind it, and a half is not scanned."""
    stems = [TrueStem(p, 0, d, 30, 0j, 0j, 0j) for p, d in ((2, 2), (3 + 6j, 0.2), (4 - 7j, 0.2))]
    plot = TruePlot(
        PlotDesign(radius=10), Ground((0, 0), np.empty((0, 4))), stems, np.empty((0, 4))
    )
    for azimuths, seen in (((0, 360), 5 / 6), ((0, 180), 2 / 3)):
        scanner = Scanner(1.5, 0.3, 0.4, azimuths, (-40, 30))
        points = saved(
            tmp_path / "scan.las", scan_from_ground(plot, scanner, np.random.default_rng(1)).points
        )
        scan_stems(points=points, stems=tmp_path / "s.gpkg", settings=StemSettings(plot_radius=10))
        thin = [row["stems_ha"] for row in load_layer(tmp_path / "s.gpkg") if row["dbh_cm"] < 30]
        assert thin == pytest.approx(
            [10_000 / (seen * np.pi * 100 * azimuths[1] / 360)] * 2, rel=0.04
        )
