"""Takes over models whose tables the calculations app created. No table changes."""

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('calculations', '0006_move_jobs_and_packages'),
        ('jobs', '0001_initial'),
        ('projects', '0002_building_at'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.SeparateDatabaseAndState(state_operations=[
            migrations.CreateModel(
                name='Package',
                fields=[
                    ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                    ('title', models.TextField()),
                    ('description', models.TextField(blank=True)),
                    ('made_by_name', models.TextField()),
                    ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                    ('pages', models.PositiveIntegerField(default=0)),
                    ('imported', models.BooleanField(default=False)),
                    ('job', models.OneToOneField(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='package', to='jobs.job')),
                    ('made_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                    ('project', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='packages', to='projects.project')),
                ],
                options={
                    'db_table': 'calculations_package',
                },
            ),
            migrations.CreateModel(
                name='PackagePdf',
                fields=[
                    ('package', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, primary_key=True, related_name='pdf', serialize=False, to='submittals.package')),
                    ('content', models.BinaryField()),
                ],
                options={
                    'db_table': 'calculations_packagepdf',
                },
            ),
            migrations.CreateModel(
                name='CachedPdf',
                fields=[
                    ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                    ('summary', models.BooleanField(default=False)),
                    ('frozen', models.BooleanField(default=False)),
                    ('fingerprint', models.CharField(max_length=64)),
                    ('rendered_at', models.DateTimeField(default=django.utils.timezone.now)),
                    ('content', models.BinaryField()),
                    ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='pdfs', to='calculations.revision')),
                ],
                options={
                    'db_table': 'calculations_keptpdf',
                    'indexes': [models.Index(fields=['frozen', 'rendered_at'], name='pdf_by_age')],
                    'constraints': [models.UniqueConstraint(fields=('revision', 'summary'), name='one_pdf_of_each_kind')],
                },
            ),
            migrations.CreateModel(
                name='PackageItem',
                fields=[
                    ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                    ('position', models.PositiveIntegerField()),
                    ('printing', models.CharField(choices=[('full', 'Full sheet'), ('summary', 'One-page summary'), ('row', 'Schedule row only')], max_length=10)),
                    ('group', models.TextField(blank=True)),
                    ('standing', models.TextField()),
                    ('package', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='items', to='submittals.package')),
                    ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='calculations.revision')),
                ],
                options={
                    'db_table': 'calculations_packageitem',
                    'ordering': ['position'],
                    'constraints': [models.UniqueConstraint(fields=('package', 'position'), name='package_position_once')],
                },
            ),
        ]),
    ]
