"""This package lays out the picture of an answer, independently of any file format.

The layout is called a *scene*. It lists the dots, arrows and text with their places on the page.

- ``marks`` defines ``Scene`` and its parts, with their colours and sizes. Read it first.
- ``compose`` builds the scene for an answer, with the help of the modules below.
- ``scaling`` maps the user's exact coordinates onto the page.
- ``graph_sketch`` lays out the graph when the answer has no drawing to show.
- ``label_placement`` finds room for the vertices' names, and ``collisions`` tests for overlaps.
- ``typography`` turns names into printable text and estimates the width of that text.
"""
