"""Units of wear and of running time."""

MILLIMETRES = {"mm": 1.0, "µm": 0.001, "in": 25.4}

_SPELLINGS = {
    "mm": ("mm", "мм", "millimeter", "millimeters", "millimetre", "millimetres",
           "миллиметры", "миллиметрах"),
    "µm": ("μm", "um", "мкм", "micron", "microns", "micrometer", "micrometers", "micrometre",
           "micrometres", "микрон", "микроны", "микронах", "микрометрах"),
    "in": ("in", "inch", "inches", '"', "дюйм", "дюймы", "дюймах"),
}  # fmt: skip
_CANONICAL = {word: unit for unit, words in _SPELLINGS.items() for word in words}


def length_unit(text: str) -> str | None:
    """The key of `MILLIMETRES` that `text` spells, if it spells one."""
    return _CANONICAL.get(text.strip().casefold())


def length_factor(source: str, target: str) -> float:
    """What a length in `source` is multiplied by to be in `target`."""
    return MILLIMETRES[source] / MILLIMETRES[target]


# What is counted along the time axis. Months and years have no fixed length in hours.
_TIME_SPELLINGS = {
    "h": "h hr hrs hour hours ч час часа часы часов часах std stunden",
    "min": "min mins minute minutes мин минут минуты минутах",
    "s": "s sec secs second seconds с сек секунд секунды секундах",
    "days": "d day days сут сутки суток сутках дн дни дня дней днях tage",
    "weeks": "wk week weeks нед недели недель",
    "months": "month months мес месяц месяца месяцы месяцев",
    "years": "yr yrs year years год года годы лет",
    "engine hours": "моточас моточасы моточасов моточасах мч",
    "cycles": "cyc cycle cycles цикл цикла циклы циклов циклах zyklen",
    "revolutions": "rev revs revolution revolutions об обороты оборотов",
    "m": "m metres meters м",
    "km": "km kilometres kilometers км",
    "miles": "mi mile miles миль мили",
}
TIME_WORDS = {word: unit for unit, words in _TIME_SPELLINGS.items() for word in words.split()}
LENGTH_WORDS = tuple(_CANONICAL)
MULTIPLES = {"thousand": 1e3, "million": 1e6}
_TIME_SIZES = {
    "s": ("s", 1.0), "min": ("s", 60.0), "h": ("s", 3600.0), "days": ("s", 86400.0),
    "weeks": ("s", 604800.0), "years": ("months", 12.0), "km": ("m", 1000.0),
    "miles": ("m", 1609.344),
}  # fmt: skip


def time_unit(text: str) -> str | None:
    """The usual name of the unit of time, distance or cycles that `text` spells, if any."""
    return TIME_WORDS.get(text.strip().rstrip(".").casefold())


def conversion(source: str, target: str) -> float | None:
    """What a value in `source` is multiplied by to be in `target`; None if nothing says."""
    if source in MILLIMETRES and target in MILLIMETRES:
        return length_factor(source, target)
    (source_base, source_size), (target_base, target_size) = _size(source), _size(target)
    return source_size / target_size if source_base == target_base else None


def _size(unit: str) -> tuple[str, float]:
    multiple, _, rest = unit.partition(" ")
    if multiple in MULTIPLES and rest:
        base, size = _TIME_SIZES.get(rest, (rest, 1.0))
        return base, size * MULTIPLES[multiple]
    return _TIME_SIZES.get(unit, (unit, 1.0))
