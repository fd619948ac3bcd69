"""Exact coordinates, convex position, and words."""
