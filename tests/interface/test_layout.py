"""Imports run one way, and no folder outgrows its name."""

import ast
import re
from functools import cache
from graphlib import TopologicalSorter

from support.files import ROOT

# A package of `core` may import only those of earlier lines.
LEVELS = [
    {"arrays", "text", "paths", "us_units"},
    {"errors", "ranges", "slices", "groups", "points", "products"},
    {"settings", "words", "raster"},
    {"geometry", "network"},
    {"io", "surface"},
    {"engine", "trees", "structure"},
    {"assessment", "libraries", "samples"},
    {"inventory", "change", "species", "stands"},
    {"terrestrial", "sampling"},
    {"layers"},
    {"survey"},
    {"reports"},
    {"workflows"},
]
LEVEL = {name: number for number, names in enumerate(LEVELS) for name in names}
METHODS = {"surface", "trees", "structure", "terrestrial", "assessment", "inventory", "change"}
METHODS |= {"stands", "sampling"}
METHODS |= {"species", "network"}
FACADES = {"points", "rasters", "vectors", "tables", "web"}


@cache
def imports(folder):
    return list(_imports(folder))


def _imports(folder):
    """Each module, and each module or name that it imports, as tuples from the plugin's root."""
    for path in sorted(ROOT.glob(f"{folder}/**/*.py")):
        own = path.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((own, tuple(x.name.split("."))) for x in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = own[: -node.level] if node.level else ()
                base += tuple(node.module.split(".")) if node.module else ()
                yield from ((own, (*base, x.name)) for x in node.names)


def between_packages():
    return {(own[1], to[1]) for own, to in imports("core") if to[0] == "core" and to[1] != own[1]}


def test_core_knows_neither_qgis_nor_the_algorithms():
    foreign = ("qgis", "PyQt5", "PyQt6", "processing", "algorithms", "torch")
    assert [own for own, to in imports("core") if to[0] in foreign] == []


def test_imports_run_down_the_levels():
    assert [(own, to) for own, to in between_packages() if LEVEL[to] >= LEVEL[own]] == []


def test_methods_know_no_files_or_threads():
    pairs = between_packages()
    assert [(own, to) for own, to in pairs if own in METHODS and to in ("io", "engine")] == []


def test_the_parts_of_io_are_used_through_their_facades():
    inside = [
        (own, to)
        for own, to in [*imports("core"), *imports("algorithms")]
        if to[:2] == ("core", "io") and to[2] in FACADES and own[:3] != to[:3] and len(to) > 4
    ]
    assert inside == []


def test_no_folder_of_core_has_over_20_modules():
    folders = {path.parent for path in ROOT.glob("core/**/__init__.py")}
    folders.remove(ROOT / "core" / "workflows")  # It has one for each job.
    assert [folder for folder in folders if len(list(folder.glob("*.py"))) > 20] == []


def test_the_plugin_holds_only_the_generators_that_its_sample_needs():
    modules = {path.stem for path in ROOT.glob("core/samples/[!_]*.py")}
    used = {to[2] for _, to in imports("core") if to[:2] == ("core", "samples")}
    assert modules == used


def test_raster_speaks_of_no_trees():
    words = re.compile(r"\b(trees?|crowns?|canopy)\b", re.IGNORECASE)
    assert [x.name for x in ROOT.glob("core/raster/*.py") if words.search(x.read_text())] == []


def test_the_jobs_are_thin():
    files = ROOT.glob("core/workflows/**/*.py")
    assert sum(len(path.read_text(encoding="utf-8").splitlines()) for path in files) < 4000


def test_no_job_imports_another():
    assert [(own, to) for own, to in imports("core/workflows") if to[:2] == own[:2]] == []


def test_no_modules_import_each_other_in_a_circle():
    modules = {own for own, _ in imports("core")}
    graph = {own: set() for own in modules}
    for own, to in imports("core"):
        graph[own] |= {to, to[:-1]} & modules
    TopologicalSorter(graph).prepare()


def test_one_function_turns_cells_into_names():
    """Formats such as `g` round a long code, so that two owners or species would become one."""
    own_way = re.compile(r'f"\{\w+:[^}]*\}" if isinstance\(\w+, float\)')
    files = [x for x in ROOT.glob("core/**/*.py") if own_way.search(x.read_text(encoding="utf-8"))]
    # The second shows the limits of settings in messages.
    assert {x.relative_to(ROOT / "core").as_posix() for x in files} == {
        "text.py",
        "settings/base.py",
    }
