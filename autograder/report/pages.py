"""The frame of every page: escaped by default, with no script and nothing to fetch."""

import base64
import hashlib
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

TEMPLATES = Path(__file__).with_name("templates")
SYNTHETIC = "synthetic_"  # the ids of generated students start with this


def points(value: float) -> str:
    """A number of points as people write it.

    >>> points(3.0), points(1 / 3), points(120)
    ('3', '0.33', '120')
    """
    return f"{value:.2f}".rstrip("0").rstrip(".")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    style = (TEMPLATES / "style.css").read_text(encoding="utf-8")
    digest = base64.b64encode(hashlib.sha256(style.encode()).digest()).decode()
    environment.globals.update(style=style, style_digest=digest, SYNTHETIC=SYNTHETIC)
    environment.filters["points"] = points
    return environment


def render(template: str, **values: object) -> str:
    """A page as text that UTF-8 can hold, whatever a student printed."""
    page = _environment().get_template(template).render(values)
    return page.encode(errors="replace").decode()
