"""Graphs on the vertices 0..n-1: cycles, blocks, outer cycles and obstructions."""
