import pytest


@pytest.fixture(params=[False, True], ids=["usual sizes", "every shortcut at once"])
def _with_and_without_shortcuts(request, monkeypatch):
    """Small graphs never reach the sizes at which the shortcuts begin, so lower those sizes."""
    if request.param:
        for name, value in {
            "recurrence.spines.HUB_DEGREE": 1,
            "recurrence.climbs._SHORTEST": 1,
            "recurrence.regions._FIRST_SIZE": 2,
            "recurrence.regions._LARGEST_SHARE": 1,
            "tallies.intervals.MANY_KINDS": 1,
            "tallies.intervals._THRIFTY_LINES": 1,
        }.items():
            monkeypatch.setattr(f"upse.engines.convex.{name}", value)
