"""Measures of crowns, surfaces and stands."""
