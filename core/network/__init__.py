"""Small convolutional networks: described as data, kept in files, and run with numpy."""
