"""The form, as data. Its state is a flat mapping of field names to the text that was typed."""

from apps.editor.form import connection, member, parts, stability
from apps.editor.form.fields import Field

GROUPS = (
    member.BASIS,
    member.MEMBER,
    member.LOAD,
    stability.COMPRESSION,
    stability.BENDING,
    *connection.GROUPS,
    *parts.GROUPS,
    member.OPTIONS,
    member.NOTES,
)
FIELDS: dict[str, Field] = {field.name: field for group in GROUPS for field in group.fields}
