"""From cells and files, as users have them, to tables, rate histories and policies."""
