from dataclasses import replace
from xml.etree import ElementTree

import pytest

from problemgen.render import html
from problemgen.render.html import write_html
from tests.render.samples import IMAGE_NAME, STUDENTS, first_order, pictured, record_of, sample_record


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("html")
    assert write_html(sample_record([*STUDENTS, ("../<b>", "<script>x</script>"), None]), folder) == []
    return folder / "html"


def read(path):
    return ElementTree.fromstring(path.read_text(encoding="utf-8"))


def test_the_index_leads_to_every_page(site):
    links = {site / link.get("href") for link in read(site / "index.html").iter("a")}
    assert links == set(site.glob("*/*.html"))
    assert len(links) == 10


def test_pages_need_nothing_else_and_run_nothing(site):
    for path in site.glob("*/*.html"):
        for element in read(path).iter():
            assert element.tag not in ("script", "link")
            assert element.get("href", element.get("src", "#")).startswith(("#", "data:"))


def test_a_sheet_holds_no_answer_and_no_way_to_its_key(site):
    sheet, key = ((site / kind / "s001.html").read_text(encoding="utf-8") for kind in ("sheets", "keys"))
    for secret in ("0.1429", "real axis", "peak marked"):
        assert secret in key
        assert secret not in sheet
    assert "keys/" not in sheet
    assert "index.html" not in sheet


def test_names_are_shown_as_typed(site):
    assert "O'Test, Zoë & Co_#3" in "".join(read(site / "sheets" / "s003.html").itertext())


def test_a_large_image_for_the_key_is_not_put_with_the_sheets(tmp_path, monkeypatch):
    monkeypatch.setattr(html, "_LARGEST_EMBEDDED", 10)
    record = record_of(lambda place: (pictured(),))
    for_key = {name: replace(each, figures=(), key_figures=each.figures) for name, each in record.variants.items()}
    write_html(replace(record, variants=for_key), tmp_path)
    assert list(tmp_path.rglob("*.png")) == [tmp_path / "html" / "keys" / "images" / IMAGE_NAME]


def test_math_that_a_browser_cannot_set_is_reported(tmp_path):
    variant = replace(first_order(7), statement=r"$\SI{3}{m}$")
    (warning,) = write_html(record_of(lambda place: (variant,)), tmp_path)
    assert warning.startswith(r"problem 'first-order': a browser cannot set $\SI{3}{m}$")


@pytest.mark.browser
def test_a_screen_reader_finds_headings_figures_and_boxes(site, page):
    page.goto((site / "sheets" / "s001.html").as_uri())
    assert page.get_by_role("heading", name="Part 1a").count() == 1
    assert page.get_by_role("textbox", name="Answer to 1a, in s").count() == 1
    assert page.get_by_role("img", name="A plant in a unity feedback loop.").count() == 1
    assert page.get_by_role("radio", name="B underdamped").count() == 1


@pytest.mark.browser
@pytest.mark.parametrize("kind", ["sheets", "keys"])
def test_pages_fit_a_phone(site, page, kind):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto((site / kind / "s001.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
