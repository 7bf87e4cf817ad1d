"""Files that enter and leave a course: submissions, grade sheets and the handout."""
