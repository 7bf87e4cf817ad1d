"""An autograder for Gradescope: the archive, and what runs there for each submission."""
