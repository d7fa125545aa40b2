from django.apps import AppConfig


class TransfersConfig(AppConfig):
    name = "apps.transfers"

    def ready(self) -> None:
        from apps.projects.signals import project_duplicated
        from apps.transfers.duplicating import copy_project_contents

        project_duplicated.connect(copy_project_contents)
