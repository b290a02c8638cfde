import re

import pytest
from playwright.sync_api import expect

import problemgen
from tests.web.using import key_of, link_of, running, secret_of, table, write

pytestmark = pytest.mark.browser

PHONE = {"width": 360, "height": 700}


@pytest.fixture
def server(folder, page):
    """Also fails on a script's error, a breach of the policy, or a request to another host."""
    faults = []
    with running(folder) as server:
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith((server.url, "data:")) or faults.append(sent.url))
        yield server
    assert faults == []


def answer(page, answers):
    for label, text in answers.items():
        if (option := page.locator(f'[type="radio"][name="{label}"][value="{text}"]')).count():
            option.check()
        else:
            page.get_by_role("textbox", name=f"Answer to {label}").fill(text)


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_whole_path_of_a_student_and_an_instructor(server, folder, page, tmp_path):
    write(folder / "serve.yaml", "attempts: 3")
    link, key = link_of(folder, "s001"), key_of(folder, "s001")
    page.set_viewport_size(PHONE)
    page.goto(link)
    assert fits(page)
    answer(page, key | {"1j": "s^2 +"})
    expect(page.locator("#reading-1f")).to_have_text(f"Read as {key['1f']} ms")
    expect(page.get_by_label("Answer to 1j")).to_have_attribute("aria-invalid", "true")
    expect(page.get_by_text("Draft saved, not submitted")).to_be_visible()
    page.reload()
    expect(page.get_by_text("14 of 14 answered")).to_be_visible()

    page.get_by_role("button", name="Submit", exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text("Cannot be read: 1j.")
    page.get_by_role("button", name="Keep working").click()
    answer(page, {"1j": "s + 1"})
    expect(page.locator("#reading-1j")).to_contain_text("Read as")
    page.get_by_role("button", name="Submit", exact=True).dblclick()
    expect(page.locator("#status")).to_contain_text("Attempt 1 of 3 was received")
    expect(page.locator(".verdict, .key")).to_have_count(0)

    page.goto(server.url)
    page.get_by_role("link", name="I am the instructor").click()
    page.get_by_label("Secret").fill(secret_of(folder))
    page.keyboard.press("Enter")
    expect(page.get_by_role("row", name="Sample Student")).to_contain_text("14 / 15")
    assert fits(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download responses").click()
    download.value.save_as(tmp_path / "web.csv")
    assert len(table(tmp_path / "web.csv")) == 1
    assert [marks.points for marks in problemgen.grade(folder, tmp_path / "web.csv").students] == [14]
    page.get_by_label("closes the quiz").check()
    page.get_by_role("button", name="Release results").click()
    expect(page.get_by_role("button", name="Withdraw results")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_label("Secret")).to_be_visible()

    page.goto(link)
    expect(page.locator("#status h2")).to_have_text("Your result 14 of 15")
    expect(page.locator(".part.wrong .working")).to_be_visible()
    assert fits(page)


def test_the_keyboard_is_enough_and_enter_never_submits_by_accident(server, folder, page):
    page.goto(link_of(folder, "s001"))
    page.get_by_label("Answer to 1b").press_sequentially("0.3\n12\n")
    expect(page.get_by_label("Answer to 1c")).to_have_value("12")
    expect(page.get_by_label("Answer to 1d")).to_be_focused()
    expect(page.get_by_label("Answer to 1c")).to_have_accessible_description(re.compile("overshoot.*Read as 12%$"))
    for _ in range(11):
        page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Submit", exact=True)).to_be_focused()
    for key in ("Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#status")).to_contain_text("was received")
    expect(page.locator("#status")).to_be_focused()


def test_a_draft_that_could_not_be_saved_survives_a_reload_and_is_dropped_once_submitted(server, folder, page):
    write(folder / "serve.yaml", "attempts: 2")
    page.goto(link_of(folder, "s001"))
    page.route("**/draft", lambda route: route.abort())
    answer(page, {"1b": "1/8"})
    expect(page.locator("#saving")).to_contain_text("Not saved yet")
    page.unroute("**/draft")
    page.reload()
    expect(page.locator("#reading-1b")).to_have_text("Read as 0.125")

    page.route("**/draft", lambda route: route.abort())
    answer(page, key_of(folder, "s001"))
    page.get_by_role("button", name="Submit", exact=True).click()
    expect(page.locator("#status")).to_contain_text("was received")
    expect(page.get_by_text("14 of 14 answered")).to_be_visible()
    assert page.evaluate("Object.values(sessionStorage)") == ["[]"]


def test_practice(server, folder, page):
    write(folder / "serve.yaml", "mode: practice")
    page.goto(link_of(folder, "s001"))
    problem = page.locator("#problem-2")
    answer(page, {"1b": "0.3", "2a": key_of(folder, "s001")["2a"], "2b": "77"})
    page.keyboard.press("Enter")
    expect(problem.locator(".verdict strong")).to_have_text(["✓ Correct.", "✗ Not right."])
    problem.get_by_role("button", name="Show the solution").click()
    expect(problem.locator(".key")).to_have_count(2)
    problem.get_by_role("button", name="Try new numbers").click()
    expect(problem).to_contain_text("Variant 2")
    expect(page.get_by_label("Answer to 2b")).to_have_value("")
    expect(page.get_by_label("Answer to 1b")).to_have_value("0.3")
