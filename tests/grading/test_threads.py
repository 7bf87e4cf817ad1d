"""Submissions are read by several threads at once."""

import gc
import time
from concurrent.futures import ThreadPoolExecutor

from autograder.intake.statements import statements


def test_a_thread_that_pauses_while_it_parses_disturbs_no_other():
    def pause(phase, about):
        time.sleep(0.001)  # as a finalizer may, which lets another thread run

    def count(depth):
        return count(depth - 1) if depth else len(statements.__wrapped__("x = [1, 2]\n" * 300))

    gc.callbacks.append(pause)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert set(pool.map(count, range(24))) == {300}
    finally:
        gc.callbacks.remove(pause)
