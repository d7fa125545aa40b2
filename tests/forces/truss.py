"""Every file in files/ describes this one truss, in the layout of the program that it is named after."""

import io
from pathlib import Path

from openpyxl import Workbook

from apps.forces.forces import read
from apps.forces.records import File, Options

FILES = Path(__file__).parent / "files"
# Member 1 carries 182.5 and 96.25 kN, member 2 140.75 and 151.5, member 3 -210.4 and -88.2, member 4 35.6 and -12.3.
FORCES = {"1": (182.5, 0), "2": (151.5, 0), "3": (0, 210.4), "4": (35.6, 12.3)}
LENGTHS = {"1": 3000, "2": 3000, "3": 5000, "4": 4000}


def fixture(name):
    return (FILES / name).read_bytes()


def reading_of(*contents, **options):
    encoded = [content.encode() if isinstance(content, str) else content for content in contents]
    return read([File(f"file{number}", content) for number, content in enumerate(encoded, 1)], Options(**options))


def forces_of(*contents, **options):
    return {member.id: (member.tension, member.compression) for member in reading_of(*contents, **options).members}


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


ROOF_TRUSS = Path(__file__).parent / "exports" / "roof-truss.csv"  # 33 members, in four basic load cases.
ROOF_FLAGS = ["--tension", "positive", *(f"--load={it}" for it in ("DL=dead", "LL=live", "WL+X=wind", "WL-X=wind"))]
