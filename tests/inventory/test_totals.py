"""The forest's totals: corrected by the plots, with every hectare counted once."""

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.inventory.totals import Sample, are_spread, corrected, follow_the_land
from crownwise.core.workflows import InventorySettings
from support.files import load_layer, save_layer, save_raster, shared
from support.inventories import box

QUARTERS = [box(w, s, w + 40, s + 40) for w in (0, 40) for s in (0, 40)]


def sample_of(measured, fitted, cluster=None, weight=None):
    count = len(measured)
    cluster = np.arange(count) if cluster is None else cluster
    weight = np.ones(count) if weight is None else weight
    return Sample(measured, fitted, fitted, weight, cluster, np.zeros(count, int))


def test_the_grisons_case():
    """The published figures of Hill and Massey's R package forestinventory."""
    path = shared("data/inventories/tables/grisons_plots.csv")
    points = np.genfromtxt(path, delimiter=",", names=True)
    is_plot, terms = ~np.isnan(points["tvol"]), ("mean", "stddev", "max", "q75")
    x, volumes = (
        np.c_[np.ones(306), np.array([points[n] for n in terms]).T],
        points["tvol"][is_plot],
    )
    fitted = x @ np.linalg.lstsq(x[is_plot], volumes, rcond=None)[0]
    sample = sample_of(volumes, fitted[is_plot])
    alone = corrected(np.ones(1), sample.without_model())
    assert (alone.factors[0], alone.variance) == pytest.approx((399.4, 567), abs=0.3)
    found = corrected(np.array([fitted.mean()]), sample)
    assert found.factors[0] * fitted.mean() == pytest.approx(382.2, abs=0.05)
    # Their 306 points are a sample too, which a scan of all land is not. And they add the
    # residuals, where a ratio scales them to the land.
    residual = found.variance * (volumes.mean() / fitted.mean()) ** 2
    assert residual + fitted.var(ddof=1) / 306 == pytest.approx(280, abs=1)


def test_clusters_count_as_one_plot_each():
    """Four means of 10, 20, 30 and 40 have a variance of 41.67, and t is 2.353."""
    cluster = np.repeat(np.arange(4), 3)
    found = corrected(np.ones(1), sample_of(10.0 + 10 * cluster, np.ones(12), cluster))
    assert (found.factors[0], found.variance) == pytest.approx((25, 41.667), rel=1e-4)
    assert found.reach == pytest.approx(2.353 * 41.667**0.5, rel=1e-3)


def test_a_wrong_model_and_unequal_chances_still_give_the_true_total():
    rng, inside, totals = np.random.default_rng(1), [], []
    model = rng.gamma(4, 25, 5000)
    truth = 0.02 * model**2 + rng.gamma(9, 10, 5000)
    for _ in range(400):
        plots = rng.choice(5000, 40, p=model / model.sum())
        sample = sample_of(truth[plots], model[plots], weight=1 / model[plots])
        found = corrected(np.array([model.sum()]), sample)
        totals.append(found.factors[0] * model.sum())
        inside.append(abs(totals[-1] - truth.sum()) <= found.reach)
    assert np.mean(totals) == pytest.approx(truth.sum(), rel=0.01)
    assert 0.85 <= np.mean(inside) <= 0.95


def test_plots_in_one_corner_or_in_the_smallest_stands_are_no_sample():
    rng = np.random.default_rng(2)
    land, plots = rng.uniform(0, 1000, (500, 2)), rng.uniform(0, 1000, (30, 2))
    assert are_spread(plots, np.arange(30), land, np.ones(500))
    assert not are_spread(plots / 4, np.arange(30), land, np.ones(500))
    hectares, design = np.r_[np.full(30, 0.1), np.full(10, 20.0)], (np.ones(30), np.arange(30))
    assert follow_the_land(30 + np.arange(30) % 10, *design, hectares)
    assert not follow_the_land(np.arange(30), *design, hectares)


