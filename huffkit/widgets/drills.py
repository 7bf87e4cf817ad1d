"""The practice desk: a problem, a box for the answer, and its solution on request."""

import ipywidgets as w

from huffkit.draw.picture import note
from huffkit.draw.style import GREEN, RED
from huffkit.drills import TOPICS, drill
from huffkit.widgets.explorer import Explorer, row


def practise(topic: str = "abl", seed: int | None = None) -> Explorer:
    """Problem after problem, starting with `drill(topic, seed)`."""
    first = drill(topic, seed)

    def build() -> w.Widget:
        problem = first
        topics = w.Dropdown(options=list(TOPICS), value=topic, description="topic")
        answer = w.Text(description="answer", continuous_update=False)
        fresh, judge, solve = (
            w.Button(description=d) for d in ("New problem", "Check", "Solution")
        )
        question, reply, working = w.HTML(problem.question.html()), w.HTML(), w.HTML()

        def on_fresh(_: object) -> None:
            nonlocal problem
            problem = drill(topics.value)
            question.value = problem.question.html()
            answer.value = ""
            reply.value = working.value = ""

        def on_judge(_: object) -> None:
            mistake = problem.mistake(answer.value)
            reply.value = note(mistake or "That is right.", RED if mistake else GREEN).html()

        fresh.on_click(on_fresh)
        topics.observe(on_fresh, "value")
        judge.on_click(on_judge)
        answer.observe(on_judge, "value")  # on Enter
        solve.on_click(lambda _: setattr(working, "value", problem.solution().html()))
        return w.VBox([row(topics, fresh), question, row(answer, judge, solve), reply, working])

    return Explorer(build, lambda: first.question)
