// JupyterLite's kernel imports this in place of Pyodide, which it starts with less to fetch and
// nothing to install. python.py writes the files that it reads.

const here = (path) => new URL(path, import.meta.url).href;

async function fetched(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return response;
}

// A plain web host compresses nothing, so the large files are stored compressed.
async function unzipped(path, type = "application/octet-stream") {
  const { body } = await fetched(here(path));
  const headers = { "Content-Type": type };
  return new Response(body.pipeThrough(new DecompressionStream("gzip")), { headers });
}

// A bundle is a line of JSON with each file's path and size, and then the files.
function unpack(bundle, FS, folder) {
  let start = bundle.indexOf(10) + 1;
  for (const [name, size] of JSON.parse(new TextDecoder().decode(bundle.subarray(0, start)))) {
    const path = `${folder}/${name}`;
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, bundle.subarray(start, start + size), { canOwn: true });
    start += size;
  }
}

export async function loadPyodide(options) {
  // The index gives each file's address with a hash in it, so no stale copy is ever used.
  const index = await (await fetched(here("index.json"), { cache: "no-cache" })).json();
  const core = here(`${index.core}/`);
  const early = {
    [`${core}pyodide.asm.wasm`]: unzipped(index.wasm, "application/wasm"),
    [`${core}python_stdlib.zip`]: unzipped(index.stdlib),
  };
  const bundles = index.bundles.map(async (path) => (await unzipped(path)).arrayBuffer());

  const plainFetch = globalThis.fetch;
  globalThis.fetch = (url, ...rest) => early[String(url)] ?? plainFetch(url, ...rest);
  const scripts = ["pyodide.mjs.js", "pyodide.asm.mjs.js"].map((name) => import(core + name));
  const [real, emscripten] = await Promise.all(scripts);
  const pyodide = await real.loadPyodide({
    ...options,
    createPyodideModule: emscripten.default,
    indexURL: core,
    lockFileURL: here(index.lock),
    packages: index.preload,
  });
  globalThis.fetch = plainFetch;

  const folder = pyodide._api.sitePackages;
  for (const bundle of bundles) unpack(new Uint8Array(await bundle), pyodide.FS, folder);
  const urls = Object.entries(index.onDemand).map(([module, path]) => [module, here(path)]);
  const scope = { globals: pyodide.toPy({ __name__: "startup" }), filename: "<startup>" };
  pyodide.runPython(index.startup, scope)(Object.fromEntries(urls), folder);
  return pyodide;
}
