"""Reference trees on a survey, for assessment and calibration."""
