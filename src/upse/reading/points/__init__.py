"""One module for each format of points."""
