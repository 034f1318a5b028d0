"""Reading and writing rasters and pictures."""

from .cells import quick_to_read
from .files import RasterFile, open_raster
from .heights import assumed_unit_note
from .imagery import NdviImage, open_ndvi
from .output import CHUNK_CELLS, write_raster
from .pictures import picture_driver, png_bytes, write_picture
