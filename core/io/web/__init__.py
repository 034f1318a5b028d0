"""Reading files at web addresses. All network access of the jobs starts here."""

from .addresses import Address, WebFile, located
from .failures import changed, no_ranges
from .session import Session
from .through_gdal import gdal_name, through_gdal
