"""Recalculate the property columns of the Indian beams and channels that are listed by their dimensions.

Run `python -m scripts.build_section_properties` after changing a dimension. The results are stored because calculating
them would slow every start of the program. A test checks them against the outlines.
"""

import csv

from apps.catalogues.tables.files import DATA, rows
from apps.catalogues.tables.is_sizes import FLANGED_FILES, PROPERTY_COLUMNS, calculated, dimensions_of


def main() -> None:
    for name, shape in FLANGED_FILES.items():
        table = rows(name)
        for row in table:
            section = calculated(dimensions_of(row, shape))
            row.update({column: f"{getattr(section, field):.6g}" for field, column in PROPERTY_COLUMNS.items()})
        with (DATA / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(table[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(table)


if __name__ == "__main__":
    main()
