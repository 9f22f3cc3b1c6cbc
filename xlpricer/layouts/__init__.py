"""Each template, declared once. `authoring` turns a declaration into a workbook, and `report` into a page."""

from xlpricer.layouts import (
    joint_life,
    makeham_whole_life,
    modified_reserves,
    multiple_decrement,
    portfolio,
    product_pricing,
    term_models,
)
from xlpricer.layouts.vocabulary import Template

_MODULES = (
    joint_life,
    multiple_decrement,
    modified_reserves,
    term_models,
    makeham_whole_life,
    product_pricing,
    portfolio,
)
LAYOUTS: dict[str, Template] = {module.TEMPLATE.name: module.TEMPLATE for module in _MODULES}
