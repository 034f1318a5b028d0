"""Points and rasters to ground and canopy."""
