// node run_python.mjs PYODIDE SCRIPT [ARGUMENT...]
// Runs a script in the browser's Python, with the current folder as its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [core, ...argv] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(core, "pyodide.mjs")));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/here", process.cwd());
pyodide.FS.chdir("/here");
pyodide.pyimport("sys").argv = pyodide.toPy(argv);
try {
  pyodide.runPython(readFileSync(argv[0], "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
