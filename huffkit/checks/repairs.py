"""Slips that any exercise can have, each found by undoing it from outside the function.

A repair sorts an argument beforehand, or changes the result afterwards. If the answer is then
right where it was wrong, and still right where it was right, the repair names the slip.
"""

import ast
import copy
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, TypeAlias

from huffkit.checks.guard import Guarded
from huffkit.checks.memory import Store
from huffkit.checks.trials import Trial

Forms: TypeAlias = Mapping[str, Callable[..., Any]]

KEPT = "something is kept from one call to the next; each call has to start afresh"
UNSORTED = "it needs its input to come in order: a sort is missing, or does not do its job"


@dataclass(frozen=True)
class Repair:
    """`run(*arguments)` stands in for the student's function."""

    likely: str
    run: Callable[..., Any]
    clue: str = ""


def fresh_starts(call: Guarded, stores: Sequence[Store]) -> Iterator[Repair]:
    """Repairs that reset the stores before each call: first one store alone, then all."""
    choices = [[store] for store in stores[:4]]
    if len(stores) > 1:
        choices.append(list(stores))
    for chosen in choices:
        labels = " and ".join(dict.fromkeys(store.label for store in chosen))
        for values in ([store.found for store in chosen], [store.empty() for store in chosen]):

            def run(*args: Any, chosen: list[Store] = chosen, values: list[Any] = values) -> Any:
                for store, value in zip(chosen, values):
                    store.put(value)
                return call.function(*args)

            yield Repair(KEPT, run, f"this input passes if the check first resets {labels}")


def outside_repairs(call: Guarded, failure: Trial, forms: Forms) -> Iterator[Repair]:
    """The repairs that suit the types of this input and of its result."""
    if failure.result is None:
        yield from _unreturned(call)
    yield from _single_bytes(call)

    def changed(change: Callable[..., Any], with_case: bool, *args: Any) -> Any:
        case = copy.deepcopy(args) if with_case else ()
        result = call.function(*args)
        return change(result, *case) if type(result) is type(failure.result) else result

    for likely, convert in forms.items():
        yield Repair(likely, partial(changed, convert, True))
    for likely, change in _changes(failure.result):
        yield Repair(likely, partial(changed, change, False))
    for i, name in enumerate(call.names(failure.case)):
        for how, put_in_order in _orders(failure.case[i]):

            def run(*args: Any, i: int = i, put_in_order: Any = put_in_order) -> Any:
                return call.function(*args[:i], put_in_order(args[i]), *args[i + 1 :])

            yield Repair(UNSORTED, run, f"this input passes if `{name}` is first sorted {how}")


def _unreturned(call: Guarded) -> Iterator[Repair]:
    """The right result may have been printed, or left in a variable."""

    def printed(*args: Any, read: Callable[[str], Any]) -> Any:
        result = call.function(*args)
        return read(call.sink.last_line()) if result is None else result

    def left_in(*args: Any, name: str) -> Any:
        result = call.function(*args)
        return call.variables().get(name) if result is None else result

    names = list(call.variables())
    for read in (_literal, str):
        likely = "a `return` is missing: the right result is printed, and that does not return it"
        yield Repair(likely, lambda *args, read=read: printed(*args, read=read))
    for name in names:
        yield Repair(
            "a `return` is missing: the right result is worked out, but not returned",
            lambda *args, name=name: left_in(*args, name=name),
            f"when the function ends, `{name}` holds a right result",
        )


def _literal(text: str) -> Any:
    """The value that was printed as this text, which may end a sentence or be a Counter's."""
    return ast.literal_eval(re.sub(r"^Counter|^[A-Za-z ]+[:=] *", "", text))


