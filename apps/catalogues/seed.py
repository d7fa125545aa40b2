"""Load the shipped tables into the database."""

from __future__ import annotations

import hashlib
import itertools
import math
import re
from dataclasses import replace

from django.db import transaction

from apps.catalogues import spelling, tables
from apps.catalogues.models import BoltGrade, CatalogueSection, Edition, SteelGrade
from apps.catalogues.tables.files import DATA
from apps.engine import VERSION, materials
from apps.engine.standards import STANDARDS

MAX_RENAMED_STEM_LENGTH = 80


def load() -> bool:
    """Load the tables if they have changed, and return whether they had. The firm's own sections are not removed."""
    fingerprint = _fingerprint()
    if Edition.objects.filter(fingerprint=fingerprint).exists():
        return False
    with transaction.atomic():
        # The lock makes servers that start together take turns.
        edition, _ = Edition.objects.select_for_update().get_or_create(pk=1)
        if edition.fingerprint == fingerprint:
            return False
        _load_sections()
        _load_grades()
        edition.fingerprint = fingerprint
        edition.save()
    return True


def _fingerprint() -> str:
    digest = hashlib.sha256(repr((VERSION, list(STANDARDS), materials.STEEL_GRADES, materials.BOLT_GRADES)).encode())
    for path in sorted(DATA.rglob("*.csv")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _load_sections() -> None:
    CatalogueSection.objects.filter(own=False).delete()
    for row in CatalogueSection.objects.all():
        if tables.published(spelling.terms(row.name)):
            _rename_own_section(row)
    CatalogueSection.objects.bulk_create(
        CatalogueSection().set_section(each) for each in tables.listed_sections().values()
    )


def _rename_own_section(row: CatalogueSection) -> None:
    """Rename one of the firm's own sections because a newly published section has its name."""
    stem = row.name[:MAX_RENAMED_STEM_LENGTH]
    for name in itertools.chain([f"{stem} (own)"], (f"{stem} (own {n})" for n in itertools.count(2))):
        row.set_section(replace(row.section, name=name))
        if not CatalogueSection.objects.filter(key=row.key).exists():
            break
    row.entered["name"] = row.name
    row.save()


def _load_grades() -> None:
    SteelGrade.objects.all().delete()
    SteelGrade.objects.bulk_create(
        SteelGrade(
            name=grade.name,
            position=position,
            specification=grade.specification,
            units=grade.units,
            fy=[[limit if math.isfinite(limit) else None, fy] for limit, fy, _ in grade.table().bands],
            round_fy=grade.round_fy,
            fu=grade.table().bands[0].fu,
            use=grade.use,
        )
        for position, grade in enumerate(materials.STEEL_GRADES.values())
    )
    BoltGrade.objects.all().delete()
    BoltGrade.objects.bulk_create(
        BoltGrade(
            name=grade.name,
            position=position,
            specification=grade.specification,
            standard=_used_with(grade.name),
            group=grade.group,
            pretensionable=grade.pretensionable,
        )
        for position, grade in enumerate(materials.BOLT_GRADES.values())
    )


def _used_with(bolt_grade: str) -> str:
    """The standards that have this grade, without their editions."""
    names = (name for name, standard in STANDARDS.items() if bolt_grade in standard.bolt_grades)
    return ", ".join(dict.fromkeys(re.split("[:-]", name)[0] for name in names))
