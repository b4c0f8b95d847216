"""Units of length, in which wear is measured."""

MILLIMETRES = {"mm": 1.0, "µm": 0.001, "in": 25.4}

_SPELLINGS = {
    "mm": ("mm", "мм", "millimeter", "millimeters", "millimetre", "millimetres"),
    "µm": ("μm", "um", "мкм", "micron", "microns", "micrometer", "micrometers", "micrometre",
           "micrometres"),
    "in": ("in", "inch", "inches", '"', "дюйм", "дюймы"),
}  # fmt: skip
_CANONICAL = {word: unit for unit, words in _SPELLINGS.items() for word in words}


def length_unit(text: str) -> str | None:
    """The key of `MILLIMETRES` that `text` spells, if it spells one."""
    return _CANONICAL.get(text.strip().casefold())


def length_factor(source: str, target: str) -> float:
    """What a length in `source` is multiplied by to be in `target`."""
    return MILLIMETRES[source] / MILLIMETRES[target]
