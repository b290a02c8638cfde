import errno
import io

import pytest
import typst

from problemgen.render.pdf_pages import join
from tests.render.pdfs import page_texts


@pytest.fixture
def pieces(tmp_path):
    for word in ("one", "two"):
        typst.compile(word.encode(), tmp_path / f"{word}.pdf", ignore_system_fonts=True)
    return [tmp_path / "one.pdf", tmp_path / "two.pdf"]


def test_pages_keep_their_order(pieces, tmp_path):
    join(pieces, tmp_path / "all.pdf")
    assert page_texts(tmp_path / "all.pdf") == ["one", "two"]


def test_a_disk_that_fills_for_a_moment_is_an_error_and_not_a_damaged_file(pieces, tmp_path, monkeypatch):
    class FullOnce(io.FileIO):
        full = True

        def write(self, content):
            if self.full:
                self.full = False
                raise OSError(errno.ENOSPC, "No space left on device")
            return super().write(content)

    typst.compile(b"#lorem(9000)", pieces[0], ignore_system_fonts=True)
    monkeypatch.setattr(io, "FileIO", FullOnce)
    with pytest.raises(OSError, match="No space"):
        join(pieces, tmp_path / "all.pdf")
