"""From the sweep's table to a drawing: find an entry that uses every point, and retrace it."""
