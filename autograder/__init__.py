"""What only staff and readers need: lesson sources, the course builder and the grader."""
