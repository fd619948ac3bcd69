"""One module for each format of graphs."""
