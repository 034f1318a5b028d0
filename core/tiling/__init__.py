"""One grid, blocks with a margin, executors, progress and cancelling."""
