"""From the inputs on which an answer fails to what its author is told, and what it earns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from huffkit.checks import credit
from huffkit.checks.causes import Cause, general_cause, kept_state
from huffkit.checks.conditions import Condition, best_condition
from huffkit.checks.differences import first_difference, shared_difference
from huffkit.checks.failure import (
    Crashed,
    NoAttempt,
    Predicted,
    Runaway,
    Slip,
    TooSlow,
    Unanswered,
    Verdict,
    Wrong,
)
from huffkit.checks.lines import Trace
from huffkit.checks.memory import Store
from huffkit.checks.overview import after_mending, nearest_pass, overview, separate_faults
from huffkit.checks.repairs import UNSORTED, Forms
from huffkit.checks.traits import Traits, general_traits
from huffkit.checks.traps.in_statements import SHARED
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
        wrong, plain, trace = self._told(shown, cause), self.bench.plain, Trace(self.bench, shown)
        is_idle = cause.idle or isinstance(cause.likely, NoAttempt)
        slip = isinstance(cause.likely, Slip)
        if trace.trap:
            wrong.clues.insert(0, trace.trap_clue())
        is_clear = is_idle or isinstance(cause.likely, TooSlow)
        condition = None if is_clear else self._condition(wrong, has_trap=bool(trace.trap))
        if slip and self._fails_plainly():  # the slip is the fault's name, whatever the condition
            condition = None
        faults = separate_faults(self.trials, plain, condition)
        faults[1:] = [trial for trial in faults[1:] if not self._has_slip(trial, cause.likely)]
        kinds = [trial.kind for trial in faults]
        if condition and self._spans_groups(condition):
            kinds[0] = f"inputs where {condition.phrase}"
        wrong.overall = overview(self.trials, self.bench.inputs, kinds)
        if cause.repair:
            left = self._left_after(cause, wrong)
            faults, kinds = [faults[0], *left], [kinds[0], *(trial.kind for trial in left)]
        if not slip and not is_idle:
            self._add_clues(wrong, trace, condition)
        if is_idle:  # but a shared list can make the whole method behave like none
            is_spoilt = not cause.idle and trace.trap is not None and trace.trap[1] == SHARED
            share = credit.ONE_SLIP if is_spoilt else 0.0
        else:
            slip = slip or self._is_pinned_down(trace, condition)
            count = len(ordinary(faults) or faults)
            share = credit.share(self.trials, plain, count, slip, cause.near)
        return Verdict(share, wrong, tuple(dict.fromkeys(kinds)), len(self.bench.inputs))

    def _is_pinned_down(self, trace: Trace, condition: Condition | None) -> bool:
        """Whether a trap or an exact condition shows one slip in an attempt at the method."""
        if len(trace.lines) < credit.FEWEST_LINES:
            return False
        is_exact = condition is not None and not condition.passes
        return bool(trace.trap) or (is_exact and credit.shows_work([*self.trials, *self.variants]))

    def _left_after(self, cause: Cause, wrong: Wrong) -> list[Trial]:
        """The faults that remain once the slip is undone, which the student is told too."""
        passed = {id(trial.case) for trial in self.trials if not trial.wrong}
        again = [trial for trial in self.bench.survey(cause.repair) if id(trial.case) not in passed]
        left = separate_faults(again, self.bench.plain)
        said = after_mending(left)
        if wrong.likely == UNSORTED and ordinary(left):  # sorting may only hide the real fault
            wrong.likely = ""
            if any(trial.kind == self.first.kind for trial in left):
                wrong.clues = [clue for clue in wrong.clues if clue != cause.clue]
                return []
            said = said.replace("with that slip undone", "with its input sorted")
        wrong.overall = f"{wrong.overall.splitlines()[0]}\n{said}"
        return left

    def _add_clues(self, wrong: Wrong, trace: Trace, condition: Condition | None) -> None:
        """What else can be said of a failure whose cause has no name."""
        shown = trace.shown
        telling = "" if trace.trap else trace.telling_line(self.trials)
        if not (trace.trap or telling or wrong.likely or (condition and not condition.passes)):
            trace.add_ending(wrong)
        alike = [shown, *(t for t in self.trials if t.kind == shown.kind and t.case != shown.case)]
        has_witness = "\n" in wrong.yours
        differences = () if has_witness else (shared_difference(alike), first_difference(wrong))
        nearest = nearest_pass(shown, [*self.variants[::-1], *self.trials], self.bench.call.show)
        wrong.clues += filter(None, (telling, *differences, nearest))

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
        if isinstance(cause.likely, Predicted):
            wrong.likely = Slip(f"judging by its results, {cause.likely}")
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
        usual = [t for t in ordinary(self.trials) if t.group == self.bench.plain]
        allowed = {x for t in (best, *usual) for x, has in self.own(t).items() if has}
        candidates, room = iter(self.smaller(*best.case)), MAX_SHRUNK + 3 * best.size
        for _ in range(MAX_SHRINKS):
            if self.bench.halted or room < 0 or (case := next(candidates, None)) is None:
                break
            tried = self.bench.run_variant(best, case)
            self.variants.append(tried)
            room -= MAX_SHRUNK // 4 if isinstance(tried.wrong, Runaway) else tried.size
            if (tried.symptom, tried.corner) != (best.symptom, best.corner):
                continue
            if not any(has is True and x not in allowed for x, has in self.own(tried).items()):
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
            for some in (usable, failed(usable))
            for sample in spread([t for t in some if t.kind == kind], CONFIRMING)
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

    def _condition(self, wrong: Wrong, has_trap: bool) -> Condition | None:
        """What the failures have in common, which is added to the clues."""
        every = [*self.trials, *self.variants]
        some = [trial for trial in every if trial.corner in ("", self.first.corner)]
        condition, aside = best_condition(every, self.own, self.general), ""
        if len(failed(some)) < len(failed(every)) and (not condition or condition.passes):
            condition = best_condition(some, self.own, self.general)
            aside = "other corner cases aside, " if self.first.corner else "corner cases aside, "
        if condition is None:
            return None
        if isinstance(wrong.likely, Slip):  # then only an exact trait adds anything
            is_worth_saying = not condition.passes and not condition.is_measure
        else:
            is_worth_saying = not (has_trap and condition.passes and condition.is_measure)
        if is_worth_saying:
            wrong.clues.append(aside + condition.sentence())
        return condition

    def _fails_plainly(self) -> bool:
        return self.first.group == self.bench.plain and not self.first.corner

    def _spans_groups(self, condition: Condition) -> bool:
        """Whether the condition is a truer name for the fault than any one group's."""
        groups = {trial.kind for trial in failed(ordinary(self.trials)) or failed(self.trials)}
        return len(groups) > 1 and not condition.is_measure and not self._fails_plainly()
