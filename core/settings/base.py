"""What all settings dataclasses share: labels, limits and validation."""

from __future__ import annotations

import inspect
import math
import numbers
from collections.abc import Iterator, Mapping
from dataclasses import Field, dataclass, field, fields
from typing import Any, TypeVar

from ..errors import CrownwiseError
from ..text import tr

T = TypeVar("T")
S = TypeVar("S", bound="Settings")
_RAISES = (
    "Raises\n------\nCrownwiseError\n    If a value has the wrong type or is out of range.\n\n"
)


@dataclass(frozen=True)
class Spec:
    """How one setting is shown and which values it takes."""

    label: str
    help: str = ""
    low: float | None = None
    high: float | None = None
    #: Value to label. The order is the Processing enum's, so only ever append.
    choices: Mapping[str, str] | None = None
    advanced: bool = True


def setting(
    default: T,
    label: str,
    help: str = "",
    *,
    low: float | None = None,
    high: float | None = None,
    choices: Mapping[str, str] | None = None,
    advanced: bool = True,
) -> T:
    """A field whose type (bool, int, float or str) is that of its default."""
    spec = Spec(label, help, low, high, choices, advanced)
    return field(default=default, metadata={"spec": spec})


@dataclass(frozen=True)
class Settings:
    """Base class. A field is a `setting(...)` or a section, which is another `Settings`."""

    def __post_init__(self) -> None:
        for name, spec, default in self.specs():
            _check(getattr(self, name), spec, default)

    @classmethod
    def specs(cls) -> Iterator[tuple[str, Spec, Any]]:
        """Name, spec and default of each plain setting."""
        return ((f.name, f.metadata["spec"], f.default) for f in fields(cls) if f.metadata)

    def described(self) -> list[tuple[str, str]]:
        """Label and value of each plain setting, for reports."""
        return [(spec.label, _shown(getattr(self, name), spec)) for name, spec, _ in self.specs()]


def documented(cls: type[S]) -> type[S]:
    """Add each setting and section to the docstring's Parameters, with its unit and default.

    They come from the fields, so that the dialog and `help()` cannot disagree. The docstring
    itself lists only the fields that are neither, and has a Raises only if there is more to say.
    """
    heading = "Parameters\n----------\n"
    text = inspect.cleandoc(cls.__doc__ or "")
    if "Raises\n" not in text:
        text = text.replace("Examples\n", _RAISES + "Examples\n", 1)
    if heading not in text:
        text = text.replace("Raises\n", f"{heading}\nRaises\n", 1)
    cls.__doc__ = text.replace(heading, heading + "".join(map(_entry, fields(cls))), 1)
    return cls


def _entry(each: Field[Any]) -> str:
    if callable(each.default_factory):
        summary = (each.default_factory.__doc__ or "").partition("\n")[0]
        return f"{each.name} : {each.type}\n    {summary}\n"
    if "spec" not in each.metadata:
        return ""
    spec = each.metadata["spec"]
    kind, lines = str(each.type), [f"{spec.label}.", spec.help]
    if spec.choices:
        kind = "{" + ", ".join(map(repr, spec.choices)) + "}"
        lines += [f"{value!r}: {label}." for value, label in spec.choices.items()]
    elif spec.low is not None and spec.high is not None:
        kind += f" from {spec.low} to {spec.high}"
    head = f"{each.name} : {kind}, default {each.default!r}\n"
    return head + "".join(f"    {line}\n" for line in lines if line)


def _shown(value: Any, spec: Spec) -> str:
    if spec.choices:
        return spec.choices[value]
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    return f"{value:g}" if isinstance(value, float) else str(value)


def _check(value: Any, spec: Spec, default: Any) -> None:
    if spec.choices:
        valid = isinstance(value, str) and value in spec.choices
        wanted = tr("one of: {choices}").format(choices=", ".join(spec.choices))
    elif isinstance(default, (bool, str)):
        valid = isinstance(value, type(default))
        wanted = tr("true or false") if isinstance(default, bool) else tr("a text")
    else:
        whole = isinstance(default, int)
        low = -math.inf if spec.low is None else spec.low
        high = math.inf if spec.high is None else spec.high
        valid = (
            isinstance(value, numbers.Integral if whole else numbers.Real)
            and not isinstance(value, bool)
            and math.isfinite(value)
            and low <= float(value) <= high
        )
        wanted = (
            tr("a whole number from {low:g} to {high:g}")
            if whole
            else tr("a number from {low:g} to {high:g}")
        ).format(low=low, high=high)
    if not valid:
        raise CrownwiseError(
            tr('The setting "{label}" cannot be {value!r}. Use {wanted}.').format(
                label=spec.label, value=value, wanted=wanted
            )
        )
