"""What grading shows: a feedback page for each student, and a class report for the TA."""
