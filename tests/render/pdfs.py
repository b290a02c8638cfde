"""Reading PDFs back, for tests."""

import pypdfium2


def page_texts(pdf):
    """Each page's text, with single spaces."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def rightmost_ink(pdf):
    """The least distance, in points, between any character and the right edge of its page."""
    with pypdfium2.PdfDocument(pdf) as document:
        return min(
            page.get_width() - text.get_charbox(index)[2]
            for page in document
            for text in [page.get_textpage()]
            for index in range(text.count_chars())
        )
