"""Spanning trees, and the clusters of points that come from them."""
