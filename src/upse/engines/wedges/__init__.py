"""The method "wedges": drawing trees on any points by cutting the points into wedges.

``out_trees`` has the construction, and ``forests`` applies it to other trees and to forests. The
method can say yes, but never no.
"""
