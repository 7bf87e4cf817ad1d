"""The exercises for which this copy of huffkit has no key. Only a class's handout lists any."""

WITHHELD: tuple[str, ...] = ()
