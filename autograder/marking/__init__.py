"""Marking by hand without Formgrader: a page to read, and a sheet that goes out and comes back."""
