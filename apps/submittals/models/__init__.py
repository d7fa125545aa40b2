from apps.submittals.models.appendices import (
    MAX_APPENDIX_TITLE_LENGTH,
    MAX_BASIS_LENGTH,
    Appendix,
    AppendixPdf,
    DesignBasis,
)
from apps.submittals.models.packages import CachedPdf, Package, PackageAppendix, PackageItem, PackagePdf, Printing
from apps.submittals.models.reviews import MAX_COMMENT_LENGTH, EntryKind, Review, ReviewEntry, ReviewState

__all__ = [
    "MAX_APPENDIX_TITLE_LENGTH",
    "MAX_BASIS_LENGTH",
    "MAX_COMMENT_LENGTH",
    "Appendix",
    "AppendixPdf",
    "CachedPdf",
    "DesignBasis",
    "EntryKind",
    "Package",
    "PackageAppendix",
    "PackageItem",
    "PackagePdf",
    "Printing",
    "Review",
    "ReviewEntry",
    "ReviewState",
]
