"""The toolbar that corrects a tree map click by click."""
