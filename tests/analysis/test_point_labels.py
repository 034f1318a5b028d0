import laspy
import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.settings.analysis import PointLabelSettings
from crownwise.core.workflows import CancelledError, CrownwiseError, RunOptions
from support.files import NORTH, WEST, save_layer
from support.runs import Log
from support.shapes import box

CROWNS = [box(0, 0, 6, 4), box(4, 0, 10, 4)]


def labels(folder, crowns=CROWNS, more=None, **columns):
    header = laspy.LasHeader(point_format=6)
    header.offsets = np.array([WEST, NORTH, 0])
    las = laspy.LasData(header)
    las.x, las.y = WEST + np.array([1, 4.9, 5.1, 9.99, 10.01, 2, 2]), np.full(7, NORTH - 2)
    las.classification = [5, 5, 1, 5, 5, 2, 7]
    las.write(folder / "in.las")
    workflows.label_points(
        points=folder / "in.las",
        crowns=save_layer(folder / "crowns.gpkg", crowns, **columns),
        output=folder / "out.laz",
        options=RunOptions(crs="EPSG:25832"),
        **more or {},
    )
    return laspy.read(folder / "out.laz").tree_id.tolist()


@pytest.mark.parametrize(
    ("columns", "first", "second"),
    [({"tree_id": [8, 3]}, 8, 3), ({"treeID": [7.0, None]}, 7, 8), ({}, 1, 2)],
)
def test_the_nearest_crown_above_a_point_labels_it(tmp_path, columns, first, second):
    assert labels(tmp_path, **columns) == [first, first, second, second, 0, 0, 0]


def test_ground_and_noise_can_be_labelled_too(tmp_path):
    more = {"settings": PointLabelSettings("nr", label_all=True)}
    assert labels(tmp_path, more=more, nr=[4, 5]) == [4, 4, 5, 5, 0, 4, 4]


def test_without_crowns_every_point_gets_zero(tmp_path):
    assert labels(tmp_path, []) == [0] * 7


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"crowns": [box(500, 0, 510, 9)]}, CrownwiseError, "does not overlap"),
        ({"tree_id": [1.5, 2.0]}, CrownwiseError, "1.5"),
        ({"more": {"feedback": Log(0.05)}}, CancelledError, "Cancelled"),
    ],
)
def test_a_run_that_stops_leaves_nothing(tmp_path, arguments, error, message):
    with pytest.raises(error, match=message):
        labels(tmp_path, **arguments)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["crowns.gpkg", "in.las"]
