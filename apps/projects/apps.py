from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "apps.projects"

    def ready(self) -> None:
        from apps.catalogues.usual_catalogue import usual_standard_wanted
        from apps.projects.creating import usual_standard

        usual_standard_wanted.connect(usual_standard)
