"""Load cases, moments, coordinates and the settings of a group."""

from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('schedules', '0002_job_moved'),
    ]

    operations = [
        migrations.AddField(
            model_name='group',
            name='buckling',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='group',
            name='member_only',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='group',
            name='moments',
            field=models.CharField(blank=True, choices=[('', 'Unsaid'), ('secondary', 'Secondary'), ('z', 'Z'), ('y', 'Y')], max_length=10),
        ),
        migrations.AddField(
            model_name='group',
            name='note',
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name='import',
            name='case_kinds',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='import',
            name='earthquake_cases',
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name='import',
            name='wind_cases',
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name='member',
            name='earthquake',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='member',
            name='ends',
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name='member',
            name='moments',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='member',
            name='service_loads',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='member',
            name='wind_only',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='schedule',
            name='annex',
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name='schedule',
            name='moments',
            field=models.CharField(blank=True, choices=[('', 'Unsaid'), ('secondary', 'Secondary'), ('z', 'Z'), ('y', 'Y')], max_length=10),
        ),
        migrations.AddField(
            model_name='schedule',
            name='ties_only',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='schedule',
            name='vertical_axis',
            field=models.CharField(blank=True, max_length=1),
        ),
        migrations.AlterField(
            model_name='member',
            name='pending',
            field=models.CharField(blank=True, choices=[('', 'Nothing'), ('forces', 'Forces'), ('settings', 'Settings'), ('detail', 'Detail')], max_length=10),
        ),
    ]
