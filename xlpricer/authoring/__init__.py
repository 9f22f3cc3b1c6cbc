"""Builds templates/, workbooks/ and docs/formulas.md. Run `python -m xlpricer.authoring` after changing their sources."""
