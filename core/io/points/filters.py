"""The filter of a QGIS point cloud layer, such as "Classification IN (2, 5) AND Z < 900"."""

from __future__ import annotations

import ast
import re
from functools import reduce
from typing import Any

import laspy
import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...text import tr

_TOKEN = re.compile(r'"[^"]*"|(?<![\w.])[A-Za-z_]\w*|<>|[<>!=]?=|\^')
_AS_PYTHON = {"=": "==", "<>": "!=", "^": "**"}
_KEYWORDS = ("and", "or", "not", "in")
_OPERATORS: dict[type, Any] = {
    ast.And: np.logical_and,
    ast.Or: np.logical_or,
    ast.Not: np.logical_not,
    ast.USub: np.negative,
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.FloorDiv: np.floor_divide,
    ast.Mod: np.fmod,
    ast.Pow: np.power,
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.In: np.isin,
    ast.NotIn: lambda values, listed: ~np.isin(values, listed),
}
# QGIS's names that differ from laspy's by more than case and underscores.
_ALIASES = {"infrared": "nir", "scanchannel": "scannerchannel"}
_DEGREES_PER_SCAN_STEP = 0.006


def passing(condition: str, records: laspy.ScaleAwarePointRecord, path: PathLike) -> Array:
    """Which records meet the condition. It is only parsed, never run as code."""
    try:
        tree = ast.parse(_TOKEN.sub(_python_token, " ".join(condition.split())), mode="eval")
        with np.errstate(all="ignore"):
            return np.broadcast_to(_value(tree.body, records), len(records)).astype(bool)
    except (SyntaxError, KeyError, ValueError) as error:
        raise FileError(
            path,
            tr("The layer's filter ({condition}) cannot be applied.").format(condition=condition),
            tr("Clear the filter, or export the filtered layer and choose that file."),
        ) from error


def _python_token(match: re.Match[str]) -> str:
    text = match[0]
    if text.lower() in _KEYWORDS:
        return text.lower()
    return _AS_PYTHON.get(text, text) if text[0] in "<>!=^" else repr(text.strip('"'))


def _value(node: ast.AST, records: laspy.ScaleAwarePointRecord) -> Any:
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        key = node.value.lower().replace("_", "")
        stored = {x.lower().replace("_", ""): x for x in records.point_format.dimension_names}
        if key == "scananglerank" and key not in stored:
            return np.asarray(records["scan_angle"]) * _DEGREES_PER_SCAN_STEP
        # In lower case, laspy gives the coordinates rather than the stored steps.
        field = key if key in ("x", "y", "z") else stored[_ALIASES.get(key, key)]
        return np.asarray(records[field], dtype=float)
    if isinstance(node, ast.Constant):
        return np.array(node.value, float)
    if isinstance(node, ast.Tuple):
        return [_value(part, records) for part in node.elts]
    if isinstance(node, ast.UnaryOp):
        return _OPERATORS[type(node.op)](_value(node.operand, records))
    if isinstance(node, ast.BoolOp):
        operator, parts = node.op, node.values
        return reduce(_OPERATORS[type(operator)], (_value(part, records) for part in parts))
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](_value(node.left, records), _value(node.right, records))
    if isinstance(node, ast.Compare) and len(node.ops) == 1:
        sides = (_value(side, records) for side in (node.left, *node.comparators))
        return _OPERATORS[type(node.ops[0])](*sides)
    raise ValueError(type(node).__name__)
