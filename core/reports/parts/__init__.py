"""The pieces that all reports are made of."""
