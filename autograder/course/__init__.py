"""An ordinary nbgrader course that holds the lessons."""
