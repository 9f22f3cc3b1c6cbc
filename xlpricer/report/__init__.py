"""Self-contained HTML reports on recalculated workbooks."""
