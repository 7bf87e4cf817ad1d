"""A built site on a plain web server, and a student's visit to it."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import Page

from tools.browser import PANEL


@dataclass
class Host:
    """The server's address, and the path and size of each file that it has sent."""

    url: str = ""
    sent: list[tuple[str, int]] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)


@contextmanager
def plain_host(folder: Path) -> Iterator[Host]:
    """Serve the folder as an old server would: no compression, no header, no recent file type."""
    host = Host()

    class Handler(SimpleHTTPRequestHandler):
        def __init__(self, *args):
            super().__init__(*args, directory=folder)

        def guess_type(self, path):
            is_recent = path.endswith((".mjs", ".wasm"))
            return "application/octet-stream" if is_recent else super().guess_type(path)

        def copyfile(self, source, outputfile):
            data = source.read()
            host.sent.append((urlsplit(self.path).path, len(data)))
            outputfile.write(data)

        def log_request(self, code="-", size="-"):
            if code == 404:
                host.missing.append(self.path)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        host.url = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever)
        thread.start()
        try:
            yield host
        finally:
            server.shutdown()
            thread.join()


def abort_outside_requests(page: Page) -> list[str]:
    """Returns the list to which each request for another host is added, workers' included."""
    outside = []

    def abort(route):
        outside.append(route.request.url)
        route.abort()

    page.context.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), abort)
    return outside


def wait_for_notebook(page: Page, name: str) -> None:
    """Wait until the notebook can be read and its cells run. Python may still be starting."""
    page.wait_for_function(
        f"""name => window.jupyterapp && {PANEL}?.context?.path === name
            && {PANEL}.context.isReady && {PANEL}.sessionContext.session?.kernel""",
        arg=f"{name}.ipynb",
    )


def open_live(page: Page, site: str, name: str) -> None:
    """Go straight to a notebook of the site at this address."""
    page.goto(f"{site}/live/lab/index.html?path={name}.ipynb")
    wait_for_notebook(page, name)


def run(page: Page, cell_id: str, source: str | None = None) -> list[dict]:
    """Run a cell, with new source if that is given, and return its outputs."""
    return page.evaluate(
        f"""async ([id, source]) => {{
            const notebook = {PANEL}.content;
            const index = notebook.widgets.findIndex(cell => cell.model.id === id);
            if (index < 0) throw new Error(`there is no cell ${{id}}`);
            notebook.activeCellIndex = index;
            notebook.deselectAll();
            const model = notebook.activeCell.model;
            if (source !== null) model.sharedModel.setSource(source);
            await window.jupyterapp.commands.execute("notebook:run-cell");
            return model.toJSON().outputs ?? [];
        }}""",
        [cell_id, source],
    )


def cells(page: Page) -> list[dict]:
    """The open notebook's cells, as they would be saved."""
    return page.evaluate(f"{PANEL}.context.model.toJSON().cells")


def python(page: Page, source: str) -> str:
    """What the code prints or raises in the notebook's kernel. The notebook is not changed."""
    return page.evaluate(
        f"""async code => {{
            const future = {PANEL}.sessionContext.session.kernel.requestExecute({{ code }});
            let text = "";
            future.onIOPub = ({{ content }}) => text += content.text ?? content.evalue ?? "";
            await future.done;
            return text;
        }}""",
        source,
    )


def text_of(outputs: list[dict]) -> str:
    """What a cell printed, and the message of its error."""
    return "".join("".join(o.get("text", "")) + o.get("evalue", "") for o in outputs)
