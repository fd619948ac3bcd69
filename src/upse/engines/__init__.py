"""The algorithms. They take and return indices, and know nothing of names or files."""
