"""Correcting a finished tree map, from edited tops or click by click."""
