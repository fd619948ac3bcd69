"""Small services that know nothing of graphs or points."""
