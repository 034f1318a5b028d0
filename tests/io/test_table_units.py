"""Field sheets with units under the header or in their cells, and with only plot centres."""

import pytest

from crownwise.core.engine.job import start_job
from crownwise.core.errors import FileError
from crownwise.core.io.tables import read_table
from crownwise.core.layers import tree_fields
from support.trees import save_workbook

SHEETS = {
    "units row": "no,x,y,height,dbh\n,m,m,m,cm\n1,5,6,20.5,37.6\n2,7,8,12,9\n",
    "other units": "no;x;y;height;dbh\n-;[m];[m];(dm);in mm\n1;5;6;205;376\n2;7;8;120;90\n",
    "short units row": "x,y,height,dbh,note\n,,m,mm\n5,6,20.5,376,a\n7,8,12,90,b\n",
    "said twice": "x,y,height_m,dbh (mm)\nm,m,m,mm\n5,6,20.5,376\n7,8,12,90\n",
    "in cells": "x,y,height,dbh\n5 m,6 m,20.5m,37.6 cm\n7 m,8 m,12 M,9 cm\n",
    "decimal commas": "x;y;height;dbh\n5;6;20,5 m;0,376\u00a0m\n7;8;12 m;0,09 m\n",
    "mixed": "x,y,height,dbh\n5,6,20.5 m,376 mm\n7,8,1200 cm,9 cm\n",
    "only some": "x,y,height,dbh\n5,6,20.5,376 mm\n7,8,1200 cm,9\n",
    "against the name": "x,y,height_m,dbh_mm\n5,6,20.5,37.6 cm\n7,8,120 dm,90\n",
}


def sizes(path):
    with start_job([], [], None, None, None) as job:
        layer = tree_fields.open_trees(job, path)
        heights = tree_fields.tree_heights(job, layer, tree_fields.height_field(layer))
        dbh = tree_fields.tree_diameters(job, layer, tree_fields.dbh_field(layer, "dbh"))
    return [*heights, *dbh]


def saved(folder, text):
    (folder / "sheet.csv").write_text(text, "utf-8")
    return folder / "sheet.csv"


@pytest.mark.parametrize("kind", SHEETS)
def test_units_are_read_wherever_they_stand(kind, tmp_path):
    assert sizes(saved(tmp_path, SHEETS[kind])) == pytest.approx([20.5, 12, 37.6, 9])


def test_a_workbook_may_have_a_units_row(tmp_path):
    rows = [line.split(";") for line in SHEETS["other units"].splitlines()]
    path = save_workbook(tmp_path / "book.xlsx", Trees=rows)
    assert sizes(path) == pytest.approx([20.5, 12, 37.6, 9])


def test_angles_keep_their_unit_and_labels_their_text(tmp_path):
    text = "tag,x,y,bearing,slope,note\n,,,gon,,\n1m,5,6,350,12°,fork at 3 m\n2m,7,8,20,3 °,2 m\n"
    columns = read_table(saved(tmp_path, text)).columns
    assert {name: list(cells) for name, cells in columns.items()} == {
        "tag": ["1m", "2m"],
        "x": ["5", "7"],
        "y": ["6", "8"],
        "bearing (gon)": ["350", "20"],
        "slope (deg)": ["12", "3"],
        "note": ["fork at 3 m", "2 m"],
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y,dbh_cm\nm,m,mm\n5,6,376\n", '"dbh_cm" has the unit mm'),
        ("x,y,dbh\n5,6,37 cm\n7,8,9 kg\n8,8,9 cm\n", 'Line 3.*"9 kg" is not a number'),
        ("x,y,dbh\n5,6,37 cm\n7,8,9 gon\n8,8,9 cm\n", 'Line 3.*"9 gon" is not a number'),
    ],
)
def test_units_that_contradict_are_refused(text, message, tmp_path):
    with pytest.raises(FileError, match=message):
        sizes(saved(tmp_path, text))


@pytest.mark.parametrize("plots", [1, 3])
def test_trees_at_their_plots_centres_are_refused(plots, tmp_path):
    rows = [f"{50 * plot},0,{40 * n},{n + 1},30\n" for plot in range(plots) for n in range(8)]
    with pytest.raises(FileError, match=rf"share {plots} position.*bearing.*fieldplots"):
        sizes(saved(tmp_path, "x,y,azimuth,distance,dbh\n" + "".join(rows)))


def test_the_stems_of_a_stool_may_share_a_position(tmp_path):
    assert len(sizes(saved(tmp_path, "x,y,dbh\n" + 4 * "0,0,9\n" + 3 * "3,0,12\n"))) == 14
