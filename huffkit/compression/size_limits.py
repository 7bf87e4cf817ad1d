"""What the file coders accept, and how much a decoder will write."""

from numbers import Real

MAX_OUTPUT = 256 * 2**20  # bytes; every decoder takes `max_output` in its place


def as_bytes(data: object, what: str = "data") -> bytes:
    """A bytes, bytearray or memoryview, as bytes. `what` names the argument in the error.

    >>> as_bytes(bytearray(b"ab"))
    b'ab'
    """
    if isinstance(data, bytes | bytearray | memoryview):
        return bytes(data)
    advice = ""
    if isinstance(data, str):
        advice = ": use text.encode() for text, or Path(name).read_bytes() for a file"
    raise TypeError(f"{what} must be bytes, not {type(data).__name__}{advice}")


def require_within(size: int, max_output: int) -> None:
    """Refuse to write `size` bytes if that is more than `max_output`."""
    if not isinstance(max_output, int | Real):
        raise TypeError(f"max_output must be a number of bytes, not {max_output!r}")
    if not max_output >= 0:
        raise ValueError(f"max_output must be 0 or more, not {max_output!r}")
    if size > max_output:
        raise ValueError(
            f"the output would take at least {size:,} bytes, and the limit is {max_output:,}; "
            "if you trust the input, pass a larger max_output"
        )
