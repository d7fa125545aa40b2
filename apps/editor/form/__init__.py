"""The form, as data. Its state is a flat mapping of field names to the text that was typed."""

from apps.editor.form import connection, member, options, parts, stability
from apps.editor.form.fields import Field

GROUPS = (
    member.BASIS,
    member.MEMBER,
    member.LOAD,
    stability.COMPRESSION,
    stability.BENDING,
    *connection.GROUPS,
    *parts.GROUPS,
    options.OPTIONS,
    options.NOTES,
)
FIELDS: dict[str, Field] = {field.name: field for group in GROUPS for field in group.fields}
