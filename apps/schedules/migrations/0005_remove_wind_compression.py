from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("schedules", "0004_fill_whole_truss")]
    operations = [migrations.RemoveField(model_name="schedule", name="wind_compression")]
