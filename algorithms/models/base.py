"""A graphical model whose labels and defaults come from its steps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtCore import QPointF

from ..framework.base import Listed
from ..framework.inputs import crs_sources
from ..framework.threads import anchor_crs

Source = QgsProcessingModelChildParameterSource
# Where the Model Designer draws things: inputs, steps and outputs each have a column.
_INPUT_X, _STEP_X, _OUTPUT_X = 130, 440, 750
_TOP, _ROW, _STEP_ROW = 50, 60, 180


class ReadyModel(Listed, QgsProcessingModelAlgorithm):
    def __init__(self) -> None:
        super().__init__()
        # Loaded rather than set: for a new model, QGIS 3.26 and later would derive the names
        # of the outputs from their labels, which depend on the language.
        self.loadVariant({"model_name": self.title, "model_group": "Crownwise"})
        self._labels: dict[str, str] = {}
        self._inputs: list[str] = []
        self.define()
        self.setParameterOrder(self._inputs)
        self.updateDestinationParameters()

    def define(self) -> None:
        raise NotImplementedError

    def createInstance(self) -> ReadyModel:
        return type(self)()

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: Any
    ) -> Any:
        """QGIS opens a model's inputs in its worker thread, before any step can anchor them."""
        anchor_crs(crs_sources(self, parameters))
        return super().processAlgorithm(parameters, context, feedback)

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: Any) -> dict[str, Any]:
        """Name the layers by their labels; QGIS would call them TOPS and so on."""
        for destination in context.layersToLoadOnCompletion():
            details = context.layerToLoadOnCompletionDetails(destination)
            details.name = self._labels.get(details.name, details.name)
        return {}

    def step(self, name: str, outputs: Mapping[str, str], **inputs: str) -> None:
        """Add the algorithm `name`. An input is "step.OUTPUT", or the name of a model input.

        `outputs` maps the model's names to the step's.
        """
        child = QgsProcessingModelChildAlgorithm(f"crownwise:{name}")
        algorithm, top = child.algorithm(), _TOP + _STEP_ROW * len(self.childAlgorithms())
        child.setChildId(name)
        child.setDescription(algorithm.displayName())
        child.setPosition(QPointF(_STEP_X, top))
        for key, given in inputs.items():
            child.addParameterSources(
                key, [self._source(given, algorithm.parameterDefinition(key))]
            )
        for parameter in algorithm.parameterDefinitions():
            # The Model Designer calls a step invalid unless it states even the defaults.
            if parameter.name() not in inputs and parameter.defaultValue() is not None:
                default = Source.fromStaticValue(parameter.defaultValue())
                child.addParameterSources(parameter.name(), [default])
        shown = {}
        for row, (own, key) in enumerate(outputs.items()):
            self._labels[own] = algorithm.parameterDefinition(key).description()
            shown[own] = output = QgsProcessingModelOutput(own, self._labels[own])
            output.setChildId(name)
            output.setChildOutputName(key)
            output.setPosition(QPointF(_OUTPUT_X, top + _ROW * row))
        child.setModelOutputs(shown)
        self.addChildAlgorithm(child)

    def require(self, name: str) -> None:
        parameter = self.parameterDefinition(name)
        parameter.setFlags(parameter.flags() & ~QgsProcessingParameterDefinition.Flag.FlagOptional)

    def _source(self, given: str, parameter: QgsProcessingParameterDefinition) -> Any:
        if "." in given:
            return Source.fromChildOutput(*given.split("."))
        if given not in self._inputs:
            copy, box = parameter.clone(), QgsProcessingModelParameter(given)
            copy.setName(given)
            copy.setHelp(parameter.help())
            box.setPosition(QPointF(_INPUT_X, _TOP + _ROW * len(self._inputs)))
            self.addModelParameter(copy, box)
            self._inputs.append(given)
        return Source.fromModelParameter(given)
