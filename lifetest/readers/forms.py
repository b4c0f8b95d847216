"""What the dashboard offers before a file is read: its headers, and a blank file to fill in."""

from lifetest.errors import InputError
from lifetest.readers.sheet import Remarks
from lifetest.readers.sources import Input, each_input, open_document
from lifetest.readers.tables import Table, find_tables


def column_names(source: Input, *, encoding: str | None = None) -> list[str]:
    """The headers of the first input's largest table, as `columns` takes them, or []."""
    try:
        document = open_document(each_input(source)[0], encoding, "auto", Remarks())
        tables = [table for sheet in document.sheets for table in find_tables(sheet)]
    except InputError:
        return []
    if not tables:
        return []
    table = max(tables, key=Table.size)
    return list(dict.fromkeys(table.name(j) for j in range(len(table.columns))))


def template() -> bytes:
    """A blank matrix of 25 holes, as CSV."""
    lines = [
        "# One row a hole. Change the times and units to yours. Leave unmeasured cells blank.",
        "# Wear in mm",
        "hole,10 h,250 h,500 h,750 h",
        *(f"{hole},,,," for hole in range(1, 26)),
    ]
    return "".join(line + "\r\n" for line in lines).encode("ascii")
