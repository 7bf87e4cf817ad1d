"""Run every benchmark, or those named: python -m benchmarks core lessons."""

import os
import platform
import sys
from importlib import import_module
from pathlib import Path

known = sorted(p.stem.removeprefix("bench_") for p in Path(__file__).parent.glob("bench_*.py"))
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"no benchmark is called {min(unknown)}; there are {', '.join(known)}")
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for name in sys.argv[1:] or known:
    import_module(f"benchmarks.bench_{name}").main()
