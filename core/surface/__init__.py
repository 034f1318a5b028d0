"""Ground, canopy height and filters, as functions of arrays in metres."""
