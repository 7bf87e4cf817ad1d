"""The `huffkit` command: a student's folder of lessons, and their progress in it."""
