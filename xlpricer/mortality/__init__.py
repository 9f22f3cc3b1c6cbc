"""Who survives, and who leaves by which cause. Knows nothing of interest."""
