"""The tallies: one way of recording partial drawings for each kind of question.

``intervals`` decides whether there is a drawing, ``counts`` counts the drawings, and ``word_masks``
decides many words at once. The first two compare heights through ``thresholds``.

The other modules serve ``intervals``: ``frontier`` prunes it when there are points to spare, and
``bit_stacks`` and ``crowded_hubs`` speed it up at vertices with many branches.
"""
