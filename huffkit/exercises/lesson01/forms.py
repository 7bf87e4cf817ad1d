"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Form
from huffkit.checks.typed import measured_in, read_dict, read_list, read_weights
from huffkit.checks.values import brief
from huffkit.coding.weights import Weights


def read_five_weights(answer: object) -> Weights:
    """A weight for each of a to e, in a dict or in that order."""
    wanted = "a dict with a weight for each of a, b, c, d and e"
    if isinstance(answer, list | tuple) and len(values := read_list(answer)) == 5:
        answer = dict(zip("abcde", values))
    table = read_dict(answer, list("abcde"), wanted)
    if set(table) != set("abcde"):
        raise Wrong(f"should give {wanted}", yours=brief(answer))
    return read_weights(table)


FORMS: dict[str, Form] = {
    "fixed_widths": dict.fromkeys(["digits", "squares", "squares or pass"], measured_in("bits")),
    "abl_by_hand": dict.fromkeys(["first", "second"], measured_in("bits")),
    "file_savings": {"bytes": measured_in("bytes"), "percent saved": measured_in("percent")},
    "on_the_floor": read_five_weights,
}
