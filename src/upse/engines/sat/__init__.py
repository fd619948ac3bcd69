"""The method "sat": the question as a Boolean formula, which a SAT solver decides.

It is exact on any input, but can take exponential time. Start with ``formula``, then ``solver``.

The same solver counts crossings in ``fewest_crossings``, and ranges over point sets in ``every_set``.
"""
