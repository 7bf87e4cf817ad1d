// What the proof widget puts on the page. proof_board.py puts this before proof_board.js.

const icon = (path) => `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;

const boardHtml = (id) => `
  <p class="hk-claim"><b>Claim.</b> <span></span></p>
  <div class="hk-columns">
    <section class="hk-pool">
      <div class="hk-heading" id="${id}-pool">Steps to choose from</div>
      <ul role="list" aria-labelledby="${id}-pool"></ul>
    </section>
    <section class="hk-work">
      <div class="hk-heading" id="${id}-proof">Your proof</div>
      <ol role="list" aria-labelledby="${id}-proof"></ol>
      <div class="hk-marker"></div>
      <p class="hk-drop">Drag a step here, or press its +.</p>
      <div class="hk-actions">
        <button data-do="check" class="hk-main">Check</button>
        <button data-do="undo">Undo</button>
        <button data-do="clear">Clear</button>
        <button data-do="load">Go back to my answer</button>
      </div>
      <p class="hk-verdict"></p>
      <div class="hk-answer"><code></code><button data-do="copy">Copy answer line</button></div>
      <p class="hk-saved"></p>
    </section>
  </div>
  <p class="hk-help">
    By keyboard: <kbd>↑</kbd> <kbd>↓</kbd> go to a step, <kbd>Enter</kbd> or its letter adds it,
    <kbd>Shift</kbd>+<kbd>↑</kbd> <kbd>↓</kbd> move it, and <kbd>Delete</kbd> takes it out.
    By touch: drag a step by its letter.
  </p>
  <div class="hk-spoken" role="status"></div>`;

function makeRow(id, label, text) {
  const tool = (action, name, path) =>
    `<button data-do="${action}" aria-label="${name}" title="${name}"
       aria-describedby="${id}-${label}">${icon(path)}</button>`;
  const row = document.createElement("li");
  row.dataset.label = label;
  row.dataset.says = text.toLowerCase();
  row.innerHTML = `
    <span class="hk-bars" aria-hidden="true"></span>
    <div class="hk-body">
      <div class="hk-card">
        <span class="hk-grip"><b>${label}</b></span>
        <span class="hk-says" id="${id}-${label}">
          <span class="hk-opens"></span>${text}<span class="hk-spoken hk-within"></span>
        </span>
        <span class="hk-tools">
          ${tool("add", `Add step ${label}`, "M8 3v10M3 8h10")}
          ${tool("up", `Move step ${label} up`, "M3.5 10 8 5.5 12.5 10")}
          ${tool("down", `Move step ${label} down`, "M3.5 6 8 10.5 12.5 6")}
          ${tool("remove", `Remove step ${label}`, "M4 4l8 8M12 4l-8 8")}
        </span>
      </div>
      <div class="hk-fault" hidden></div>
    </div>`;
  return row;
}

/** Indent a row by the scopes that it stands in, and name those that it opens. */
function showScopes(row, at, scopes) {
  const around = scopes.filter((scope) => scope.first <= at && at <= scope.last);
  const bars = around.map((scope) => {
    const bar = document.createElement("span");
    bar.dataset.kind = scope.kind;
    bar.classList.toggle("hk-first", at === scope.first);
    bar.classList.toggle("hk-last", at === scope.last && scope.closed);
    bar.classList.toggle("hk-unclosed", !scope.closed);
    return bar;
  });
  row.querySelector(".hk-bars").replaceChildren(...bars);
  const namesItself = (scope) => row.dataset.says.startsWith(scope.kind); // "Case: …"
  row.querySelector(".hk-opens").textContent = around
    .filter((scope) => scope.first === at && !(scope.closed && namesItself(scope)))
    .map((scope) => (scope.closed ? `${scope.kind} ` : `${scope.kind}, still open `))
    .join("");
  row.querySelector(".hk-within").textContent = around
    .filter((scope) => scope.first < at)
    .map(({ kind, last, closed }) => ` ${closed && last === at ? "Closes" : "Inside"} the ${kind}.`)
    .join("");
}

/** Mark a row as the bad step, with the reason and the counterexample; or clear the mark. */
function showFault(row, verdict) {
  const box = row.querySelector(".hk-fault");
  row.classList.toggle("hk-bad", Boolean(verdict));
  box.hidden = !verdict;
  box.innerHTML = verdict ? `<p><b>${verdict.says}</b> ${verdict.why}</p>${verdict.pictures}` : "";
}

/** Make these the list's rows, leaving alone those that are already in place. */
function arrange(list, rows) {
  for (const row of [...list.children]) if (!rows.includes(row)) row.remove();
  rows.forEach((row, at) => {
    if (list.children[at] !== row) list.insertBefore(row, list.children[at] ?? null);
  });
}

/** Make a change to the page, and let the rows glide to their new places. */
function glide(rows, change) {
  const before = rows.map((row) => row.getBoundingClientRect());
  change();
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  rows.forEach((row, i) => {
    const now = row.getBoundingClientRect();
    const [x, y] = [before[i].left - now.left, before[i].top - now.top];
    if (x || y) row.animate({ translate: [`${x}px ${y}px`, "0 0"] }, 140);
  });
}
