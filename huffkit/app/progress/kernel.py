"""Running a reader's cells in a kernel that is ended if one of them will not finish."""

import ast
import queue
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from huffkit.fallbacks import has

if TYPE_CHECKING:
    from jupyter_client.blocking.client import BlockingKernelClient
    from jupyter_client.manager import KernelManager

MAX_MEMORY = 2 << 30
NO_PICTURES = """\
get_ipython().display_formatter.active_types = ["text/plain"]
get_ipython().display_formatter.mimebundle_formatter.enabled = False
"""


class KernelLost(Exception):
    """The kernel can do no more. The message ends the sentence "The cell ..."."""


class CellFailed(Exception):
    """The cell raised an error, and the kernel goes on."""


@contextmanager
def kernel(folder: Path) -> Iterator[Callable[..., Any]]:
    """Yields `run(source, seconds, expression="None")`, which returns the expression's value."""
    if not has("ipykernel"):
        raise ValueError("running your notebooks takes Jupyter's kernel: `pip install ipykernel`")
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import KernelManager

    # With no folders to search, the only kernel is that of this very Python.
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.start_kernel(
        cwd=str(folder),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        extra_arguments=[
            "--HistoryManager.enabled=False",
            f"--IPKernelApp.code_to_run={NO_PICTURES}",
        ],
    )
    client = manager.blocking_client()
    client.start_channels(iopub=False, stdin=False, hb=False, control=False)  # nothing is shown

    def run(source: str, seconds: float, expression: str = "None") -> Any:
        client.execute(
            source, user_expressions={"value": expression}, allow_stdin=False, stop_on_error=False
        )
        reply = _reply(manager, client, seconds)
        outcome = reply["user_expressions"]["value"] if reply["status"] == "ok" else reply
        if outcome["status"] != "ok":
            raise CellFailed(f"{outcome.get('ename')}: {outcome.get('evalue')}")
        return ast.literal_eval(outcome["data"]["text/plain"])

    try:
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def _reply(
    manager: "KernelManager", client: "BlockingKernelClient", seconds: float
) -> dict[str, Any]:
    import psutil

    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(queue.Empty):
            return dict(client.get_shell_msg(timeout=0.1)["content"])
        if not manager.is_alive():
            raise KernelLost("stops the kernel")
        with suppress(psutil.Error):
            process = psutil.Process(getattr(manager.provisioner, "pid", None))
            if process.memory_info().rss > MAX_MEMORY:
                raise KernelLost("takes too much memory")
    raise KernelLost(f"was still running after {seconds:g} seconds")
