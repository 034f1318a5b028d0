"""Reading and writing rasters and pictures."""

from .cells import quick_to_read
from .files import RasterFile, open_raster
from .heights import assumed_unit_note
from .imagery import NdviImage, open_ndvi
from .output import CHUNK_CELLS, write_raster
from .photos import Orthophoto, judged, open_orthophoto, shows_nothing
from .pictures import picture_driver, png_bytes, write_picture
