"""The 2011 algorithms, on indices. ``upse.paper`` is their public face."""
