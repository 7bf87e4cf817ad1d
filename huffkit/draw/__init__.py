"""Figures. Each function returns a Picture, which a notebook shows as a cell's last value."""
