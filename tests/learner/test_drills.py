"""Each drill is solved here from its question alone, breaking ties at random."""

import re
from fractions import Fraction
from itertools import pairwise
from random import Random

import ipywidgets as w
import networkx as nx
import pytest

import huffkit
from huffkit.drills import TOPICS, drill
from huffkit.widgets.drills import practise
from tools.widgets import controls


def row(question, name):
    return re.search(f"{name}, ([^;]*)", question)[1].split(", ")


def solve_abl(question, rng):
    weights = list(map(int, row(question, "weight")))
    bits = sum(weight * len(word) for weight, word in zip(weights, row(question, "codeword")))
    return rng.choice([Fraction(bits, sum(weights)), str(bits / sum(weights)).replace(".", ",")])


def solve_decoding(question, rng):
    code = dict(zip(row(question, "symbol"), row(question, "codeword")))
    return huffkit.decode(question.split()[1], code).upper()


def solve_huffman(question, rng):
    queue, made = list(map(int, row(question, "weight"))), []
    while len(queue) > 1:
        queue.sort()
        made.append(queue.pop(0) + queue.pop(0))
        queue.append(made[-1])
    return made


def solve_fano(question, rng):
    weights = list(map(int, row(question, "weight")))
    lengths = [0] * len(weights)
    groups = [sorted(range(len(weights)), key=lambda i: (-weights[i], rng.random()))]
    while groups:
        if len(group := groups.pop()) > 1:
            values = [weights[i] for i in group]
            gaps = [
                (abs(sum(values[:c]) - sum(values[c:])), rng.random(), c)
                for c in range(1, len(group))
            ]
            cut = min(gaps)[2]
            groups += [group[:cut], group[cut:]]
            for i in group:
                lengths[i] += 1
    return ", ".join(map(str, lengths))


def solve_kruskal(question, rng):
    graph = nx.Graph()
    for u, v, weight in re.findall(r"([A-F])([A-F]) (\d+)", question):
        graph.add_edge(u, v, weight=int(weight) + rng.random())
    return ", ".join(
        "-".join(rng.sample([u, v], 2)) for u, v, _ in nx.minimum_spanning_edges(graph)
    )


def solve_lzw(question, rng):
    known, phrase = list("abc"), ""
    for letter in question.split()[1]:
        phrase += letter
        if phrase not in known:
            known.append(phrase)
            phrase = letter
    return rng.choice([known[3:], [f"{i}={p}" for i, p in enumerate(known[3:], 256)]])


@pytest.mark.parametrize("topic", TOPICS)
def test_every_tie_break_is_right_and_another_problems_answer_is_not(topic):
    rng, solve = Random(0), globals()[f"solve_{topic}"]
    problems = [drill(topic, seed) for seed in range(150)]
    for problem in problems:
        for answer in [problem.answer, *(solve(repr(problem), rng) for _ in range(4))]:
            assert problem.mistake(answer) == ""
        assert problem.solution().html()
    assert len(set(map(repr, problems))) > 140
    accepted = [p for p, other in pairwise(problems) if not p.mistake(other.answer)]
    assert len(accepted) < 25


@pytest.mark.parametrize("topic", ["decoding", "huffman", "fano", "kruskal", "lzw"])
def test_an_answer_with_a_piece_missing_or_added_is_wrong(topic):
    for seed in range(20):
        problem = drill(topic, seed)
        pieces = list(problem.answer) if topic == "decoding" else problem.answer.split()
        assert problem.mistake(pieces[:-1]) and problem.mistake([*pieces, pieces[-1]])


def test_kruskals_edges_must_come_in_order():
    problem = drill("kruskal", 0)
    assert "a lighter edge" in problem.mistake(problem.answer.split()[::-1])


@pytest.mark.parametrize("topic", TOPICS)
@pytest.mark.parametrize("junk", ["", "?!", "1/0", "9e999999999", "x" * 600, "-1", None])
def test_junk_is_refused_with_a_reason(topic, junk):
    with pytest.raises(huffkit.CheckFailed, match="Your answer "):
        drill(topic, 0).check(junk)


def test_the_desk():
    widget, problem = practise("huffman", 3).widget, drill("huffman", 3)
    question, reply, working = controls(widget, w.HTML)
    (answer,), (fresh, _, solve) = controls(widget, w.Text), controls(widget, w.Button)
    answer.value = " ".join(problem.answer.split()[::-1])
    assert "goes wrong at merge 1" in reply.value
    answer.value = problem.answer
    assert "That is right" in reply.value and not working.value
    solve.click()
    assert working.value == problem.solution().html()
    fresh.click()
    assert question.value != problem.question.html()
    assert answer.value == reply.value == working.value == ""
