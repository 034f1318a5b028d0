"""An output replaces nothing but its own earlier version."""

import sqlite3
import zipfile
from contextlib import closing, suppress

import numpy as np
import pytest
from osgeo import gdal, ogr

from crownwise.core import workflows
from crownwise.core.errors import CrownwiseError
from crownwise.core.io.staging import StagedOutputs
from crownwise.core.io.tables import Column, Listing, write_workbook
from support.files import load_layer, load_raster, save_layer


def layers_of(path):
    dataset = ogr.Open(str(path))
    return {layer.GetName(): layer.GetFeatureCount() for layer in dataset}


@pytest.fixture
def project(sample, tmp_path, request):
    path = tmp_path / f"project.{getattr(request, 'param', 'gpkg')}"
    gdal.VectorTranslate(str(path), str(sample.stands), layerName="roads")
    gdal.VectorTranslate(str(path), str(sample.stands), layerName="owners", accessMode="update")
    return path


def test_a_table_is_not_replaced_by_the_shapefile_of_its_name(sample, tmp_path):
    table = tmp_path / "trees.dbf"
    gdal.VectorTranslate(str(table), str(sample.plot_trees), format="ESRI Shapefile")
    before, stems = table.read_bytes(), tmp_path / "trees.shp"
    with pytest.raises(CrownwiseError, match=r"trees\.dbf: This file is an input"):
        workflows.summarise_plots(plots=sample.plots, field_trees=table, stems=stems)
    with pytest.raises(CrownwiseError, match=r"trees\.dbf: Writing trees\.shp would replace"):
        workflows.summarise_plots(plots=sample.plots, field_trees=sample.plot_trees, stems=stems)
    assert table.read_bytes() == before


def test_a_raster_does_not_replace_the_crs_of_a_shapefile(sample, in_qgis, tmp_path):
    area = tmp_path / "site.shp"
    gdal.VectorTranslate(str(area), str(sample.stands), dstSRS="EPSG:4326")
    before = area.with_suffix(".prj").read_text()
    with pytest.raises(Exception, match=r"site\.prj: This file is an input"):
        in_qgis("buildchm", INPUT=sample.points, AREA=area, OUTPUT=tmp_path / "site.asc")
    with pytest.raises(CrownwiseError, match=r"site\.prj: Writing site\.asc would replace"):
        workflows.build_chm(points=sample.points, output=tmp_path / "site.asc")
    assert area.with_suffix(".prj").read_text() == before


def test_an_unforeseen_side_file_spares_an_input_too(tmp_path):
    source, target = tmp_path / "a.notes", tmp_path / "a.out"
    source.write_text("mine")
    staged = StagedOutputs([target])
    staged.protect([source])
    staged.path(target).write_text("new")
    staged.path(target).with_suffix(".notes").write_text("new")
    with pytest.raises(CrownwiseError, match="is an input"):
        staged.commit()
    assert source.read_text() == "mine"


@pytest.mark.parametrize("project", ["gpkg", "sqlite"], indirect=True)
def test_a_database_keeps_its_other_layers(project, sample_chm):
    for least in (2.0, 20.0):
        settings = workflows.TopSettings(min_height=least)
        count = workflows.find_tops(chm=sample_chm, output=project, settings=settings).tree_count
        assert layers_of(project) == {"roads": 4, "owners": 4, "project": count}


def test_a_raster_joins_the_layers_of_a_geopackage(project, sample_chm, tmp_path):
    for method in ("median", "gaussian"):
        for output in (project, tmp_path / "alone.tif"):
            settings = workflows.FilterSettings(method=method)
            workflows.filter_chm(chm=sample_chm, output=output, settings=settings)
        assert np.allclose(load_raster(project)[0], load_raster(output)[0], equal_nan=True)
    assert layers_of(project) == {"roads": 4, "owners": 4}


def test_a_qgis_project_in_an_earlier_output_stays(sample_chm, tmp_path):
    path = tmp_path / "tops.gpkg"
    workflows.find_tops(chm=sample_chm, output=path)
    with closing(sqlite3.connect(path)) as database:
        database.executescript("CREATE TABLE qgis_projects AS SELECT 'mine' AS name")
    workflows.find_tops(chm=sample_chm, output=path)
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT name FROM qgis_projects").fetchall() == [("mine",)]


@pytest.mark.parametrize("project", ["xlsx", "ods"], indirect=True)
def test_a_workbook_with_other_sheets_is_refused(project, sample_chm):
    with pytest.raises(CrownwiseError, match="which would be lost: roads, owners"):
        workflows.find_tops(chm=sample_chm, output=project)


def test_our_own_workbook_has_a_view_and_may_be_replaced(tmp_path):
    path = tmp_path / "book.xlsx"
    write_workbook(path, {name: [Listing([Column("x", [1])])] for name in "ab"})
    StagedOutputs([path]).check_writable()
    assert b"<bookViews>" in zipfile.ZipFile(path).read("xl/workbook.xml")


