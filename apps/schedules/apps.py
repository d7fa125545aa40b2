from django.apps import AppConfig


class SchedulesConfig(AppConfig):
    name = "apps.schedules"

    def ready(self) -> None:
        from apps.calculations.member_status import (
            concerns_to_store_wanted,
            concerns_wanted,
            flagged_calculations_wanted,
        )
        from apps.schedules import concerns, packaging, project_file
        from apps.submittals.packages import truss_places_wanted
        from apps.transfers.signals import parts_arrived, parts_wanted

        concerns_wanted.connect(concerns.concerns_of)
        concerns_to_store_wanted.connect(concerns.concerns_to_store)
        flagged_calculations_wanted.connect(concerns.flagged_calculations)
        truss_places_wanted.connect(packaging.places_in_trusses)
        parts_wanted.connect(project_file.pack)
        parts_arrived.connect(project_file.unpack)
