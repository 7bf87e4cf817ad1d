"""Problems on the LZW table."""

from random import Random

from huffkit.checks.failure import Wrong
from huffkit.compression.lzw import FIRST_FREE, lzw_steps
from huffkit.draw.picture import note, stack, table
from huffkit.drills.generators import repetitive_message
from huffkit.drills.problem import Problem, words_in


def lzw_problem(rng: Random) -> Problem:
    """The phrases that the encoder adds. Their codes may be typed too, and are passed over."""
    message = repetitive_message(rng, "abc", rng.randint(10, 13))
    steps = lzw_steps(message.encode())
    added = [step.new_phrase.decode() for step in steps if step.new_phrase]
    rows = [[step.phrase.decode(), step.code, "nothing"] for step in steps]
    for i, phrase in enumerate(added):
        rows[i][2] = f"{phrase} as {FIRST_FREE + i}"

    def verify(text: str) -> None:
        yours = [word for item in words_in(text) if (word := item.strip("0123456789:="))]
        for i, (phrase, right) in enumerate(zip(yours, added)):
            if phrase != right:
                rest = b"".join(step.phrase for step in steps[i:]).decode()
                raise Wrong(f"goes wrong at entry {FIRST_FREE + i}, when {rest} is left to send")
        if len(yours) < len(added):
            raise Wrong(f"stops early, before entry {FIRST_FREE + len(yours)}")
        if len(yours) > len(added):
            raise Wrong("has too many entries: the last phrase has no next letter, so it adds none")

    rule = "Send the longest phrase that is in the table. Add that phrase with the next letter."
    return Problem(
        note(f"Encode {message} with LZW. List the phrases that are added to the table, in order."),
        verify,
        lambda: stack(note(rule), table(["longest known phrase", "send", "add"], rows)),
        " ".join(added),
    )
