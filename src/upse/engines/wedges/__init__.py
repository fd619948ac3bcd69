"""The method "wedges": drawing trees, and graphs with small blocks, on any points.

The graph hangs from a root. A vertex with all that hangs from it is a *branch*, and the vertex's
point is its *apex*. The branch's other points are ordered by angle round the apex, in a *fan*, and
cut into one *wedge* for each child. A wedge is *narrow*: it spans less than half a turn. So the
wedges' hulls are disjoint, and each child's branch can be drawn in its wedge in the same way.

``cuts`` has that construction, and ``apexes`` the points that it tries. ``forests`` is the way in.
The method can say yes, but never no.
"""
