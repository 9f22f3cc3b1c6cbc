"""The public functions, a file for each family. Importing this package fills the registry."""

from xlpricer.formulas import decrements, errors, interest, joint, life, portfolio, profit, tables
from xlpricer.formulas.registry import FORMULAS, Formula

__all__ = ["FORMULAS", "Formula", "decrements", "errors", "interest", "joint", "life", "portfolio", "profit", "tables"]