def _single_bytes(call: Guarded) -> Iterator[Repair]:
    """The function is run with a `bytes` of its own, for which bytes(n) is bytes([n])."""
    home = getattr(getattr(call.function, "func", call.function), "__globals__", None)
    if home is None or "bytes" in home:
        return

    def run(*args: Any) -> Any:
        home["bytes"] = lambda x=b"", *rest: bytes([x]) if type(x) is int else bytes(x, *rest)
        try:
            return call.function(*args)
        finally:
            del home["bytes"]

    yield Repair("bytes(n) is n zero bytes; the single byte n is bytes([n])", run)


def _changes(result: Any) -> Iterator[tuple[str, Callable[[Any], Any]]]:
    if isinstance(result, bool):
        yield "True and False are the wrong way round", lambda x: not x
    elif isinstance(result, int | float):
        yield "the result is always 1 too large", lambda x: x - 1
        yield "the result is always 1 too small", lambda x: x + 1
        yield "the result is right but for its sign", lambda x: -x
    elif isinstance(result, Mapping):
        inverted = "the dict is the wrong way round: its keys should be its values"
        yield inverted, lambda x: {value: key for key, value in x.items()}
        yield "each value is 1 too large", lambda x: {key: x[key] - 1 for key in x}
        yield "each value is 1 too small", lambda x: {key: x[key] + 1 for key in x}
        backwards = "each string in the dict is written backwards, with its last character first"
        yield backwards, lambda x: {key: x[key][::-1] for key in x}
        yield (
            'each value is still a list of pieces; "".join(...) makes one string of them',
            lambda x: {key: "".join(map(str, x[key])) for key in x if not isinstance(x[key], str)},
        )
    elif isinstance(result, str | bytes | bytearray | list | tuple):
        yield from _sequence_changes(result)


def _sequence_changes(result: Sequence[Any]) -> Iterator[tuple[str, Callable[[Any], Any]]]:
    yield "the result is right but for its order, which is reversed", lambda x: x[::-1]
    yield "the result has one item too many, at its end", lambda x: x[:-1]
    yield "the result has one item too many, at its start", lambda x: x[1:]
    if isinstance(result, str):
        yield "the right result is turned into a string; return it as it is", ast.literal_eval
        yield "the result is a string, and should be bytes", lambda x: x.encode("latin-1")
    if not isinstance(result, list | tuple):
        return
    for i, place in enumerate(("first", "second")):
        yield f"more is returned than is asked for: only the {place} item is wanted", itemgetter(i)
    yield 'the pieces are still apart; "".join(pieces) makes them one string', "".join
    yield 'the pieces are still apart; b"".join(pieces) puts them together', b"".join
    yield "this is a list of numbers; bytes(numbers) turns it into bytes", bytes
    yield "this is a list of pairs; dict(pairs) turns it into a dict", dict
    yield "the parts of each item are the wrong way round", lambda x: [item[::-1] for item in x]


def _orders(value: Any) -> Iterator[tuple[str, Callable[[Any], Any]]]:
    """Ways to sort an argument, each with the words for it."""
    if not isinstance(value, list | dict) or len(value) < 2:
        return
    keys: dict[str, Callable[[Any], Any]]
    if isinstance(value, dict):
        keys = {"by its values, ": itemgetter(1), "by its keys, ": itemgetter(0)}
        if all(isinstance(item, str) for item in value.values()):
            keys = {"by the length of its values, ": lambda item: len(item[1])} | keys
    elif isinstance(value[0], tuple):
        places = ("first", "second", "third")[: len(value[0])]
        keys = {f"by each item's {x} part, ": itemgetter(i) for i, x in enumerate(places)}
    else:
        keys = {"by length, ": len} if isinstance(value[0], str) else {"": lambda item: item}
    for reverse, end in ((False, "smallest"), (True, "largest")):
        for by, key in keys.items():

            def put_in_order(items: Any, key: Any = key, reverse: bool = reverse) -> Any:
                if isinstance(items, dict):
                    return dict(sorted(items.items(), key=key, reverse=reverse))
                return sorted(items, key=key, reverse=reverse)

            yield f"{by or 'with the '}{end} first", put_in_order
