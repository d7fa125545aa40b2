from django.apps import AppConfig


class SubmittalsConfig(AppConfig):
    name = "apps.submittals"

    def ready(self) -> None:
        from apps.calculations.signals import revisions_saved
        from apps.submittals.pdfs import cache

        revisions_saved.connect(cache.on_revisions_saved)
