"""Real data that comes with Python, so the lessons need no download."""

import re
from functools import cache


@cache
def english() -> str:
    """About 400,000 characters of English: the help pages of Python's language reference.

    The text differs between versions of Python, so nothing is graded on it.
    """
    from pydoc_data.topics import topics

    text = "\n".join(topics.values())
    return re.sub(" {2,}", " ", re.sub(r"[-=*~+]{4,}", "", text))  # drop indents and rules
