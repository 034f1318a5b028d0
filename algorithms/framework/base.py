"""The base class of all algorithms."""

from __future__ import annotations

from enum import Enum
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtGui import QIcon

from ...core.errors import CrownwiseError
from ...core.libraries.needs import library_trouble
from ...core.text import tr
from .call import Call
from .form import Form
from .host import PLUGIN_FOLDER
from .points import remember_points

ICONS = PLUGIN_FOLDER / "icons"


class Group(Enum):
    """Toolbox groups. The toolbox sorts by title, so the titles are numbered."""

    START = tr("1 Start here")
    SURFACES = tr("2 Canopy surfaces")
    TREES = tr("3 Tops and crowns")
    STRUCTURE = tr("4 Layers, 3D crowns and stems")
    ANALYSIS = tr("5 Trees and stands")
    ACCURACY = tr("6 Accuracy")
    MODELS = tr("7 Ready models")


class Listed:
    """How an algorithm or a model appears in the toolbox. Its module's name is its id."""

    title: ClassVar[str]
    section: ClassVar[Group]
    #: Paragraphs of plain text, for the dialog and the reference.
    help: ClassVar[tuple[str, ...]]

    def name(self) -> str:
        return type(self).__module__.rpartition(".")[2]

    def displayName(self) -> str:
        return self.title

    def group(self) -> str:
        return str(self.section.value)

    def groupId(self) -> str:
        return self.section.name.lower()

    def shortDescription(self) -> str:
        return self.help[0]

    def shortHelpString(self) -> str:
        return "\n".join(self.help)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        own = ICONS / f"{self.groupId()}.svg"
        return str(own if own.exists() else ICONS / "crownwise.svg")

    def tags(self) -> list[str]:
        """More words that the toolbox's search finds it by."""
        return ["crownwise", *tr("forest,tree,crown,canopy,lidar,laser").split(",")]


class Algorithm(Listed, QgsProcessingAlgorithm):
    """A subclass declares its form and calls one workflow."""

    #: Two optional inputs, of which exactly one must be given.
    either: ClassVar[tuple[str, ...]] = ()

    def define(self, form: Form) -> None:
        raise NotImplementedError

    def execute(self, call: Call) -> dict[str, Any]:
        """Returns the scalar outputs; `call` keeps track of layers and files."""
        raise NotImplementedError

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        self.define(Form(self))

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        from ..gui import method_dialog

        return method_dialog.create(self, parent)

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        given = [parameters.get(name) for name in self.either]
        if given and sum(map(bool, given)) != 1:
            first, second = (self.parameterDefinition(x).description() for x in self.either)
            problem = (
                tr('Choose only one: clear either "{first}" or "{second}".')
                if any(given)
                else tr('Choose your data under "{first}" or under "{second}".')
            )
            return False, problem.format(first=first, second=second)
        valid, message = super().checkParameterValues(parameters, context)
        return valid, message

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        with Call(self, parameters, context, feedback or QgsProcessingFeedback()) as call:
            try:
                scalars = self.execute(call)
                results = {**call.finish(), **scalars}
                remember_points(reversed(results.values()))
                return results
            except Exception as error:
                message = library_trouble(error)
                if message is None and not isinstance(error, CrownwiseError):
                    raise
                message = call.copies.rename(message or str(error))
        # Raised out here because QGIS prints the traceback of a chained exception.
        raise QgsProcessingException(message)