def test_qgis_loads_our_layer_and_leaves_the_edits_of_the_others(project, sample_chm, processing):
    from qgis.core import QgsProject, QgsVectorLayer

    roads = QgsProject.instance().addMapLayer(QgsVectorLayer(f"{project}|layername=roads"))
    try:
        roads.startEditing()
        roads.deleteFeature(1)
        given = {"INPUT": str(sample_chm), "OUTPUT": str(project)}
        results = processing.runAndLoadResults("crownwise:treetops", given)
        (loaded,) = (x for x in QgsProject.instance().mapLayers().values() if x is not roads)
        assert loaded.featureCount() == results["TREE_COUNT"] > 4
        assert results["OUTPUT"] == f"{project}|layername=project"
        assert roads.commitChanges()
    finally:
        QgsProject.instance().clear()
    assert layers_of(project)["roads"] == 3


def test_a_table_of_a_geopackage_is_not_both_input_and_output(project, sample_chm, in_qgis):
    table, zones = f"ogr:dbname='{project}' table=\"roads\" (geom)", f"{project}|layername=roads"
    with pytest.raises(Exception, match="This file is an input"):
        in_qgis("roughness", INPUT=sample_chm, ZONES=zones, OUTPUT=table)


def test_two_runs_to_one_output_do_not_meet(tmp_path):
    target = tmp_path / "a.txt"
    first, second = StagedOutputs([target]), StagedOutputs([target])
    first.path(target).write_text("first")
    second.check_writable()
    second.path(target).write_text("second")
    second.discard()
    first.commit()
    first.discard()
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "first")


@pytest.mark.parametrize("second_fails", [False, True])
def test_a_second_job_to_the_same_output_takes_nothing_from_the_first(
    sample_chm, tmp_path, second_fails
):
    tops, crowns = tmp_path / "tops.gpkg", tmp_path / "crowns.gpkg"
    second = []

    class SecondRun(workflows.Feedback):
        def progress(self, fraction):
            # Once the first run has begun to write that output.
            if not second and any(tmp_path.glob(".*/tops.gpkg")):
                second.append("refused")
                with suppress(CrownwiseError):
                    chm = tmp_path / "typo.tif" if second_fails else sample_chm
                    tall = workflows.TopSettings(min_height=20.0)
                    second[0] = workflows.find_tops(chm=chm, output=tops, settings=tall).tree_count

    first = workflows.map_trees(chm=sample_chm, tops=tops, crowns=crowns, feedback=SecondRun())
    assert second == ["refused"] if second_fails else 0 < second[0] < first.tree_count
    assert sorted(tmp_path.iterdir()) == [crowns, tops]
    assert len(load_layer(tops)) == len(load_layer(crowns)) == first.tree_count


def test_a_run_whose_file_was_taken_away_fails(tmp_path):
    staged = StagedOutputs([tmp_path / "a.txt"])
    staged.path(tmp_path / "a.txt").parent.rmdir()
    with pytest.raises(CrownwiseError, match="its unfinished copy was deleted"):
        staged.commit()


def test_a_chain_of_tools_keeps_the_feature_ids_and_adds_no_field(sample_chm, in_qgis, tmp_path):
    from qgis.core import QgsVectorLayer

    workflows.map_trees(chm=sample_chm, crowns=tmp_path / "all.gpkg")
    source = tmp_path / "odd.gpkg"
    gdal.VectorTranslate(
        str(source), str(tmp_path / "all.gpkg"), options="-preserve_fid -where fid%2=1"
    )
    for number in range(3):
        target = tmp_path / f"{number}.gpkg"
        in_qgis("estimatetrees", CROWNS=source, OUTPUT=target)
        source = target
    layer = QgsVectorLayer(str(source))
    assert [name for name in layer.fields().names() if name.startswith("fid")] == ["fid"]
    assert all(tree["fid"] == tree["tree_id"] for tree in layer.getFeatures())


def test_a_key_with_a_name_of_its_own_is_carried(sample, sample_chm, tmp_path):
    zones, output = tmp_path / "zones.gpkg", tmp_path / "rough.gpkg"
    gdal.VectorTranslate(str(zones), str(sample.stands), layerCreationOptions=["FID=stand_no"])
    workflows.measure_roughness(surface=sample_chm, zones=zones, output=output)
    assert [row["stand_no"] for row in load_layer(output)] == [1, 2, 3, 4]


def test_a_formula_as_a_fields_name_stays_text(sample, sample_chm, tmp_path):
    shape = load_layer(sample.stands)[0]["geometry"].ExportToWkt()
    zones = save_layer(tmp_path / "zones.gpkg", [shape], **{"=1+1": ["a"]})
    workflows.measure_roughness(surface=sample_chm, zones=zones, output=tmp_path / "o.csv")
    assert (tmp_path / "o.csv").read_text().split(",")[1] == "'=1+1"
