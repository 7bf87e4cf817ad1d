"""What only staff and readers need: lesson sources, the course builder and the grader."""

import huffkit.moved  # noqa: F401  (keeps this package's earlier import paths working)
