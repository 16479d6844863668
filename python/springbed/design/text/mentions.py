"""Finding units among other words, as in a heading, a title or a footnote."""

import functools
import re

from springbed.design.text.spellings import bare_unit, is_unit

UNIT_WORD = r"(?:units?|uom|einheit|unité|unidad)"
QUANTITY = re.compile(
    r"(?:load|force|shear|uplift|prestress|reaction|moment|size|dimension|length|geometry|width"
    r"|diameter|depth|thickness|spacing|position|stress|pressure|strength|modul(?:us|i)|stiffness"
    r"|value)(?:e?s)?",
    re.IGNORECASE,
)

# Units that are no words or names, as "Foot" and "MN" are.
_UNMISTAKABLE = re.compile(
    r"(?i:kn(?:[cm]?m)?|kips?|klbs?|lb[sf]?|mm|[kmg]pa|[pk]s[if]|pc[if]|tonnes|tons)|cm|ft"
)
_THOUSANDS = re.compile(r"(?:\bin |\(|\[|[x×] ?)(?:1,?000s?|thousands)(?: of)? *([a-z]+)", re.I)


@functools.lru_cache(256)
def units_mentioned(text: str) -> tuple[str, ...]:
    """Of "Loads (kips)" or "All sizes in mm", but not of "38 mm" or "Tower 4 (N)"."""
    text = re.sub(r"\bmetric ton", "tonne", text[:500], flags=re.IGNORECASE)
    found = [f"10^3 {unit}" for unit in _THOUSANDS.findall(text) if is_unit(unit)]
    text = _THOUSANDS.sub("", text)
    for bracketed in re.findall(r"[\[(]([^][()]+)[])]", text):
        is_initials = len(bracketed) <= 2 and bracketed.isupper()
        if not is_initials or QUANTITY.search(text) or text.index(bracketed) < 5:
            found += filter(None, [bare_unit(bracketed)])
    for word in re.finditer(r"[^\s,;:=()\[\]*†—_]+", text):
        before, whole = text[: word.start()], word[0].rstrip(".")
        if re.search(r"(?<!\w)[\d.,]*\d $", before[-20:]) and not re.search(
            r"(?i)note \d+ $", before[-20:]
        ):
            continue  # the unit of that number
        is_announced = re.search(rf"\b(?:in|{UNIT_WORD})\W+$", before[-12:], re.IGNORECASE)
        parts = re.findall(r"[^\W\d]+", whole) if whole[:1].isalpha() else []
        sure = [part for part in parts if _UNMISTAKABLE.fullmatch(part)]
        if not is_unit(whole):
            found += sure
        elif is_announced or sure or re.search(r"/\w\w", whole):
            found += [whole, *(parts if "-" in whole and "/" not in whole else [])]  # a system
    return tuple(dict.fromkeys(unit for unit in found if is_unit(unit)))
