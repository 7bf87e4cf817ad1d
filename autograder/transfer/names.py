"""Comparing names that different systems have spelled in their own ways."""

import re
import unicodedata


def _words(name: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare).casefold())


def slug(name: str) -> str:
    """A name as a student id, which nbgrader uses in paths, patterns and addresses.

    >>> slug("Zoë O'Neil, Jr."), slug("王 伟")
    ('zoe_o_neil_jr', '王_伟')
    """
    return "_".join(_words(name))[:40]


def letters(name: str) -> str:
    """Only the letters and digits of a name, without case or accents.

    >>> letters("Müller, Jörg"), letters("Lab_7")
    ('mullerjorg', 'lab7')
    """
    return "".join(_words(name))


def same_person(in_download: str, in_sheet: str, garbled: bool = False) -> bool:
    """Whether two names agree, whichever part comes first. Some Moodles put a prefix on theirs.

    In a `garbled` sheet, saved in an unknown code page, only ASCII letters can be compared.

    >>> same_person("doejane", "Jane Doe"), same_person("Team A-Jane Doe", "Jane Doe")
    (True, True)
    >>> same_person("Team 12", "Team 21"), same_person("Zoë Ng", "Zo‘ Ng", garbled=True)
    (False, True)
    """
    ours, theirs = letters(in_download), letters(in_sheet)
    if not ours or re.findall(r"\d+", ours)[-1:] not in ([], re.findall(r"\d+", theirs)[-1:]):
        return _ends_with_name(in_download, in_sheet)
    if sorted(ours) == sorted(theirs) or _ends_with_name(in_download, in_sheet):
        return True
    lost_letters = garbled and ("?" in in_sheet or not in_sheet.isascii())
    return lost_letters and _ascii_letters(in_download) == _ascii_letters(in_sheet)


def _ends_with_name(longer: str, name: str) -> bool:
    words = _words(name)
    return len(words) > 1 and _words(longer)[-len(words) :] == words


def _ascii_letters(name: str) -> list[str]:
    return sorted(re.findall("[a-z]", name.lower()))
