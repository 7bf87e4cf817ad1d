"""The proof widget in real JupyterLab, used by mouse, keyboard and touch."""

import nbformat
import pytest
from nbformat import v4
from playwright.sync_api import expect

from autograder.build.source import METADATA
from tools.browser import PANEL, browser_page, chromium, lab_server, open_notebook, run_cell

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("proof_builder")]
expect.set_options(timeout=60_000)

CELLS = {
    "setup": "from huffkit import check\nfrom huffkit.widgets.proof import proof_builder",
    "builder": "",
    "answer": "",
    "check": "",
}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A page with a running notebook. Any request that leaves the server fails the tests."""
    if not chromium():
        pytest.skip("no browser: install Chromium, or name one in HUFFKIT_BROWSER")
    folder = tmp_path_factory.mktemp("proofs")
    cells = [v4.new_code_cell(source, id=name) for name, source in CELLS.items()]
    nbformat.write(v4.new_notebook(cells=cells, metadata=METADATA), folder / "proof.ipynb")
    outside = []
    with lab_server(folder) as url, browser_page(1200, 1500) as page:
        page.route(
            lambda address: not address.startswith((url.partition("{}")[0], "blob:", "data:")),
            lambda route: (outside.append(route.request.url), route.abort()),
        )
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        page.emulate_media(reduced_motion="reduce")
        open_notebook(page, url, "proof.ipynb")
        run_cell(page, "setup")
        yield page
    assert outside == []


def show(page, code):
    board = run_cell(page, "builder", code).locator(".hk-proof")
    expect(board).to_be_visible()
    expect(page.locator(".hk-proof-still")).to_be_hidden()
    return board


def step(board, label):
    return board.locator(f"li[data-label={label}]")


def button(board, name):
    return board.get_by_role("button", name=name, exact=True)


def expect_order(board, labels):
    expect(board.locator("ol .hk-grip")).to_have_text(labels.split())


def point(locator, down=0.5):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] * down


def drag(board, label, target, down=0.5):
    mouse = board.page.mouse
    mouse.move(*point(step(board, label).locator(".hk-says")))
    mouse.down()
    mouse.move(*point(target, down), steps=3)
    mouse.up()


def test_a_proof_is_dragged_together_copied_and_passes(lab):
    board = show(lab, 'proof_builder("stays_ahead_proof")')
    expect(step(board, "I").locator("sub").first).to_have_text("i+1")
    for label in "CIGAEHD":
        drag(board, label, board.locator(".hk-drop"))
    drag(board, "B", step(board, "C"), down=0.2)
    expect_order(board, "B C I G A E H D")

    button(board, "Check").click()
    expect(board.locator(".hk-bad")).to_have_attribute("data-label", "G")
    expect(step(board, "G")).to_contain_text("can end first and still be longer")
    expect(step(board, "G").get_by_role("img")).to_be_visible()

    drag(board, "G", board.locator(".hk-pool"))
    expect(board.locator(".hk-bad")).to_have_count(0)
    drag(board, "B", step(board, "E"), down=0.8)
    drag(board, "D", board.locator(".hk-claim"))  # neither list, so nothing moves
    expect_order(board, "C I A E B H D")
    button(board, "Check").click()
    expect(board.locator(".hk-verdict")).to_have_text("That is a proof.")

    button(board, "Copy answer line").click()
    expect(button(board, "Copied")).to_be_visible()
    run_cell(lab, "answer", lab.evaluate("navigator.clipboard.readText()"))
    checked = run_cell(lab, "check", 'check("stays_ahead_proof", stays_ahead_proof)')
    expect(checked).to_contain_text("stays_ahead_proof is right")
    expect(board).to_contain_text("This is what your answer cell holds.")


def test_a_proof_is_put_together_by_keyboard_alone(lab):
    board, keys = show(lab, 'proof_builder("induction_proof")'), lab.keyboard
    spoken = board.get_by_role("status")
    button(board, "Add step A").focus()
    for key in ["Enter", "ArrowDown", "ArrowDown", "ArrowDown", "Enter"]:
        keys.press(key)
    expect(spoken).to_have_text("E is step 2 of 2.")
    expect(button(board, "Add step F")).to_be_focused()
    keys.type("hclnbmjdiop")
    keys.press("Tab")
    expect(button(board, "Move step A up")).to_be_focused()
    for key in [*["ArrowDown"] * 10, "Delete", "Shift+ArrowUp"]:
        keys.press(key)
    expect_order(board, "A E H C L N B M J O D P")
    expect(button(board, "Move step O up")).to_be_focused()

    for key in ["Tab", "Tab", "Tab", "Enter"]:
        keys.press(key)
    expect(spoken).to_contain_text("(O) inside a supposition, but P needs it outside")
    for key in ["Shift+Tab", "Shift+Tab", "Enter", "Tab", "Tab", "Enter"]:
        keys.press(key)
    expect(spoken).to_have_text("That is a proof.")
    expect_order(board, "A E H C L N B M J D O P")

    left = {x: step(board, x).locator(".hk-card").bounding_box()["x"] for x in "ABMDOP"}
    assert left["O"] == left["P"] < left["A"] == left["B"] < left["M"] == left["D"]
    expect(step(board, "D")).to_contain_text("Closes the supposition.")
    assert lab.evaluate(f"{PANEL}.content.widgets.map(cell => cell.model.type)") == ["code"] * 4


def test_the_board_follows_the_answer_cell_but_keeps_unsaved_work(lab):
    board = show(lab, 'proof_builder("spacing_proof")')
    run_cell(lab, "answer", 'spacing_proof = "b, m, a"')
    expect_order(board, "B M A")
    step(board, "N").locator(".hk-says").click()
    run_cell(lab, "answer", 'spacing_proof = "E I"')
    expect_order(board, "B M A N")
    button(board, "Go back to my answer").click()
    expect_order(board, "E I")
    button(board, "Clear").click()
    button(board, "Undo").click()
    button(board, "Undo").click()
    expect_order(board, "B M A N")
    expect_order(show(lab, 'proof_builder("spacing_proof")'), "E I")


def test_a_finger_reorders_steps_on_a_tablet(lab):
    lab.set_viewport_size({"width": 768, "height": 1500})
    board = show(lab, 'proof_builder("full_tree_proof", "E M L")')
    device = lab.context.new_cdp_session(lab)
    device.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(kind, *points):
        touches = [{"x": x, "y": y} for x, y in points]
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    step(board, "E").scroll_into_view_if_needed()
    touch("touchStart", point(step(board, "L").locator(".hk-grip")))
    touch("touchMove", point(step(board, "M"), down=0.9))
    touch("touchMove", point(step(board, "M"), down=0.1))
    touch("touchEnd")
    expect_order(board, "E L M")
    touch("touchStart", point(step(board, "B").locator(".hk-says")))
    touch("touchEnd")
    expect_order(board, "E L M B")
    assert board.evaluate("e => e.scrollWidth <= e.clientWidth")
    device.send("Emulation.setTouchEmulationEnabled", {"enabled": False})
    lab.set_viewport_size({"width": 1200, "height": 1500})


def test_a_drag_scrolls_a_short_window_and_escape_calls_it_off(lab):
    lab.set_viewport_size({"width": 768, "height": 600})
    board = show(lab, 'proof_builder("siblings_proof")')
    step(board, "A").hover()
    drop = board.locator(".hk-drop").element_handle()
    reached = "drop => drop.getBoundingClientRect().top < innerHeight"  # or scrolled past
    assert not lab.evaluate(reached, drop)
    lab.mouse.down()
    lab.mouse.move(400, 590, steps=3)
    expect(board.locator(".hk-ghost")).to_have_count(1)
    lab.wait_for_function(reached, arg=drop)
    lab.keyboard.press("Escape")
    expect(board.locator(".hk-ghost")).to_have_count(0)
    board.locator(".hk-drop").hover()
    lab.mouse.up()
    expect_order(board, "")
    lab.set_viewport_size({"width": 1200, "height": 1500})


def test_a_blind_board_has_no_check_and_no_indentation(lab):
    blind = """
from huffkit.proofs.declared import declaration
from huffkit.proofs.pool import blind_key
from huffkit.widgets import proof_board

proof_board.declaration = lambda name: blind_key(declaration(name))
proof_builder("induction_proof", "A E M")
"""
    board = show(lab, blind)
    button(board, "Add step F").click()
    expect_order(board, "A E M F")
    expect(button(board, "Check")).to_have_count(0)
    expect(board.locator(".hk-bars span")).to_have_count(0)
    run_cell(lab, "answer", "proof_board.declaration = declaration")


def test_the_pool_is_listed_where_jupyterlab_lacks_anywidget(lab):
    lab.evaluate(f"{PANEL}.context.save()")
    lab.route("**/extensions/anywidget/**", lambda route: route.abort())
    lab.reload()
    lab.wait_for_function(f"window.jupyterapp && {PANEL}?.sessionContext?.session?.kernel")
    still = run_cell(lab, "builder", 'proof_builder("spacing_proof")').locator(".hk-proof-still")
    expect(still.get_by_text("Clusters of Z are components")).to_be_visible()
