"""Grading a class into an ordinary nbgrader course."""
