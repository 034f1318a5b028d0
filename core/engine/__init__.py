"""The job with its stages, blocks, executors and the stores of its work folder."""
