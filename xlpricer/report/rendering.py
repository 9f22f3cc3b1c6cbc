"""The HTML pages. Everything put into one is escaped, so a cell's text can never become markup."""

import base64
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined


def render(page: str, **values: Any) -> str:
    return _environment().get_template(page).render(values)


@cache
def _environment() -> Environment:
    loader = PackageLoader("xlpricer.report", "pages")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    # As an image, a chart can run nothing, and its ids cannot clash with another's.
    environment.filters["as_image"] = lambda svg: "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    return environment
