"""The base class of all algorithms."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from typing import Any, ClassVar

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QVariant
from qgis.PyQt.QtGui import QIcon

from ...core.errors import CrownwiseError
from ...core.libraries.needs import library_trouble
from ...core.text import tr
from .call import Call
from .form import Form
from .help_page import help_url
from .host import PLUGIN_FOLDER
from .points import remember_points
from .threads import is_main_thread

ICONS = PLUGIN_FOLDER / "icons"


class Group(Enum):
    """Toolbox groups. The toolbox sorts by title, so the titles are numbered."""

    START = tr("1 Start here")
    SETUP = tr("2 Set up and try out")
    ACCURACY = tr("3 Check and correct a tree map")
    ANALYSIS = tr("4 Measure trees, plots and stands")
    STRUCTURE = tr("5 Gaps, layers, 3D crowns and stems")
    STEPS = tr("6 Single steps, for your own models")
    PAPERS = tr("7 Methods from the papers, for research")
    MODELS = tr("8 Ready models")


#: The main jobs in the order of the work, each with what its dialog shows at first.
MAIN_JOBS = {
    "maptrees": "INPUT CHM IMAGE AREA MIN_HEIGHT TOPS CROWNS OUTPUT_CHM",
    "classifytrees": "CROWNS INPUT CHM IMAGE LABELS OUTPUT REPORT",
    "delineatestands": "INPUT CHM AREA BORDERS MIN_AREA COARSENESS OUTPUT",
    "planplots": "INPUT CHM STANDS PRECISION COUNT RADIUS OUTPUT SHEETS",
    "inventory": "INPUT CHM PLOTS FIELD_TREES STANDS DRAW_STANDS OUTPUT LAYOUT",
    "comparetrees": "INPUT CHM LATER LATER_CHM CROWNS STANDS OUTPUT REPORT",
}


class Listed:
    """How an algorithm or a model appears in the toolbox. Its module's name is its id."""

    title: ClassVar[str]
    section: ClassVar[Group]
    #: Paragraphs of plain text, for the dialog and the reference.
    help: ClassVar[tuple[str, ...]]

    def name(self) -> str:
        return type(self).__module__.rpartition(".")[2]

    def displayName(self) -> str:
        """The toolbox sorts by name, so the main jobs are numbered."""
        if self.name() in MAIN_JOBS:
            return f"{list(MAIN_JOBS).index(self.name()) + 1}. {self.title}"
        return self.title

    def group(self) -> str:
        return str(self.section.value)

    def groupId(self) -> str:
        return self.section.name.lower()

    def shortDescription(self) -> str:
        return self.help[0]

    def shortHelpString(self) -> str:
        return "\n".join(self.help)

    def helpUrl(self) -> str:
        return help_url(self)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(ICONS / f"{self.name() if self.name() in MAIN_JOBS else self.groupId()}.svg")

    def tags(self) -> list[str]:
        """More words that the toolbox's search finds it by."""
        return ["crownwise", *tr("forest,tree,crown,canopy,lidar,laser").split(",")]


class Algorithm(Listed, QgsProcessingAlgorithm):
    """A subclass declares its form and calls one workflow."""

    #: Optional inputs, two by two. Of each two, exactly one must be given.
    either: ClassVar[tuple[str, ...]] = ()
    #: Inputs with which neither of those is needed.
    enough: ClassVar[tuple[str, ...]] = ()
    #: Layer inputs that the dialog opens empty, since QGIS's guess would mislead.
    unguessed: ClassVar[tuple[str, ...]] = ()

    def define(self, form: Form) -> None:
        raise NotImplementedError

    def execute(self, call: Call) -> dict[str, Any]:
        """Returns the scalar outputs; `call` keeps track of layers and files."""
        raise NotImplementedError

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        form = Form(self)
        self.define(form)
        inputs = [x.name() for x in self.parameterDefinitions() if not x.isDestination()]
        form.advance(*(name for name in inputs if self.first and name not in self.first))

    @property
    def first(self) -> list[str]:
        """All that the dialog of a main job shows at first; empty for the other tools."""
        return MAIN_JOBS.get(self.name(), "").split()

    def preprocessParameters(self, parameters: dict[str, Any]) -> dict[str, Any]:
        """Without what the dialog left at its default, so that log and history name the rest."""
        usual = {x.name(): x.defaultValue() for x in self.parameterDefinitions()}
        return {
            name: value
            for name, value in parameters.items()
            if name not in usual or not _is_default(value, usual[name])
        }

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        from ..gui import dialog

        return dialog.create(self, parent)

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        for pair in zip(self.either[::2], self.either[1::2]):
            given = [parameters.get(name) for name in pair]
            if sum(map(bool, given)) == 1 or (
                not any(given) and any(map(parameters.get, self.enough))
            ):
                continue
            first, second = (self.parameterDefinition(x).description() for x in pair)
            problem = (
                tr('Choose only one: clear either "{first}" or "{second}".')
                if any(given)
                else tr('Choose your data under "{first}" or under "{second}".')
            )
            return False, problem.format(first=first, second=second)
        valid, message = super().checkParameterValues(parameters, context)
        return valid, message

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> bool:
        """QGIS calls this and `postProcessAlgorithm` on the main thread."""
        self._call = Call(self, parameters, context, feedback or QgsProcessingFeedback())
        # Kept for `processAlgorithm`: from here QGIS would pass on no message.
        self._problem = self._attempt(self._call.look_up_layers)
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        _raise(self._problem)
        call = self._call
        call.context = context

        def work() -> None:
            call.results.update(self.execute(call))
            call.collect()
            remember_points(reversed(call.results.values()))

        _raise(self._attempt(work))
        self._is_delivered = False
        # At once where that is safe: later, QGIS would report a failure but call the run a success.
        return self.postProcessAlgorithm(context, feedback) if is_main_thread() else call.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> dict[str, Any]:
        if not self._is_delivered:
            self._call.context, self._is_delivered = context, True
            _raise(self._attempt(self._call.deliver))
            self._call.close()
        return self._call.results

    def _attempt(self, step: Callable[[], None]) -> str:
        """The message for the user if the step fails."""
        try:
            step()
        except Exception as error:
            self._call.close()
            message = library_trouble(error)
            if message is None and not isinstance(error, CrownwiseError):
                raise
            return self._call.copies.rename(message or str(error))
        return ""


def _is_default(value: Any, default: Any) -> bool:
    if default is None:
        is_no_crs = isinstance(value, QgsCoordinateReferenceSystem) and not value.isValid()
        return is_no_crs or (isinstance(value, (str, QVariant, type(None))) and not value)
    return isinstance(value, (bool, int, float, str)) and bool(value == default)


def _raise(message: str) -> None:
    """Outside any `except`, because QGIS prints the traceback of a chained exception."""
    if message:
        raise QgsProcessingException(message)
