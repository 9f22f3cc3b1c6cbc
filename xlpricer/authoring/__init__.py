"""Builds templates/, workbooks/ and docs/formulas.md. Run `python -m xlpricer.authoring` when they are stale."""
