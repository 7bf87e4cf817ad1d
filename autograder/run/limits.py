"""What one submission may use."""

from dataclasses import dataclass

MAX_OUTPUT = 20_000  # characters kept of what one cell prints or shows
MAX_PICTURE = 2_000_000  # characters in the pictures of one failure
MAX_FILE = 256 << 20  # bytes in a file that a confined kernel writes
MAX_PROCESSES = 32
MAX_RESTARTS = 25


@dataclass(frozen=True)
class Limits:
    """Seconds are those in which the kernel works or sleeps, not those it waits for a core."""

    cell_seconds: float = 30.0
    test_seconds: float = 120.0
    memory_mb: int = 2048
