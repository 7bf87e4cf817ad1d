// The page's half of the proof widget. It moves the steps; proof_board.py judges them.

/** Copy an element's text. If the browser refuses, it is left selected for the student to copy. */
async function copyText(element) {
  try {
    await navigator.clipboard.writeText(element.textContent);
    return true;
  } catch {
    getSelection().selectAllChildren(element);
    return document.execCommand("copy");
  }
}

const same = (one, other) => one.join() === other.join();

class Board {
  constructor(model, root) {
    this.model = model;
    this.root = root;
    this.id = `hk-${Math.random().toString(36).slice(2)}`;
    root.className = "hk-proof tex2jax_ignore mathjax_ignore";
    root.innerHTML = boardHtml(this.id);
    this.poolList = this.find(".hk-pool ul");
    this.proofList = this.find(".hk-work ol");
    this.showPool();
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  get order() {
    return this.model.get("order");
  }

  get answered() {
    return [...new Set(this.model.get("answered"))];
  }

  say(words) {
    this.find("[role=status]").textContent = words;
  }

  showPool() {
    const { claim, steps, blind } = this.model.get("pool");
    this.find(".hk-claim span").innerHTML = claim;
    this.find("[data-do=check]").hidden = blind;
    this.rows = new Map(Object.keys(steps).map((x) => [x, makeRow(this.id, x, steps[x])]));
    this.history = [];
    this.show();
  }

  show() {
    const inProof = this.order.map((label) => this.rows.get(label));
    const inPool = [...this.rows.values()].filter((row) => !inProof.includes(row));
    arrange(this.poolList, inPool);
    arrange(this.proofList, inProof);
    for (const row of inPool) showScopes(row, 0, []);
    this.keepOneTabStop();
    this.showReview();
    this.showAnswerLine();
  }

  /** Tab visits one row of each list: this one, or the one that it visited before. */
  keepOneTabStop(focused) {
    for (const list of [this.poolList, this.proofList]) {
      const rows = [...list.children];
      const before = rows.find((row) => row.querySelector("button").tabIndex === 0);
      const stop = rows.includes(focused) ? focused : (before ?? rows[0]);
      for (const button of list.querySelectorAll("button")) {
        button.tabIndex = stop.contains(button) ? 0 : -1;
      }
    }
  }

  /** Until the kernel has caught up with a move, the old indentation stays and no verdict shows. */
  showReview() {
    const review = this.model.get("review");
    const current = same(review.order, this.order);
    const checking = this.model.get("checking");
    const verdict = current && checking ? review.verdict : null;
    if (current) this.order.forEach((x, at) => showScopes(this.rows.get(x), at, review.scopes));
    const bad = this.rows.get(this.order[verdict?.at]);
    for (const row of this.rows.values()) showFault(row, row === bad ? verdict : null);
    const summary = this.find(".hk-verdict");
    summary.dataset.kind = verdict?.kind ?? "";
    if (bad) summary.textContent = `Not yet: see step ${verdict.at + 1}.`;
    else summary.textContent = verdict?.says ?? (checking ? "Waiting for the kernel…" : "");
    if (verdict && this.asked) {
      this.asked = false;
      this.say((bad?.querySelector(".hk-fault p") ?? summary).textContent);
      bad?.scrollIntoView({ block: "nearest" });
    }
  }

  showAnswerLine() {
    const { order, answered } = this;
    const saved = order.length > 0 && same(order, this.model.get("answered"));
    this.find("code").textContent = `${this.model.get("pool").exercise} = "${order.join(" ")}"`;
    this.find(".hk-saved").textContent = saved
      ? "This is what your answer cell holds."
      : "Only the answer cell counts: paste this line into it, and run it.";
    this.find("[data-do=load]").hidden = !answered.length || same(order, answered);
    this.find("[data-do=copy]").textContent = "Copy answer line";
    // A disabled button would lose the keyboard's focus, so these are only marked as such.
    for (const action of ["check", "clear", "copy"]) {
      this.find(`[data-do=${action}]`).setAttribute("aria-disabled", !order.length);
    }
    this.find("[data-do=undo]").setAttribute("aria-disabled", !this.history.length);
  }

  setOrder(order) {
    this.model.set("checking", false);
    this.model.set("order", order);
    this.model.save_changes();
  }

  change(order, words) {
    if (same(order, this.order)) return;
    this.history.push(this.order);
    this.setOrder(order);
    this.say(words);
  }

  put(label, index) {
    const order = this.order.filter((other) => other !== label);
    const at = Math.max(0, Math.min(index, order.length));
    order.splice(at, 0, label);
    this.change(order, `${label} is step ${at + 1} of ${order.length}.`);
  }

  takeOut(label) {
    const order = this.order.filter((other) => other !== label);
    this.change(order, `${label} is back in the pool.`);
  }

  /** Move the keyboard's focus to a row: to this one of its buttons, or to its first. */
  focus(row, action) {
    const first = row.parentElement === this.poolList ? "add" : "up";
    const wanted = row.querySelector(`[data-do=${action}]`);
    (wanted?.offsetParent ? wanted : row.querySelector(`[data-do=${first}]`)).focus();
  }

  /** Do what one of a row's buttons does. The focus stays in its list, while that has a row. */
  move(action, row) {
    const { label } = row.dataset;
    const at = this.order.indexOf(label);
    const neighbour = row.nextElementSibling ?? row.previousElementSibling ?? row;
    const losesFocus = row.contains(document.activeElement);
    if (action === "remove") this.takeOut(label);
    else this.put(label, { add: Infinity, up: at - 1, down: at + 1 }[action]);
    if (losesFocus) this.focus(["up", "down"].includes(action) ? row : neighbour, action);
  }

  check() {
    this.asked = true;
    this.model.set("checking", true);
    this.model.save_changes();
    this.showReview();
  }

  undo() {
    this.setOrder(this.history.pop());
    this.say(`Undone. Your proof is ${this.order.join(", ") || "empty"}.`);
  }

  clear() {
    this.change([], "Your proof is empty. Undo brings it back.");
  }

  load() {
    this.change(this.answered, `Your proof is ${this.answered.join(", ")}.`);
    this.find("[data-do=undo]").focus();
  }

  async copy() {
    const words = (await copyText(this.find("code"))) ? "Copied" : "Selected: copy it yourself";
    this.find("[data-do=copy]").textContent = words;
    this.say(words);
  }

  onClick(event) {
    const button = event.target.closest("button");
    if (!button || button.getAttribute("aria-disabled") === "true") return;
    const row = button.closest("li");
    if (row) this.move(button.dataset.do, row);
    else this[button.dataset.do]();
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey) return;
    event.stopPropagation(); // the notebook has its own use for most keys
    const row = event.target.closest("li");
    const inProof = row?.parentElement === this.proofList;
    const direction = { ArrowUp: "up", ArrowDown: "down" }[event.key];
    const typed = this.rows.get(event.key.toUpperCase());
    if (direction && inProof && (event.shiftKey || event.altKey)) {
      this.move(direction, row);
    } else if (direction && row) {
      const next = direction === "up" ? row.previousElementSibling : row.nextElementSibling;
      this.focus(next ?? row, event.target.dataset.do);
    } else if (inProof && ["Delete", "Backspace"].includes(event.key)) {
      this.move("remove", row);
    } else if (typed?.parentElement === this.poolList && !event.altKey) {
      this.move("add", typed);
    } else {
      return;
    }
    event.preventDefault();
  }
}