@pytest.fixture(scope="module")
def run(sample_chm, field, tmp_path_factory):
    def with_stands(outlines, settings=None, raster=None, **columns):
        folder = tmp_path_factory.mktemp("totals")
        given = {"stands": save_layer(folder / "z.gpkg", outlines, **columns), "raster": raster}
        result = workflows.make_inventory(
            chm=sample_chm, **field, **given, output=folder / "s.gpkg", settings=settings
        )
        return result, load_layer(folder / "s.gpkg")

    return with_stands


@pytest.fixture(scope="module")
def quarters(run):
    return run(QUARTERS)


def test_the_stands_add_up_to_the_forest(quarters):
    result, stands = quarters
    for name in ("stems_total", "basal_total", "volume_total", "carbon_total", "value_total"):
        assert sum(x[name] for x in stands) == pytest.approx(result.overall[name], rel=1e-4)
    assert result.overall["scanned_ha"] == pytest.approx(0.64)


@pytest.mark.parametrize("further", [box(0, 0, 80, 80), QUARTERS[0], box(300, 0, 350, 40)])
def test_overlapping_and_unscanned_stands_add_nothing(run, quarters, further):
    found, expected = run([*QUARTERS, further])[0].overall, quarters[0].overall
    for name in ("scanned_ha", "volume_total", "stems_total"):
        assert found[name] == pytest.approx(expected[name], rel=0.005)


def test_the_cell_size_changes_only_the_map(run, quarters, tmp_path):
    result, _ = run(QUARTERS, InventorySettings(cell_size=5.0), tmp_path / "m.tif")
    assert result.overall == pytest.approx(quarters[0].overall, nan_ok=True)
    dataset = gdal.Open(str(tmp_path / "m.tif"))
    volumes = dataset.GetRasterBand(3).ReadAsArray()
    assert dataset.GetGeoTransform()[1] == 5
    total = volumes[volumes >= 0].sum() * 25 / 10_000
    assert total == pytest.approx(result.overall["volume_total"], rel=0.03)


def test_owners_get_subtotals_that_add_up(run):
    result, stands = run(QUARTERS, InventorySettings(group_field="Owner"), owner=[*"aab", None])
    assert list(result.groups) == ["a", "b", "None"]
    own = result.groups["a"]
    assert own["volume_total"] == pytest.approx(sum(x["volume_total"] for x in stands[:2]), 1e-4)
    assert own["volume_total_low"] < own["volume_total"] < own["volume_total_high"]
    total = sum(group["volume_total"] for group in result.groups.values())
    assert total == pytest.approx(result.overall["volume_total"])
    with pytest.raises(workflows.CrownwiseError, match=r'z\.gpkg: It has no field "stratum"'):
        run(QUARTERS, InventorySettings(group_field="stratum"), owner=[*"aabb"])


def test_long_codes_in_a_field_of_decimals_stay_apart(run):
    codes = [20415001.0, 20415002.0, 123456789012.0, 1.5]
    result, _ = run(QUARTERS, InventorySettings(group_field="owner"), owner=codes)
    assert list(result.groups) == ["1.5", "20415001", "20415002", "123456789012"]


def test_an_even_forest_gets_the_mean_of_its_plots(tmp_path):
    """Its plots differ only by chance, so nothing may be made of the differences between cells."""
    y, x = np.mgrid[0:120:0.5, 0:120:0.5]
    reach = np.hypot(x % 10 - 5.1, y % 10 - 5.2) / 4.5
    chm = save_raster(tmp_path / "c.tif", np.where(reach < 1, 25 - 12 * reach, 0), 0.5, 0, 120)
    places = [f"POINT ({15 + n % 4 * 30} {15 + n // 4 * 30})" for n in range(16)]
    plots = save_layer(tmp_path / "p.gpkg", places, radius=[12.6] * 16, volume_ha=[195, 205] * 8)
    found = workflows.make_inventory(chm=chm, plots=plots).overall
    assert found["volume_total"] == pytest.approx(1.44 * 200, rel=0.01)
