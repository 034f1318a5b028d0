"""The stands' tree lists, and the species and products that follow from them."""

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.inventory.products import Product, board_feet, cut
from crownwise.core.inventory.species import Species
from crownwise.core.inventory.species_shares import Shares, SharesCheck, misplaced
from support.files import load_layer
from support.inventories import FIELDS

SPRUCE = Species("spruce", group="conifer")
HEADER = "product,species,top_diameter,log_length,price\n"


def test_the_list_and_the_species_add_up_to_each_stand(inventory):
    files = inventory[1]
    for number, stand in enumerate(load_layer(files["output"]), 1):
        for table in ("tree_list", "species"):
            rows = [row for row in load_layer(files[table]) if row["stand_no"] == number]
            sums = [sum(row[name] for row in rows) for name in FIELDS]
            assert sums == pytest.approx([stand[name] for name in FIELDS], rel=1e-4)
        rows = [row for row in load_layer(files["tree_list"]) if row["stand"] == stand["stand"]]
        sections = sum(x["stems_ha"] * np.pi * (x["dbh_cm"] / 200) ** 2 for x in rows)
        assert sections == pytest.approx(stand["basal_area"], rel=1e-4)
        assert 0 < stand["timber_ha"] < stand["volume_ha"]


def test_the_list_is_like_the_true_trees(sample, inventory):
    stands, rows = (load_layer(inventory[1][name]) for name in ("output", "tree_list"))
    trees = [tree for tree in load_layer(sample.trees) if tree["dbh_cm"] >= 7]
    stems = np.array([x["stems_ha"] * stands[x["stand_no"] - 1]["area_ha"] for x in rows])
    for name, edges in (("dbh_cm", [7, 15, 25, 35, 45, 200]), ("height", [0, 12, 18, 24, 60])):
        listed = np.histogram([x[name] for x in rows], edges, weights=stems)[0] / stems.sum()
        true = np.histogram([x[name] for x in trees], edges)[0] / len(trees)
        assert np.abs(listed - true).sum() / 2 < 0.15
    thick, thin = (
        [x["mapped_pct"] for x in rows if (x["dbh_cm"] > 30) == y] for y in (True, False)
    )
    assert np.mean(thick) > np.mean(thin)


def test_crowns_that_tell_nothing_leave_the_mean_shares():
    rng, weights = np.random.default_rng(3), np.ones(40)
    shares, noise = rng.dirichlet([2, 1, 1], (2, 40))
    assert Shares.fit(30 * shares, noise, weights).trust == 0
    check = SharesCheck.of(30 * shares, 0.8 * shares + 0.2 * noise, weights, np.arange(40) % 8)
    assert misplaced(shares, check.held_out) < 0.4 * misplaced(shares, check.by_mean)
    assert misplaced(np.array([[30.0, 10]]), np.array([[0.5, 0.5]])) == 0.25


@pytest.mark.parametrize(("inches", "feet"), [(8, 40), (12, 95), (20, 290), (30, 675)])
def test_board_feet_are_those_of_the_international_table(inches, feet):
    """For logs of 16 feet. The table is rounded to five."""
    assert board_feet(np.array(inches), np.array(16.0)) == pytest.approx(feet, abs=2.5)


def test_logs_are_whole_and_share_out_the_trees_volume():
    sizes = np.array([40.0, 15, 7]), np.array([28.0, 16, 8]), np.array([1.6, 0.14, 0.016])
    products = [Product("pulp", "all", 2, 0, 30), Product("saw", "conifer", 18, 4, 80)]
    timber = cut(products, [SPRUCE], np.zeros(3, int), *sizes)
    sold = timber.volume.sum(axis=1)
    # What remains is the stump.
    assert (sold < sizes[2]).all()
    assert sold[:2] == pytest.approx(sizes[2][:2], rel=0.05)
    assert 0.8 < timber.volume[0, 1] / 1.6 < 0.93
    assert timber.volume[1:, 1].tolist() == [0, 0]
    assert timber.value == pytest.approx(timber.volume * [30, 80])
    too_long = [Product("mast", "all", 18, 25, 500)]
    assert not cut(too_long, [SPRUCE], np.zeros(3, int), *sizes).volume.any()


@pytest.fixture
def sell(sample_chm, field, tmp_path):
    def at_prices(text):
        (tmp_path / "prices.csv").write_text(text)
        given = {"chm": sample_chm, "products": tmp_path / "prices.csv"}
        return workflows.make_inventory(**given, **field).overall

    return at_prices


def test_products_in_metres_or_feet(sell):
    metric = sell(HEADER + "logs,,20.32,4.8768,100 €")
    assert metric["value_ha"] == pytest.approx(100 * metric["timber_ha"])
    us = sell("product;top diameter (in);log length (ft);price_ft3\nlogs;8;16;2,8317")
    assert us["value_total"] == pytest.approx(metric["value_total"], rel=1e-4)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("logs,,8,16,400", "look like inches and feet"),
        ("logs,,20,4,", "and a price"),
        ("logs,,20,400,80", "0.5 to 30 m long"),
        ("logs,,20,4,80\nlogs,,25,4,90", "such a product already"),
    ],
)
def test_products_that_cannot_be_meant(sell, row, cause):
    with pytest.raises(workflows.CrownwiseError, match=rf"prices\.csv.*{cause}"):
        sell(HEADER + row)