function render({ model, el }) {
  const root = el.appendChild(document.createElement("div"));
  const board = new Board(model, root);
  model.on("change:pool", () => board.showPool());
  model.on("change:order", () => {
    // A step that is dropped is already where it belongs.
    if (board.dropping) board.show();
    else glide([...board.rows.values()], () => board.show());
  });
  model.on("change:review", () => board.showReview());
  model.on("change:checking", () => board.showReview());
  model.on("change:answered", () => board.showAnswerLine());
  root.addEventListener("click", (event) => board.onClick(event));
  root.addEventListener("keydown", (event) => board.onKey(event));
  root.addEventListener("focusin", (event) => board.keepOneTabStop(event.target.closest("li")));
  enableDragging(root, {
    onTap: (label) => board.order.includes(label) || board.put(label, Infinity),
    onDrop: (label, target) => {
      board.dropping = true;
      if (target.place === "proof") board.put(label, target.index);
      else board.takeOut(label);
      board.dropping = false;
    },
  });
  // JupyterLab may see a key before the board does. It keeps only the likes of Ctrl+S.
  const shield = (event) =>
    root.toggleAttribute("data-lm-suppress-shortcuts", !event.ctrlKey && !event.metaKey);
  window.addEventListener("keydown", shield, true);
  return () => window.removeEventListener("keydown", shield, true);
}

export default { render };
