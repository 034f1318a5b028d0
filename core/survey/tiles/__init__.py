"""Finding, fetching and checking the files of a survey."""
