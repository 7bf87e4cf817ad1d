"""A synthetic class, for trying the grader without real students."""
