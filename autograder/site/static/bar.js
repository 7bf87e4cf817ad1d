// The bar above JupyterLite: where work is kept, how to hand it in, and what needs attention.

const SAVE_SECONDS = 2;
const SLOW_SECONDS = 15;
const STUCK_SECONDS = 90;

document.body.insertAdjacentHTML(
  "afterbegin",
  `<div id="course-bar" role="region" aria-label="Your work">
    <div>
      <a href="../../index.html">All lessons</a>
      <span><b>Your work is saved in this browser only.</b>
        Download it to keep it safe, and to hand it in.</span>
      <small id="course-python" role="status">Loading…</small>
      <button id="course-download" disabled>Download notebook</button>
    </div>
    <div id="course-unsaved" class="notice" role="alert" hidden>
      <span>This browser could not save your latest work. Download the notebook now.</span>
    </div>
    <div id="course-corrected" class="notice" role="status" hidden>
      <span>This notebook has been corrected since you began it. Updating carries your answers
        over, and keeps your present copy under another name.</span>
      <button>Update it</button>
    </div>
    <div id="course-slow" class="notice" role="status" hidden>
      <span>Still running. If a loop never ends, restart Python. What you typed stays.</span>
      <button>Restart Python</button>
    </div>
  </div>`,
);
const part = (name) => document.getElementById(`course-${name}`);
const pause = (seconds) => new Promise((resume) => setTimeout(resume, seconds * 1000));

while (!window.jupyterapp) await pause(0.05);
const app = window.jupyterapp;
await app.started;

new ResizeObserver(() => {
  document.documentElement.style.setProperty("--course-bar-height", `${part("bar").offsetHeight}px`);
  app.shell.update();
}).observe(part("bar"));

const isNotebook = (widget) => Boolean(widget?.context?.isReady && widget.context.model.cells);
const current = () => (isNotebook(app.shell.currentWidget) ? app.shell.currentWidget : null);
const documents = () => [...app.shell.widgets("main")].filter((widget) => widget.context?.isReady);

// JupyterLab expects saves to be rare. If two overlap, it reports a conflict with itself, and it
// counts what is typed during a save as saved.
const careful = new WeakSet();

function saveCarefully(context) {
  if (careful.has(context)) return;
  careful.add(context);
  const plainSave = context.save.bind(context);
  let changes = 0;
  let latest = Promise.resolve();
  context.model.contentChanged.connect(() => changes++);
  async function save() {
    const before = changes;
    await plainSave();
    if (changes !== before) context.model.dirty = true;
  }
  context.save = () => (latest = latest.then(save, save));
}

// What is known of each open notebook.
const states = new WeakMap();

function stateOf(panel) {
  if (states.has(panel)) return states.get(panel);
  const state = { published: null, hasStarted: false, lastHeard: Date.now(), isUnsaved: false };
  states.set(panel, state);
  if (innerWidth < 800) app.shell.collapseLeft();
  panel.context.saveState.connect((_, outcome) => {
    if (outcome !== "started") state.isUnsaved = outcome === "failed";
  });
  panel.sessionContext.statusChanged.connect((_, status) => {
    state.lastHeard = Date.now();
    if (status === "idle") state.hasStarted = true;
    if (status.endsWith("starting")) state.hasStarted = false;
  });
  if (panel.context.model.getMetadata("huffkit_site")) {
    fetch(`../files/${encodeURIComponent(panel.context.path)}`, { cache: "no-cache" })
      .then((response) => response.json())
      .then((notebook) => (state.published = notebook))
      .catch(() => {}); // a copy under another name has no published edition
  }
  return state;
}

function startingMessage({ hasStarted, lastHeard }) {
  if (hasStarted) return "";
  if (Date.now() - lastHeard < STUCK_SECONDS * 1000) return "Python is starting. Read on meanwhile.";
  return "Python has not started yet. If your connection broke, reload the page.";
}

function refresh() {
  for (const { context } of documents()) saveCarefully(context);
  const panel = current();
  const state = panel && stateOf(panel);
  const status = panel?.sessionContext.session?.kernel?.status;
  if (status === "idle") state.hasStarted = true;
  const mine = panel?.context.model.getMetadata("huffkit_site")?.edition;
  const newest = state?.published?.metadata.huffkit_site.edition;
  const isSlow = status === "busy" && Date.now() - state.lastHeard > SLOW_SECONDS * 1000;
  const python = panel ? startingMessage(state) : "";
  if (part("python").textContent !== python) part("python").textContent = python;
  if (panel) showInAddress(panel.context.path);
  part("download").disabled = !panel;
  part("unsaved").hidden = !state?.isUnsaved;
  part("corrected").hidden = !newest || newest === mine;
  part("slow").hidden = !(isSlow && state.hasStarted);
}

// A reload or a bookmark then opens the same notebook.
function showInAddress(path) {
  const search = `?path=${encodeURIComponent(path)}`;
  if (location.search !== search) history.replaceState(history.state, "", search);
}

function download() {
  const { context } = current();
  const text = JSON.stringify(context.model.toJSON(), null, 1);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
  link.download = context.path.split("/").pop();
  link.click();
  navigator.storage?.persist?.(); // asks the browser not to clear the work when space runs short
}

// The published notebook with the student's answers, and their own cells after the same neighbours.
function carriedOver(mine, published) {
  const handedOut = new Set(mine.metadata.huffkit_site.cells);
  const answerName = ({ metadata: { nbgrader } }) => nbgrader?.solution && nbgrader.grade_id;
  const cells = structuredClone(published.cells);
  let place = -1;
  for (const cell of mine.cells) {
    const name = answerName(cell);
    const twin = cells.findIndex((c) => c.id === cell.id || (name && answerName(c) === name));
    if (!handedOut.has(cell.id)) {
      cells.splice(++place, 0, cell);
    } else if (twin >= 0) {
      if (name) cells[twin].source = cell.source;
      place = twin;
    }
  }
  return { ...published, cells };
}

async function update() {
  const panel = current();
  const { contents } = app.serviceManager;
  const { path, model } = panel.context;
  const mine = model.toJSON();
  const moment = new Date().toISOString().slice(0, 19).replaceAll(":", "");
  const backup = path.replace(/\.ipynb$/, `-until-${moment}.ipynb`);
  await contents.save(backup, { type: "notebook", format: "json", content: mine });
  await panel.context.save();
  const content = carriedOver(mine, stateOf(panel).published);
  await contents.save(path, { type: "notebook", format: "json", content });
  await panel.context.revert();
}

const saveAll = () =>
  Promise.all(documents().map(({ context }) => context.model.dirty && context.save()));

// JupyterLab's own autosave waits ten times as long as the last one took, dialogs included.
async function keepSaving() {
  for (;;) {
    await pause(SAVE_SECONDS);
    await saveAll().catch(() => pause(60)); // leaves time to download before it asks again
  }
}

part("download").onclick = download;
part("corrected").querySelector("button").onclick = update;
part("slow").querySelector("button").onclick = () => current().sessionContext.restartKernel();
part("bar").querySelector("a").onclick = async (event) => {
  event.preventDefault();
  await saveAll();
  location.href = event.target.href;
};
document.addEventListener("visibilitychange", () => document.hidden && saveAll());
setInterval(refresh, 250);
keepSaving();
