"""Chromium, and a real JupyterLab in it, for tests and for looking at lessons."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
LAB_OPTIONS = [
    "--no-browser",
    "--ServerApp.port_retries=0",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "notebook-extension/tracker": '{"windowingMode": "none"}',  # keep every cell in the page
    "apputils-extension/notification": '{"fetchNews": "false"}',
}
PATIENCE = 120  # seconds


def chromium() -> str | None:
    """The browser's path: HUFFKIT_BROWSER, or Chromium or Chrome on PATH."""
    names = [os.environ.get("HUFFKIT_BROWSER", ""), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def browser_page(width: int = 1200, height: int = 1000) -> Iterator[Page]:
    """A blank page."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(PATIENCE * 1000)
        yield page
        browser.close()


@contextmanager
def lab_server(folder: Path, huffkit: Path | None = None) -> Iterator[str]:
    """Run `huffkit lab` on a folder, with its own settings. Yields a URL to format with a path."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    with tempfile.TemporaryDirectory() as home, Path(home, "log").open("w") as log:
        for name, settings in SETTINGS.items():
            path = Path(home, "lab/user-settings/@jupyterlab", f"{name}.jupyterlab-settings")
            path.parent.mkdir(parents=True)
            path.write_text(settings)
        own = {"JUPYTER_CONFIG_DIR": home, "JUPYTER_DATA_DIR": home, "JUPYTER_TOKEN": token}
        program = huffkit or Path(sys.executable).with_name("huffkit")
        command = [program, "lab", folder, "--ip=127.0.0.1", f"--port={port}", *LAB_OPTIONS]
        server = subprocess.Popen(command, env=os.environ | own, stdout=log, stderr=log, cwd=home)
        try:
            deadline = time.monotonic() + PATIENCE
            while not _listening(port):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"JupyterLab did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/{{}}?token={token}"
        finally:
            server.terminate()
            server.wait()


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


PANEL = "window.jupyterapp.shell.currentWidget"


def open_notebook(page: Page, url: str, name: str) -> None:
    """Open a notebook on its own, and wait for its kernel."""
    page.goto(url.format(f"lab/workspaces/{secrets.token_hex(4)}/tree/{name}"))
    page.wait_for_function(
        f"window.jupyterapp && {PANEL}?.sessionContext?.session?.kernel?.status === 'idle'"
    )
    page.evaluate("window.jupyterapp.shell.collapseLeft()")


def run_cell(page: Page, cell_id: str, source: str | None = None) -> Locator:
    """Run a cell, with new source if that is given; return the cell."""
    index = page.evaluate(
        f"""async ([id, source]) => {{
            const notebook = {PANEL}.content;
            notebook.activeCellIndex = notebook.widgets.findIndex(cell => cell.model.id === id);
            notebook.deselectAll();
            if (source !== null) notebook.activeCell.model.sharedModel.setSource(source);
            await window.jupyterapp.commands.execute("notebook:run-cell");
            return notebook.activeCellIndex;
        }}""",
        [cell_id, source],
    )
    return page.locator(".jp-Notebook .jp-Cell").nth(index)


def run_all(page: Page) -> None:
    """Choose Run All, and wait until it has ended."""
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
