"""`huffkit progress`: what passes so far in a folder of notebooks."""
