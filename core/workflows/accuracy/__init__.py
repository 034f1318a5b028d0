"""Assessment and calibration."""
