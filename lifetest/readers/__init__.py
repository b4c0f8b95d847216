"""Files to readings, in four stages.

1. Decode: `sources` opens text (`decoding`, `splitting`), `workbooks` and `frames` as sheets.
2. Find the table: `tables`, with `blocks` and `header_rows`.
3. Assign roles: `layouts` and `life_roles`, with `headers` and `roles`; `rows` drops summaries.
4. Parse numbers: `readings` and `lives`, with `numbers` and `quantities`.

The words that they know are in `vocabulary`.
"""

from lifetest.readers.forms import column_names, template
from lifetest.readers.limits import MAX_BYTES
from lifetest.readers.lives import read_lives
from lifetest.readers.numbers import DecimalMark
from lifetest.readers.wear import Layout, read_wear

__all__ = [
    "MAX_BYTES",
    "DecimalMark",
    "Layout",
    "column_names",
    "read_lives",
    "read_wear",
    "template",
]
