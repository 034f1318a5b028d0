"""Reading and writing: all use of laspy and of GDAL's files."""
