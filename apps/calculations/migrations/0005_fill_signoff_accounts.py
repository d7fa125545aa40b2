from django.conf import settings
from django.db import migrations
from django.db.models import F, Q

ACCOUNTS = ("saved_by", "author", "checked_by", "issued_by")


def fill(apps, schema_editor):
    """Earlier versions stored who acted, but neither their usernames nor that a carried author was imported."""
    database = schema_editor.connection.alias
    revisions = apps.get_model("calculations", "Revision").objects.using(database)
    former_names = apps.get_model("accounts", "FormerName").objects.using(database)
    for user in apps.get_model(settings.AUTH_USER_MODEL).objects.using(database):
        for role in ACCOUNTS:
            revisions.filter(**{role: user}).update(**{f"{role}_account": user.username})
        for name in set(revisions.filter(saved_by=user).values_list("saved_by_name", flat=True)) - {user.first_name}:
            former_names.create(user=user, name=name)
    from_files = revisions.filter(imported=True).values("calculation")
    revisions.filter(author=None, calculation__in=from_files).update(author_imported=True)
    imported = Q(issue_imported=True) | Q(status="checked", check_imported=True)
    latest = revisions.filter(imported, number=F("calculation__version")).values("calculation")
    apps.get_model("calculations", "Calculation").objects.using(database).filter(pk__in=latest).update(signoff_imported=True)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0002_former_names"), ("calculations", "0004_signoff_accounts")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
