import pytest

from autograder.build.source import lesson_names
from autograder.report.typeset import typeset, with_formulas
from tests.report.test_feedback import MARKUP, tags, words
from tools.solutions import cells_with


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("if a<b and c>d", "if a<b and c>d"),
        ("$a_1 * b_2 * c_3$", "a 1 * b 2 * c 3"),
        ("$$a\n- b\n= c$$", "a − b = c"),
        (r"\(x \le y\) and \[x^2\]", "x ≤ y and x 2"),
        (r"\begin{aligned} a &= b \\ &< c \end{aligned}", "a = b < c"),
        (r"`$x$` costs \$5 or \$6", "$x$ costs $5 or $6"),
        ("    $x$ in a block", "$x$ in a block"),
        (r"$\frac{1$ is broken", r"$\frac{1$ is broken"),
        (r"$a \not= b \not< c \not\in S$", "a ≠ b ≮ c ∉ S"),
        ("$p > 50% + q$", "$p > 50% + q$"),
        (r"$\unknown x$", r"\unknown x"),
        (r"$\phantom{x} y$", "x y"),
        ("T[i](j) and x<sub>1</sub>", "T[i](j) and x 1"),
    ],
)
def test_nothing_that_was_written_is_lost(typed, read):
    assert words(typeset(typed)).replace("∗", "*") == read


def test_every_formula_of_the_model_answers_is_typeset():
    texts = [text for lesson in lesson_names() for text in cells_with(lesson, "written").values()]
    assert texts
    for text in texts:
        assert "<math" in typeset(text)
        assert not {"$", "\\"} & set(typeset(text))


@pytest.mark.parametrize(
    "typed",
    [
        MARKUP,
        r"$\text{</math><script>x()</script>} \href{javascript:x()}{a} \style{color:red}{b}$",
        r'$\hspace{1" onclick="x()} \text{&lt;script&gt;}$',
        "[a](javascript:x()) <https://example.invalid> ![$x$](https://example.invalid/a.png)",
        '```$x$" onclick="x()\n```\n| a |\n|:-:|\n| <b> |\n\n&#xE000;7&#xE001; \ue0007\ue001',
        r"$\def\a{\a\a}\a$ $" + "{" * 900 + "$",
        "$a" * 40_000,
    ],
    ids=range(7),
)
def test_a_text_brings_no_script_link_or_style(typed):
    for tag, attributes in tags(typeset(typed) + with_formulas(typed)):
        assert tag not in ("script", "a", "img", "style", "b")
        assert not {"href", "style", "class", "onclick", "onerror"} & set(attributes)
