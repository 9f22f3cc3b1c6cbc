"""Policies as expected cash flows, and their values under any kind of interest."""
