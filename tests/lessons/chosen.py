import os

from autograder.build.source import lesson_names

# LESSON=03 in the environment narrows the tests that cover every lesson to that one.
LESSONS = [name for name in lesson_names() if name.startswith(os.environ.get("LESSON", ""))]
