"""Planning a sample of field plots: how many, and where."""
