"""The docs' examples run as they are printed, their links hold, and generated files are current."""

import math
import os
import re
import subprocess
from xml.etree.ElementTree import canonicalize

import pytest

from crownwise.core import workflows
from crownwise.scripts.reference import reference, write_models
from support.files import ROOT, load_layer

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def page(name):
    return (ROOT / "docs" / "guide" / name).read_text(encoding="utf-8")


def examples(name, language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL))


def run_commands(name, folder):
    alias = 'qgis_process() { "$PROGRAM" "$@"; }\n'
    done = subprocess.run(
        ["bash", "-ec", alias + examples(name, "sh")],
        cwd=folder,
        env={**os.environ, "PROGRAM": str(ROOT / "scripts" / "qgis-process")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def test_the_commands_that_follow_trees(tmp_path):
    run_commands("change.md", tmp_path)
    stands = load_layer(tmp_path / "stand_changes.gpkg")
    assert all(stand["grow_m3"] > 0 for stand in stands)
    assert sum(stand["lost_tc"] for stand in stands) > 0


def test_the_tutorials_commands(tmp_path):
    done = run_commands("tutorial.md", tmp_path)
    assert {x["species"] for x in load_layer(tmp_path / "species.gpkg")} == {"spruce", "beech"}
    assert len(load_layer(tmp_path / "plots.gpkg")) == 33
    stands, trees = (load_layer(tmp_path / x) for x in ("inventory.gpkg", "forest_trees.gpkg"))
    assert len(stands) == 4
    true = sum(math.pi * (x["dbh_cm"] / 200) ** 2 for x in trees if x["dbh_cm"] >= 7)
    assert sum(stand["basal_total"] for stand in stands) == pytest.approx(true, rel=0.1)
    assert (tmp_path / "inventory.pdf").read_bytes().startswith(b"%PDF")
    assert float(re.search(r"^F1:\s+(\S+)", done.stdout, re.MULTILINE)[1]) > 0.7


def test_the_python_examples(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(examples("python-api.md", "python"), {})
    printed = capsys.readouterr().out
    assert re.search(r"\d+ trees per hectare\nF1 0\.[6-9]", printed)
    assert "absent.laz: " in printed
    assert min(crown["height"] for crown in load_layer(tmp_path / "large_crowns.shp")) >= 5


def test_the_api_page_names_every_job():
    text = page("python-api.md")
    assert [name for name in workflows.__all__ if name.islower() and name not in text] == []


@pytest.fixture
def algorithms(processing):
    from qgis.core import QgsApplication

    return QgsApplication.processingRegistry().providerById("crownwise").algorithms()


@pytest.fixture
def oldest_qgis(processing):
    from qgis.core import Qgis

    if Qgis.QGIS_VERSION_INT // 100 != 322:
        pytest.skip("`make docs` runs on QGIS 3.22; others need not write the same text")


def test_the_reference_is_current(algorithms, oldest_qgis):
    written = reference(algorithms).splitlines()
    assert page("reference.md").splitlines() == written, "Run `make docs`."


def test_the_model_files_are_current(algorithms, oldest_qgis, tmp_path):
    def models(folder):
        # Qt writes the attributes in a random order.
        return {x.name: canonicalize(from_file=x) for x in folder.glob("*.model3")}

    write_models(algorithms, tmp_path)
    assert models(ROOT / "algorithms" / "models") == models(tmp_path), "Run `make docs`."


def test_the_reference_shows_parameters_choices_and_defaults(algorithms):
    sections = dict(x.split("\n", 1) for x in reference(algorithms).split("\n## ")[1:])
    assert set(sections) == {algorithm.name() for algorithm in algorithms}
    assert "`0` Automatic; `1` Watershed" in sections["maptrees"]
    assert "| `TREE_COUNT` | Number of trees | number |" in sections["maptrees"]
    assert re.search(r"`MIN_HEIGHT`.*Default: 2,", sections["treetops"])


def prose(path):
    return re.sub(r"```.*?```", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(path):
    headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(path):
    """The file and the heading of each relative link."""
    for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose(path)):
        file, _, anchor = link.partition("#")
        yield (path.parent / file).resolve() if file else path, anchor


def test_links_lead_to_files_and_headings():
    broken = [
        f"{path.name}: {target}#{anchor}"
        for path in PAGES
        for target, anchor in links(path)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_readme_links_every_page():
    linked = {target for target, _ in links(PAGES[0])}
    assert [path for path in PAGES[1:] if path not in linked] == []


def test_named_source_paths_exist():
    folders = "algorithms|benchmarks|core|docs|i18n|icons|scripts|tests|training"
    sources = [x for folder in folders.split("|") for x in ROOT.glob(f"{folder}/**/*.py")]
    texts = {x: x.read_text(encoding="utf-8") for x in [*PAGES, ROOT / "Makefile", *sources]}
    missing = [
        f"{path.name}: {named}"
        for path, text in texts.items()
        for named in re.findall(rf"(?<![\w/.-])(?:{folders})/[\w/.*-]*[\w/*]", text)
        # NAME stands for a file that the reader is to write.
        if "NAME" not in named and not any(ROOT.glob(named.rstrip("/")))
    ]
    assert missing == []
