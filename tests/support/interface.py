"""What scripts and models can rely on, as plain data."""

import dataclasses
import inspect

from osgeo import ogr

from crownwise.core import workflows
from support.desktop import algorithm
from support.every_algorithm import destinations


def of_algorithm(tool):
    def of_parameter(each):
        is_optional = bool(each.flags() & each.Flag.FlagOptional)
        facts = {"type": each.type(), "needed": not is_optional and each.defaultValue() is None}
        return facts | ({"choices": each.options()} if each.type() == "enum" else {})

    return {
        "parameters": {each.name(): of_parameter(each) for each in tool.parameterDefinitions()},
        "outputs": {each.name(): each.type() for each in tool.outputDefinitions()},
    }


def of_name(name):
    """Arguments in their order, and a result's attributes or a class's methods and choices."""
    thing = getattr(workflows, name)
    if inspect.isclass(thing) and not dataclasses.is_dataclass(thing):
        return {"members": sorted(x for x in vars(thing) if not x.startswith("_"))}
    arguments = inspect.signature(thing).parameters.values()
    facts = {
        "positional": [x.name for x in arguments if x.kind != x.KEYWORD_ONLY],
        "arguments": {x.name: {"needed": x.default is x.empty} for x in arguments},
    }
    if inspect.isclass(thing):
        return facts | {"choices": {n: list(s.choices) for n, s, _ in thing.specs() if s.choices}}
    result = vars(inspect.getmodule(thing)).get(inspect.signature(thing).return_annotation, object)
    fields = (
        [x.name for x in dataclasses.fields(result)] if dataclasses.is_dataclass(result) else []
    )
    properties = [x for x, value in vars(result).items() if isinstance(value, property)]
    return facts | {"members": sorted(fields + properties)}


def output_fields(processing, site, run, folder):
    name, _, variant = run.partition(" METHOD=")
    tool = algorithm(name.split()[0])
    given = site.parameters(name, "clean") | ({"METHOD": int(variant)} if variant else {})
    found = {}
    for key, path in processing.run(tool.id(), given | destinations(tool, folder)).items():
        if str(path).endswith(".gpkg"):
            dataset = ogr.Open(path)
            layer = dataset.GetLayer(0)
            found[key] = {x.GetName(): x.GetTypeName() for x in layer.schema}
            # QGIS shows the feature id as a field too.
            found[key].setdefault(layer.GetFIDColumn(), "Integer64")
    return found


def lost(released, present, path=""):
    """Where `present` breaks what `released` offered. It may add, but demand nothing new."""
    if isinstance(released, dict):
        gone = [f"{path}/{key}" for key in released if key not in present]
        new = [key for key in present if key not in released and isinstance(present[key], dict)]
        demanded = [f"{path}/{key}" for key in new if present[key].get("needed")]
        kept = (lost(released[k], present[k], f"{path}/{k}") for k in released if k in present)
        return gone + demanded + [place for places in kept for place in places]
    if path.endswith("/members"):
        return [f"{path}/{name}" for name in released if name not in present]
    if isinstance(released, list):
        return [] if present[: len(released)] == released else [path]
    return [] if present == released or (path.endswith("/needed") and released) else [path]
