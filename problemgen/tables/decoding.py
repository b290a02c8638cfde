"""From a file's bytes to its text.

A code page leaves no mark in the file, and a roster has too few accents for letter statistics. So each code page is
tried on the words that have such bytes, and the one that gives the fewest impossible words wins.
"""

from __future__ import annotations

import codecs
import re
import unicodedata
from dataclasses import dataclass
from itertools import islice

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúüªº", "áâãàçéêíóôõú", "àèéìòù", "åæøé", "åäöé", "àçèéíïòóú", "šžäöõü")
# For each code page, the letters beyond ASCII of each language that uses it. The commoner pages come first.
_LATIN = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ", "äöüß"),
    "cp1254": ("çğıi̇öşüâî",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp1258": ("ăâđêôơưàáảãạằắẳẵặầấẩẫậèéẻẽẹềếểễệìíỉĩịòóỏõọồốổỗộờớởỡợùúủũụừứửữựỳýỷỹỵ",),
    "mac_roman": _WESTERN,
}
_OTHER_SCRIPTS = {
    "cp1253": re.compile(r"[Α-Ω]?[α-ρσ-ω]*[άέήίόύώ][α-ρσ-ωϊϋ]*ς?(?<!σ)|[ΆΈΉΊΌΎΏ][α-ρσ-ω]+ς?|[α-ωΩ]"),
    "cp1255": re.compile(r"[א-ת]{2,}"),
    "cp1251": re.compile(r"[А-ЯЁЄІЇЈЉЊЋЂ]?[а-яёєіїґўјљњћђџ]+|[А-ЯЁЄІЇ]+"),
    "cp1256": re.compile(r"[ء-يپچژکگ]{2,}"),
}
# Each with the older standard inside it, which holds the characters in everyday use.
_EAST_ASIAN = {"cp949": "euc_kr", "cp932": "shift_jis", "gbk": "gb2312", "cp950": "big5"}
_EAST_ASIAN_WORDS = {
    "cp949": re.compile(r"[가-힣]+"),
    "cp932": re.compile(r"[ぁ-ー一-龥々]+"),
    "gbk": re.compile(r"[一-龥]+"),
    "cp950": re.compile(r"[一-龥]+"),
}
_PUNCTUATION = re.compile(r"[\x00-\x40\[-`{-\x7f\xa0\u3000’–—“”…·・，、。（）：]+")
_MATH = re.compile(r"(?:[A-Za-z]{0,2}[±∞°µμ²³¹½¼¾×√≈−＋－πωζτσθδΩ])+[A-Za-z]{0,3}")
_BYTE_WORD = re.compile(rb"[\x40-\xff]+")
_SAMPLE_WORDS = 400


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    encoding: str
    guessed: bool = False


def decode(content: bytes) -> Decoded:
    if encoding := _wide_encoding(content):
        return Decoded(content.decode(encoding, errors="replace"), encoding)
    encoding = "utf-8-sig" if content.startswith(codecs.BOM_UTF8) else "utf-8"
    text = content.decode(encoding, errors="surrogateescape")
    if not re.search("[\udc80-\udcff]", text):
        return Decoded(text, encoding)
    words = _sample(content)
    if encoding == "utf-8-sig" or 2 * sum(map(_is_utf8, words)) >= len(words):
        # UTF-8, with a few letters pasted in from an older file.
        strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)}
        return Decoded(text.translate(strays), encoding, guessed=True)
    pages = (*_LATIN, *_OTHER_SCRIPTS, *_EAST_ASIAN)
    page = min(pages, key=lambda page: sum(_oddness(word, page) for word in words))
    return Decoded(content.decode(page, errors="replace"), page, guessed=True)


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _sample(content: bytes) -> set[bytes]:
    words = (found[0] for found in _BYTE_WORD.finditer(content) if not found[0].isascii())
    return {word[:200] for word in islice(words, _SAMPLE_WORDS)}


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode("utf-8", errors="replace")


def _oddness(word: bytes, page: str) -> int:
    """0 for what someone might write, 1 for gibberish, and more for bytes that the code page lacks."""
    try:
        text = unicodedata.normalize("NFC", word.decode(page))
    except UnicodeDecodeError:
        return 3
    pieces = [piece for piece in _PUNCTUATION.split(text) if not piece.isascii()]
    return 0 if all(_is_math(piece) or _is_word(piece, page) for piece in pieces) else 1


def _is_math(piece: str) -> bool:
    return len(piece) <= 4 and bool(_MATH.fullmatch(piece))


def _is_word(word: str, page: str) -> bool:
    if page in _OTHER_SCRIPTS:
        return bool(_OTHER_SCRIPTS[page].fullmatch(word))
    if page in _EAST_ASIAN:
        everyday = len(word.encode(_EAST_ASIAN[page], errors="ignore")) == 2 * len(word)
        return everyday and bool(_EAST_ASIAN_WORDS[page].fullmatch(word))
    accented = [letter for letter in word if not letter.isascii()]
    if len(accented) == len(word) > 1 or (not word.isupper() and any(map(str.isupper, set(word[1:]) & {*accented}))):
        return False
    letters = set("".join(accented).lower())
    return any(letters <= set(alphabet) for alphabet in _LATIN[page])
