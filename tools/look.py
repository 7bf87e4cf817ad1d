"""Screenshots of a lesson, run in real JupyterLab: python -m tools.look LESSON OUT."""

import tempfile
from pathlib import Path

import click
import nbformat

from autograder.build.student import student_notebook
from tools.browser import browser_page, lab_server, open_notebook, run_all
from tools.solutions import cells_with

HEIGHT = 1900
FOLDS = ".prediction > summary, summary:text-is('Answer'), .jupyter-widget-Collapse-header"


@click.command()
@click.argument("lesson")
@click.argument("out", type=click.Path(path_type=Path))
@click.option("--blank", is_flag=True, help="Leave the exercises unsolved.")
@click.option("--dark", is_flag=True, help="Use the dark theme.")
@click.option("--unfold", is_flag=True, help="Open the answers to the predictions.")
def main(lesson: str, out: Path, blank: bool, dark: bool, unfold: bool) -> None:
    """Run LESSON and save it, a screen at a time, as OUT/LESSON-NN.png."""
    notebook = student_notebook(lesson)
    for cell in [] if blank else notebook.cells:
        cell.source = cells_with(lesson, "answer").get(cell.id, cell.source)
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(notebook, Path(folder, f"{lesson}.ipynb"))
        with lab_server(Path(folder)) as url, browser_page(1150, HEIGHT) as page:
            open_notebook(page, url, f"{lesson}.ipynb")
            if dark:
                theme = {"theme": "JupyterLab Dark"}
                page.evaluate("t => jupyterapp.commands.execute('apputils:change-theme', t)", theme)
            run_all(page)
            for fold in page.locator(FOLDS).all() if unfold else []:
                fold.click()
            page.wait_for_timeout(1500)
            pane = page.locator(".jp-Notebook .jp-WindowedPanel-outer")
            length = pane.locator(".jp-WindowedPanel-inner").evaluate("e => e.scrollHeight")
            for i, top in enumerate(range(0, length, HEIGHT - 200)):
                pane.evaluate("(e, top) => e.scrollTo(0, top)", top)
                page.wait_for_timeout(400)
                pane.screenshot(path=out / f"{lesson}-{i:02}.png")
                click.echo(out / f"{lesson}-{i:02}.png")


if __name__ == "__main__":
    main()
