"""How far an answer is from right: its separate faults, and the inputs on which it has none."""

from collections.abc import Callable, Sequence
from difflib import SequenceMatcher

from huffkit.checks.conditions import Condition
from huffkit.checks.failure import Crashed
from huffkit.checks.trials import Case, Trial, failed, ordinary


def separate_faults(
    trials: Sequence[Trial], plain: str, condition: Condition | None = None
) -> list[Trial]:
    """The first failure, and one of each other kind of input whose failures it can't explain."""
    by_kind: dict[str, list[Trial]] = {}
    for trial in failed(trials):
        by_kind.setdefault(trial.kind, []).append(trial)
    if not by_kind:
        return []
    main, *others = by_kind.values()
    first, symptoms = main[0], {trial.symptom for trial in main}

    def is_explained(failures: list[Trial]) -> bool:
        if condition and not condition.is_measure:
            return all(map(condition.holds, failures))
        if first.corner:
            return False
        alike = [trial for trial in failures if trial.symptom in symptoms]
        is_tiny = failures[0].kind != failures[0].group
        return any(first.group == plain or is_tiny or isinstance(t.wrong, Crashed) for t in alike)

    return [first, *(failures[0] for failures in others if not is_explained(failures))]


def overview(trials: Sequence[Trial], inputs: Sequence[Trial], kinds: Sequence[str]) -> str:
    """What passes, and what fails. `kinds` name the separate faults, the one shown first."""
    usual, first = ordinary(trials), failed(trials)[0]
    wrong = len(failed(usual))
    if not wrong:
        lines = [f"right on all {len(usual)} ordinary inputs tried"]
    elif wrong == len(usual):
        lines = ["wrong on every ordinary input tried"] if wrong > 1 else []
        if lines and (corners := _passed_corners(trials)):
            lines.append(f"right on these corner cases: {'; '.join(corners)}")
    else:
        lines = [f"right on {len(usual) - wrong} of the {len(usual)} ordinary inputs tried"]
    if first.corner or first.group != inputs[0].group:
        if wrong and (passed := _passed_whole(trials, inputs)):
            lines.append(f"passes on: {'; '.join(passed)}")
        lines.append(f"fails on: {'; '.join(kinds)}")
    elif kinds[1:]:
        lines.append(f"also fails, in another way, on: {'; '.join(kinds[1:])}")
    return "\n".join(lines)


def _passed_whole(trials: Sequence[Trial], inputs: Sequence[Trial]) -> list[str]:
    passed = {id(trial.case) for trial in trials if not trial.wrong}
    spoilt = {trial.kind for trial in inputs if id(trial.case) not in passed}
    return list(dict.fromkeys(t.group for t in ordinary(inputs) if t.group not in spoilt))


def _passed_corners(trials: Sequence[Trial]) -> list[str]:
    spoilt = {"", *(trial.corner for trial in failed(trials))}
    return list(dict.fromkeys(trial.corner for trial in trials if trial.corner not in spoilt))


def after_mending(left: Sequence[Trial]) -> str:
    """What is still wrong once the check has undone a slip."""
    if not left:
        return "with that one slip undone, it is right on every input"
    return f"with that slip undone, it still fails on: {'; '.join(t.kind for t in left)}"


def nearest_pass(shown: Trial, trials: Sequence[Trial], show: Callable[[Case], str]) -> str:
    """An input that is very like the one shown, and passes."""
    alike = [t for t in ordinary(trials) if not t.wrong and abs(t.size - shown.size) <= 16]
    if shown.corner or shown.size > 120 or not alike:
        return ""
    scores = {t: SequenceMatcher(None, repr(shown.case), repr(t.case)).ratio() for t in alike[:12]}
    nearest = max(scores, key=scores.__getitem__)
    if scores[nearest] < 0.85 or nearest.case == shown.case:
        return ""
    is_reordered = list(map(_contents, nearest.case)) == list(map(_contents, shown.case))
    which = "the same values in another order" if is_reordered else "this similar input"
    return f"it is right on {which}: " + show(nearest.case).replace("\n", ", ")


def _contents(value: object) -> object:
    items = list(value.values()) if isinstance(value, dict) else value
    return sorted(map(repr, items)) if isinstance(items, list) else repr(items)
