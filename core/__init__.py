"""Everything that needs no QGIS. The public part is `workflows` and `settings`."""
