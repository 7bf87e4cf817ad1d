"""From whatever a student handed in to their work in a pristine copy of the lesson."""
