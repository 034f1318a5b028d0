"""The steps that jobs are made of. A job lists its own once, when it starts."""

from __future__ import annotations

from enum import Enum

from ..text import tr


class Stage(Enum):
    """A title, and the rough tenths of a second that the step takes on a square kilometre."""

    LAYER = tr("Reading {name}"), 10
    ASK = tr("Asking the server"), 0
    DOWNLOAD = tr("Downloading tiles"), 0
    UNPACK = tr("Unpacking tiles"), 0
    POINTS = tr("Reading points"), 36
    TILES = tr("Comparing tiles"), 0
    STRAYS = tr("Looking for stray points"), 2
    GROUND = tr("Finding the ground"), 6
    GROUND_CHECK = tr("Checking the ground"), 1
    CANOPY = tr("Finding the canopy"), 8
    HEIGHTS = tr("Measuring heights"), 5
    BUILT = tr("Leaving out buildings and wires"), 0
    COLOURS = tr("Reading the colours of the points"), 0
    IMAGE = tr("Reading the image"), 20
    IMAGE_SHIFT = tr("Laying the image onto the heights"), 8
    IMAGE_CROWNS = tr("Looking for crowns in the image"), 40
    MEND = tr("Mending pits and spikes"), 10
    FILTER = tr("Filtering"), 10
    SUBTRACT = tr("Subtracting"), 5
    GAPS = tr("Finding gaps"), 15
    OUTLINES = tr("Outlining canopy and gaps"), 10
    TREES = tr("Finding trees"), 35
    MARBLES = tr("Projecting the marbles"), 35
    CROWNS = tr("Drawing crowns"), 25
    PLACE = tr("Placing trees"), 4
    CROWN_MEASURES = tr("Measuring crowns"), 25
    TRAITS = tr("Measuring the traits of the crowns"), 30
    LEVELS = tr("Comparing crowns with their neighbours"), 2
    SPECIES = tr("Naming species"), 3
    REDRAW = tr("Redrawing crowns"), 5
    LABEL = tr("Labelling points"), 70
    ZONES = tr("Measuring zones"), 20
    ZONE_SUMS = tr("Adding up zones"), 2
    STAND_SUMS = tr("Summing up the stands"), 3
    PATCHES = tr("Dividing the canopy into patches"), 6
    STANDS = tr("Merging patches into stands"), 2
    BORDERS = tr("Smoothing the borders"), 2
    PLACES = tr("Measuring places for plots"), 4
    STAND_MEASURES = tr("Measuring the stands"), 2
    COVER = tr("Measuring cover"), 10
    METRICS = tr("Measuring points"), 25
    FIELD_DATA = tr("Checking the field data"), 5
    PLOT_SHIFTS = tr("Fitting plots on the canopy"), 4
    PLOTS = tr("Measuring plots"), 3
    FOREST = tr("Measuring the forest"), 15
    STAND_TREES = tr("Listing the trees of the stands"), 4
    DETECTED = tr("Reading the detected trees"), 10
    REFERENCE = tr("Reading the reference trees"), 10
    REFERENCE_CROWNS = tr("Growing reference crowns"), 5
    PAIRS = tr("Pairing trees"), 10
    MATCHES = tr("Writing the matches"), 15
    CHANCE = tr("Measuring what chance would give"), 6
    TRIALS = tr("Trying settings"), 400
    SHIFT = tr("Finding the shift between the surveys"), 3
    VERDICTS = tr("Judging trees"), 25
    NEW_TREES = tr("Looking for new trees"), 20
    LAYERS = tr("Finding canopy layers"), 35
    CROWNS_3D = tr("Modelling crowns"), 200
    RAYS = tr("Measuring the angular steps"), 12
    RANGE_IMAGE = tr("Building the range image"), 10
    SEGMENTS = tr("Segmenting the range image"), 50
    SLICE = tr("Cutting the slice"), 12
    CIRCLES = tr("Fitting circles"), 10
    SLICE_CHECK = tr("Comparing the slice with the image"), 8
    LINE = tr("Following the image line"), 15
    VOXELS = tr("Thinning the cloud"), 10
    POLES = tr("Looking for faint stems"), 0
    FOLLOW = tr("Following the stems upward"), 20
    GROW = tr("Giving each point its tree"), 15
    PICTURES = tr("Drawing the pictures"), 5
    OBJECTS = tr("Writing a file for each object"), 10
    WRITE_TREES = tr("Writing trees"), 8
    NUMBER = tr("Numbering the trees"), 0
    WRITE_DISTRICTS = tr("Writing the districts"), 10
    WRITE_POLYGONS = tr("Writing polygons"), 6
    WRITE_POINTS = tr("Writing points"), 50
    WRITE_RASTER = tr("Writing a raster"), 2
    REPORT = tr("Writing the report"), 4
    SAMPLE = tr("Generating the sample"), 10

    def __init__(self, title: str, cost: int) -> None:
        self.title, self.cost = title, cost
