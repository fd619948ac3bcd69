"""Checks a drawing against the definition, in exact arithmetic.

It shares no logic with any engine, so a fault in an engine cannot hide itself here. ``inspection``
runs the checks. It finds crossings with ``chords`` if the vertices are in convex position, and with
``sweep_line`` otherwise.
"""
