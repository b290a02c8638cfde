"""A sheet's code: five characters from a hash, and one that checks them."""

from __future__ import annotations

import hashlib

# No 0, 1, I, L or O, which are misread; no E, or a spreadsheet could take a code for a number.
# The length is prime, so the check catches any one wrong character and any two swapped.
ALPHABET = "23456789ABCDFGHJKMNPQRSTVWXYZ"
LENGTH = 6
_LETTERS = ALPHABET[8:]


def make_code(content: str) -> str:
    """The code for a text. Letters and a digit have fixed places, so it never looks like a word or a date."""
    number = int.from_bytes(hashlib.sha256(content.encode()).digest()[:8], "big")
    body = ""
    for choices in (_LETTERS, ALPHABET, ALPHABET[:8], _LETTERS, ALPHABET):
        number, place = divmod(number, len(choices))
        body += choices[place]
    return body + _check_character(body)


def tidy_code(typed: str) -> str:
    """A code as someone copied it, without spaces, hyphens or lower case."""
    return "".join(character for character in typed.upper() if character.isalnum())


def passes_check(code: str) -> bool:
    return len(code) == LENGTH and set(code) <= set(ALPHABET) and _check_character(code[:-1]) == code[-1]


def _check_character(body: str) -> str:
    total = sum(weight * ALPHABET.index(character) for weight, character in enumerate(body, 2))
    return ALPHABET[-total % len(ALPHABET)]
