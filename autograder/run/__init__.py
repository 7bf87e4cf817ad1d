"""Running one notebook in a fresh kernel, whatever its cells do."""
