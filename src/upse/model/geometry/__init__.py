"""Point sets in exact arithmetic: coordinates, heights, convex position, words and segments."""
