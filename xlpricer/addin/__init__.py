"""The Excel add-in: building it, installing it, and what it calls in Python."""
