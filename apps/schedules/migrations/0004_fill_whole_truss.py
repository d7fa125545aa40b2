"""Keeps the meaning of schedules from version 1.0.0, which checked only ties and had one wind mark for all members."""

from django.db import migrations


def fill(apps, schema_editor):
    apps.get_model("schedules", "Schedule").objects.update(ties_only=True)
    members = apps.get_model("schedules", "Member").objects
    members.filter(schedule__wind_compression=True, compression__gt=0).update(wind_only=True)


class Migration(migrations.Migration):
    dependencies = [("schedules", "0003_whole_truss")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
