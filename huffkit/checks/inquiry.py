"""From the inputs on which an answer fails to what its author is told, and what it earns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache

from huffkit.checks import credit
from huffkit.checks.causes import Cause, general_cause, kept_state
from huffkit.checks.conditions import Condition, best_condition
from huffkit.checks.failure import Crashed, NoAttempt, Runaway, Slip, Unanswered, Verdict, Wrong
from huffkit.checks.lines import add_line_clues
from huffkit.checks.memory import Store
from huffkit.checks.overview import after_mending, overview, separate_faults
from huffkit.checks.repairs import Forms
from huffkit.checks.traits import Traits, general_traits
from huffkit.checks.trials import SMALL, Bench, Case, Trial, failed, ordinary, spread
from huffkit.checks.values import brief

MAX_SHRINKS = 300  # smaller inputs tried, after a failure
MAX_SHRUNK = 40_000  # characters in all of those together
CONFIRMING = 6  # other inputs on which a known slip has to predict the result
_STAND_INS: tuple[object, ...] = (-12345, "", b"", [], {}, True, False)


@dataclass
class Inquiry:
    """`trials` are in order of importance, and one at least has failed. See `CodeExercise`."""

    bench: Bench
    trials: list[Trial]
    stores: Sequence[Store]
    smaller: Callable[..., Iterable[Case]] | None
    traits: Callable[..., Traits] | None
    expected: Callable[..., str] | None
    forms: Forms

    def __post_init__(self) -> None:
        names, traits = self.bench.call.names, self.traits
        self.first = failed(self.trials)[0]
        self.variants: list[Trial] = []  # the inputs that were tried while shrinking
        self.own = cache(lambda trial: traits(*trial.case) if traits else {})
        self.general = cache(lambda trial: general_traits(dict(zip(names(trial.case), trial.case))))

    def verdict(self) -> Verdict:
        """The failure that matters most, explained, and the credit."""
        if all(isinstance(trial.wrong, Unanswered) for trial in self.trials):
            return Verdict(0.0, self.first.wrong, inputs=len(self.bench.inputs))
        changed = [store for store in self.stores if store.has_changed()]
        if found := kept_state(self.bench, self.trials, changed):
            verdict = self._forgetting(*found)
            for store in changed:
                store.put(store.found)
            return verdict
        shown = self._explained(self._shrunk())
        return self._failing(
            shown, general_cause(self.bench, self.trials, shown, changed, self.forms)
        )

    def _forgetting(self, shown: Trial, cause: Cause) -> Verdict:
        """The answer is judged as it would be if each call started afresh, and charged once."""
        assert cause.repair
        wrong, afresh = self._told(shown, cause), self.bench.survey(cause.repair)
        left = separate_faults(afresh, self.bench.plain)
        wrong.overall = after_mending(left)
        share = credit.ONE_KIND
        if left:
            slip = not credit.ignores_its_input(afresh)
            share = min(share, credit.share(afresh, self.bench.plain, 2, slip=slip, near=False))
        kinds = ("a call that follows other calls", *(trial.kind for trial in left))
        return Verdict(share, wrong, kinds, len(self.bench.inputs))

    def _failing(self, shown: Trial, cause: Cause) -> Verdict:
        wrong, plain = self._told(shown, cause), self.bench.plain
        is_idle = cause.idle or isinstance(wrong.likely, NoAttempt)
        slip = isinstance(wrong.likely, Slip)
        is_clear = is_idle or (slip and self._fails_plainly())
        condition = None if is_clear else self._condition(wrong)
        faults = separate_faults(self.trials, plain, condition)
        faults[1:] = [trial for trial in faults[1:] if not self._has_slip(trial, wrong.likely)]
        kinds = [trial.kind for trial in faults]
        if condition and self._spans_groups(condition):
            kinds[0] = f"inputs where {condition.phrase}"
        wrong.overall = overview(self.trials, self.bench.inputs, kinds)
        if cause.repair:
            passed = {id(trial.case) for trial in self.trials if not trial.wrong}
            again = [t for t in self.bench.survey(cause.repair) if id(t.case) not in passed]
            left = separate_faults(again, plain)
            wrong.overall = f"{wrong.overall.splitlines()[0]}\n{after_mending(left)}"
            faults, kinds = [faults[0], *left], [kinds[0], *(trial.kind for trial in left)]
        if not slip:
            add_line_clues(self.bench, self.trials, shown, wrong)
        if not slip and not is_idle and (nearest := self._nearest_pass(shown)):
            wrong.clues.append(nearest)
        share = credit.share(self.trials, plain, len(ordinary(faults) or faults), slip, cause.near)
        if is_idle:
            share = 0.0
        return Verdict(share, wrong, tuple(dict.fromkeys(kinds)), len(self.bench.inputs))

    def _has_slip(self, trial: Trial, likely: str) -> bool:
        """Whether the exercise puts this failure down to the slip that has been named."""
        if not isinstance(likely, Slip) or trial.size > SMALL:
            return False
        wrong = self._explained(trial).wrong
        return wrong is not None and wrong.likely == likely

    def _told(self, shown: Trial, cause: Cause) -> Wrong:
        wrong = shown.wrong
        assert wrong
        wrong.likely = cause.likely
        if cause.clue:
            wrong.clues.append(cause.clue)
        if shown.result is None or wrong.problem.startswith("should give"):
            wrong.expected = wrong.expected or self._right_result(shown)
        return wrong

    def _shrunk(self) -> Trial:
        """Move to smaller inputs for as long as one fails in the same way, and is no odder."""
        best = self.first
        if self.smaller is None or isinstance(best.wrong, Runaway):
            return best
        special = self.own(best)
        candidates, room = iter(self.smaller(*best.case)), MAX_SHRUNK + 3 * best.size
        for _ in range(MAX_SHRINKS):
            if self.bench.halted or room < 0 or (case := next(candidates, None)) is None:
                break
            tried = self.bench.run_variant(best, case)
            self.variants.append(tried)
            room -= MAX_SHRUNK // 4 if isinstance(tried.wrong, Runaway) else tried.size
            if (tried.symptom, tried.corner) != (best.symptom, best.corner):
                continue
            if not any(has is True and not special.get(x) for x, has in self.own(tried).items()):
                best, candidates = tried, iter(self.smaller(*case))
        return best

    def _explained(self, trial: Trial) -> Trial:
        """The trial once more, this time with the exercise's own search for a cause."""
        if isinstance(trial.wrong, Runaway) or self.bench.halted:
            return trial
        usable = [t for t in self.trials if t.size <= SMALL and not isinstance(t.wrong, Crashed)]
        self.bench.call.samples = [
            sample.case
            for kind in dict.fromkeys([self.bench.plain, trial.kind])
            for sample in spread([t for t in usable if t.kind == kind], CONFIRMING)
        ]
        again = self.bench.run(trial, explain=True)
        return again if again.wrong else trial

    def _right_result(self, shown: Trial) -> str:
        if self.expected:
            return self.expected(*shown.case)
        for result in _STAND_INS:  # a wrong result of the right type makes `verify` say it
            wrong = self.bench.run(shown, lambda *_, result=result: result).wrong
            if wrong is None or wrong.expected:
                return wrong.expected if wrong else brief(result)
        return ""

    def _condition(self, wrong: Wrong) -> Condition | None:
        """What the failures have in common, which is added to the clues."""
        every = [*self.trials, *self.variants]
        some = [trial for trial in every if trial.corner in ("", self.first.corner)]
        condition, aside = best_condition(every, self.own, self.general), ""
        if len(failed(some)) < len(failed(every)) and (not condition or condition.passes):
            condition = best_condition(some, self.own, self.general)
            aside = "other corner cases aside, " if self.first.corner else "corner cases aside, "
        is_named = isinstance(wrong.likely, Slip)
        if condition and not (is_named and (condition.passes or condition.is_measure)):
            wrong.clues.append(aside + condition.sentence())
        return condition

    def _fails_plainly(self) -> bool:
        return self.first.group == self.bench.plain and not self.first.corner

    def _spans_groups(self, condition: Condition) -> bool:
        """Whether the condition is a truer name for the fault than any one group's."""
        groups = {trial.kind for trial in failed(ordinary(self.trials)) or failed(self.trials)}
        return len(groups) > 1 and not condition.is_measure and not self._fails_plainly()

    def _nearest_pass(self, shown: Trial) -> str:
        """An input that is very like this one, and passes."""
        alike = [
            trial
            for trial in (*self.variants[::-1], *self.trials)
            if not trial.wrong and not trial.corner and abs(trial.size - shown.size) <= 16
        ]
        if shown.corner or shown.size > 120 or not alike:
            return ""
        scores = {
            t: SequenceMatcher(None, repr(shown.case), repr(t.case)).ratio() for t in alike[:12]
        }
        nearest = max(scores, key=scores.__getitem__)
        if scores[nearest] < 0.85 or nearest.case == shown.case:
            return ""
        return "it is right on this similar input: " + self.bench.call.show(nearest.case).replace(
            "\n", ", "
        )
