"""These models now belong to the jobs and submittals apps. No table changes."""

from django.db import migrations


class Migration(migrations.Migration):

    dependencies = [
        ('calculations', '0005_fill_signoff_accounts'),
        ('schedules', '0002_job_moved'),
    ]

    operations = [
        migrations.SeparateDatabaseAndState(state_operations=[
            migrations.DeleteModel(name='PackageItem'),
            migrations.DeleteModel(name='PackagePdf'),
            migrations.DeleteModel(name='Package'),
            migrations.DeleteModel(name='KeptPdf'),
            migrations.DeleteModel(name='Job'),
        ]),
    ]
