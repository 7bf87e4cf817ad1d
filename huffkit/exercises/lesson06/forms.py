"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.paper import Form
from huffkit.checks.typed import measured_in, read_number, read_text

FORMS: dict[str, Form] = {
    "packed_by_hand": {"first byte": read_number, "second byte": read_number},
    "header_by_hand": {"header": read_text, "message": read_text},
    "mystery_file": {"password": read_text, "count": measured_in("bytes")},
    "break_even": {"bytes": measured_in("bytes"), "link speed": measured_in("megabytes")},
}
