"""What only QGIS's window needs. `qgis_process` never imports it."""
