"""What a course's gradebook says: each student's marks, and whether their grade is final."""
