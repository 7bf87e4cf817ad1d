"""Prefix codes: their trees, their costs, and the algorithms that build them."""
