"""Stands and field campaigns, worked out on a survey block by block."""
