"""What the first line of a cell in a lesson's source can say about it."""

from nbformat import NotebookNode

ROLES = ("given", "answer", "check", "written", "key", "explain")
OPTIONS = ("points", "tags", "when", "lines_to_next_cell")
FOLDED = "folded"  # the tag of a cell whose code a student needn't read
STILL_TELLS = "still-tells"  # the tag of a widget whose still, in the book, answers a prediction


def role_of(cell: NotebookNode) -> tuple[str, str]:
    """A source cell's role and the name that goes with it; two empty strings for a plain cell."""
    return next(((role, cell.metadata[role]) for role in ROLES if role in cell.metadata), ("", ""))


def has_tag(cell: NotebookNode, tag: str) -> bool:
    """Whether the cell has this tag."""
    return tag in cell.metadata.get("tags", [])


def is_prose(cell: NotebookNode) -> bool:
    """Whether the cell is text that every student reads."""
    return cell.cell_type == "markdown" and not role_of(cell)[0]
