from django.apps import AppConfig


class SubmittalsConfig(AppConfig):
    name = "apps.submittals"

    def ready(self) -> None:
        from apps.calculations.signals import revisions_saved
        from apps.projects.signals import project_duplicated
        from apps.submittals import appendices
        from apps.submittals.pdfs import cache

        revisions_saved.connect(cache.on_revisions_saved)
        project_duplicated.connect(appendices.copy_to_duplicate)
