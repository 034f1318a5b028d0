"""Ready models. `make docs` saves each as a .model3 file too, for the Model Designer."""

from .detectandassess import DetectAndAssess
from .pointstocrowns import PointsToCrowns

MODELS = (PointsToCrowns, DetectAndAssess)
