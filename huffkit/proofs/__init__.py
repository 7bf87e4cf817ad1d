"""Proof exercises that a machine checks. docs/proofs.md shows how to declare each kind."""

from huffkit.proofs.algebra import algebra
from huffkit.proofs.assemble import assembled
from huffkit.proofs.claims import Promise, counterexample, lemma
from huffkit.proofs.flaw import flaw

__all__ = ["Promise", "algebra", "assembled", "counterexample", "flaw", "lemma"]
