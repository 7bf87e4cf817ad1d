// Dragging a step with a mouse, a pen or a finger. proof_board.py puts this before proof_board.js.

const SLACK = 5; // pixels that a press may wander and still be a click
const EDGE = 56; // this near the top or the bottom, a drag scrolls the page

/** The nearest ancestor that scrolls up and down. */
function scrollerOf(element) {
  for (let e = element.parentElement; e; e = e.parentElement) {
    const scrolls = /auto|scroll/.test(getComputedStyle(e).overflowY);
    if (scrolls && e.scrollHeight > e.clientHeight + EDGE) return e;
  }
  return document.scrollingElement;
}

function scrollNearEdge(scroller, y) {
  const whole = scroller === document.scrollingElement;
  const box = whole ? { top: 0, bottom: innerHeight } : scroller.getBoundingClientRect();
  const above = Math.max(box.top, 0) + EDGE - y;
  const below = y - Math.min(box.bottom, innerHeight) + EDGE;
  if (above > 0) scroller.scrollTop -= Math.min(above, EDGE) / 3;
  else if (below > 0) scroller.scrollTop += Math.min(below, EDGE) / 3;
}

/** Where a step would land: a position in the proof, the pool, or nowhere. */
function targetAt(root, row, { x, y }) {
  const isOver = (selector) => {
    const box = root.querySelector(selector).getBoundingClientRect();
    return x > box.left - 8 && x < box.right + 8 && y > box.top - 8 && y < box.bottom + 8;
  };
  if (!isOver(".hk-work")) return isOver(".hk-pool") ? { place: "pool" } : null;
  const list = root.querySelector(".hk-work ol");
  const others = [...list.children].filter((other) => other !== row);
  const above = others.filter((other) => {
    const box = other.querySelector(".hk-card").getBoundingClientRect();
    return y > box.top + box.height / 2;
  });
  const line = above.at(-1)?.getBoundingClientRect().bottom ?? list.getBoundingClientRect().top;
  return { place: "proof", index: above.length, line };
}

/** Show a copy of the step under the pointer, and a line where it would land, until stopped. */
function showDrag(root, row, pointer, grabbed) {
  const card = row.querySelector(".hk-card");
  const marker = root.querySelector(".hk-marker");
  const scroller = scrollerOf(root);
  const ghost = card.cloneNode(true);
  ghost.classList.add("hk-ghost");
  ghost.inert = true;
  ghost.style.width = `${card.offsetWidth}px`;
  for (const part of ghost.querySelectorAll("[id]")) part.removeAttribute("id");
  root.append(ghost);
  row.classList.add("hk-lifted");

  let frame;
  (function follow() {
    scrollNearEdge(scroller, pointer.y);
    const origin = root.getBoundingClientRect();
    ghost.style.left = `${pointer.x - grabbed.x - origin.left}px`;
    ghost.style.top = `${pointer.y - grabbed.y - origin.top}px`;
    const target = targetAt(root, row, pointer);
    root.dataset.dragging = target?.place ?? "nowhere";
    if (target?.place === "proof") {
      marker.style.top = `${target.line - marker.parentElement.getBoundingClientRect().top}px`;
    }
    frame = requestAnimationFrame(follow);
  })();

  return () => {
    cancelAnimationFrame(frame);
    ghost.remove();
    row.classList.remove("hk-lifted");
    delete root.dataset.dragging;
  };
}

/** Call `onDrop(label, target)` when a step is dropped, and `onTap(label)` when it is clicked. */
function enableDragging(root, { onDrop, onTap }) {
  root.addEventListener("pointerdown", (press) => {
    const card = press.target.closest(".hk-card");
    if (!card || press.button !== 0 || !press.isPrimary || press.target.closest("button")) return;
    const row = card.closest("li");
    const box = card.getBoundingClientRect();
    const grabbed = { x: press.clientX - box.left, y: press.clientY - box.top };
    const pointer = { x: press.clientX, y: press.clientY };
    const listening = new AbortController();
    let hideDrag = null;

    const stop = () => {
      listening.abort();
      hideDrag?.();
    };
    const on = (type, handler) => {
      const ours = (event) => (event.pointerId ?? press.pointerId) === press.pointerId;
      const options = { capture: true, signal: listening.signal };
      window.addEventListener(type, (event) => ours(event) && handler(event), options);
    };
    on("pointermove", (move) => {
      Object.assign(pointer, { x: move.clientX, y: move.clientY });
      if (Math.hypot(pointer.x - press.clientX, pointer.y - press.clientY) <= SLACK) return;
      // A finger drags by the label. Anywhere else on the step, it scrolls the page.
      if (press.pointerType === "touch" && !press.target.closest(".hk-grip")) stop();
      else hideDrag ??= showDrag(root, row, pointer, grabbed);
    });
    on("pointerup", () => {
      const target = targetAt(root, row, pointer);
      stop();
      if (!hideDrag) onTap(row.dataset.label);
      else if (target) onDrop(row.dataset.label, target);
    });
    on("pointercancel", stop);
    on("keydown", (event) => event.key === "Escape" && stop());
  });
}
