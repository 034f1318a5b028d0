"""Settings that name a field, shown as a list of the chosen layer's fields."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterField

from ...core.settings.base import Settings
from .form import Form


def settings_with_fields(form: Form, kind: type[Settings], layer: str) -> None:
    """Like `Form.settings`; those that end in `_field` choose from the parameter `layer`."""
    names = {name for name, _, _ in kind.specs()}
    for name, spec, _ in kind.specs():
        if name.endswith("_field"):
            field = QgsProcessingParameterField(
                name.upper(), spec.label, None, layer, optional=True
            )
            form.add(field, spec.help, spec.advanced)
        else:
            form.settings(kind, skip=names - {name})
