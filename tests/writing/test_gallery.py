"""This test checks that docs/gallery.py makes the pictures that docs/figures.md shows.

The gallery's results come from the real engines, whereas the other tests of writing use results
built by ``figure_cases``.
"""

import re
import runpy
from pathlib import Path

from upse.reading.saved_result import loads
from upse.writing.formats.result_json import dumps

DOCS = Path(__file__).parents[2] / "docs"


def test_the_gallery_holds_what_the_page_says_it_shows():
    gallery = runpy.run_path(str(DOCS / "gallery.py"))["gallery"]()
    page = (DOCS / "figures.md").read_text(encoding="utf-8")
    assert set(gallery) == set(re.findall(r"\]\(figures/(.+?)\)", page))
    for name, result in gallery.items():
        assert (DOCS / "figures" / name).is_file()
        if name in ("directed-cycle.svg", "not-outerplanar.svg", "point-set.svg"):
            assert f"{result.reason.kind}.svg" == name
        else:
            assert result
        assert result._repr_svg_().startswith("<svg")
        assert dumps(loads(dumps(result))) == dumps(result)
