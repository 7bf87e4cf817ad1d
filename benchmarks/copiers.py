"""A synthetic class for lesson 03, in which we know who copied from whom.

class_answers.toml holds the work of imaginary students, model-written with no sight of the model
answers or of the search for copies. A few of them join the class as they are. The answers of the
rest are shuffled and dealt out, exercise by exercise, as the usual ways to solve each.
"""

import ast
import tomllib
from functools import cache
from pathlib import Path
from random import Random

from autograder.copies.pairs import Pair
from autograder.results import ExerciseResult, Result

LESSON = "03_huffman"
ORIGINALS = 10  # writers whose answers nobody else is dealt
FUNCTIONS = ("shannon_fano_code", "huffman_code", "fast_huffman_code", "two_queue_bits")

Paper = dict[str, tuple[str, bool]]  # each exercise's answer, and whether it is right


@cache
def writers() -> list[Paper]:
    """The independently written papers."""
    text = Path(__file__).with_name("class_answers.toml").read_text(encoding="utf-8")
    papers = []
    for student in tomllib.loads(text)["student"]:
        wrong = student.pop("wrong")
        papers.append({name: (code, name not in wrong) for name, code in student.items()})
    return papers


def as_result(student: str, paper: Paper) -> Result:
    """A paper as the grader would record it."""
    exercises = [
        ExerciseResult(name, name, float(right), 1, code=code)
        for name, (code, right) in paper.items()
    ]
    return Result(student, LESSON, exercises=exercises)


def synthetic_class(size: int, seed: int) -> tuple[list[Result], list[tuple[str, str]]]:
    """The class, and its planted pairs.

    Twenty copiers take anyone's whole notebook. Ten take one or two functions from an original.
    """
    rng = Random(seed)
    shuffled = rng.sample(writers(), len(writers()))
    papers, usual = shuffled[:ORIGINALS], shuffled[ORIGINALS:]
    dealt: list[Paper] = [{} for _ in range(size - ORIGINALS)]
    for name in usual[0]:
        deck = [usual[i % len(usual)][name] for i in range(len(dealt))]
        for paper, answer in zip(dealt, rng.sample(deck, len(deck))):
            paper[name] = answer
    papers += dealt

    copiers = range(size - ORIGINALS - 20, size)
    sources = [*range(ORIGINALS), *rng.sample(range(ORIGINALS, copiers[0]), 20)]
    for copier, source in zip(copiers, sources, strict=True):
        taken = rng.sample(FUNCTIONS, 1 + source % 2) if source < ORIGINALS else papers[source]
        for name in taken:
            code, right = papers[source][name]
            papers[copier][name] = disguised(code, name, rng), right
    results = [as_result(f"synthetic_{i}", paper) for i, paper in enumerate(papers)]
    return results, [(results[a].student, results[b].student) for a, b in zip(sources, copiers)]


def disguised(code: str, exercise: str, rng: Random) -> str:
    """The same answer with other names, other comments, and its statements in another order."""
    tree = ast.parse(code)
    nodes = list(ast.walk(tree))
    own = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    own |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    names = {
        old: f"v{rng.getrandbits(24):x}" for old in sorted(own - {exercise}) if "__" not in old
    }
    for node in nodes:
        for field in ("id", "arg", "name", "attr"):
            if (old := getattr(node, field, None)) in names and not _is_borrowed(node, nodes):
                setattr(node, field, names[old])
        if isinstance(body := getattr(node, "body", None), list):
            _swap_independent_neighbours(body)
    lines = ast.unparse(tree).splitlines()
    return "\n".join(f"# step {i}\n{x}" if x.endswith(":") else x for i, x in enumerate(lines))


def _is_borrowed(node: ast.AST, nodes: list[ast.AST]) -> bool:
    """Whether the name is a library's: a keyword, or an attribute that the answer never defines."""
    if isinstance(node, ast.Attribute):
        return not any(isinstance(n, ast.FunctionDef) and n.name == node.attr for n in nodes)
    return isinstance(node, ast.keyword | ast.alias)


def _swap_independent_neighbours(body: list[ast.stmt]) -> None:
    for i in range(len(body) - 1):
        pair = body[i : i + 2]
        used = [{n.id for n in ast.walk(step) if isinstance(n, ast.Name)} for step in pair]
        movable = all(isinstance(step, ast.Assign | ast.FunctionDef) for step in pair)
        if movable and used[0].isdisjoint(used[1]):
            body[i : i + 2] = pair[::-1]


def score(pairs: list[Pair], planted: list[tuple[str, str]]) -> tuple[int, int]:
    """How many planted pairs are shown, and how many innocent ones."""
    found = sum(pair.students in planted for pair in pairs)
    return found, len(pairs) - found
