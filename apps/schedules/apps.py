from django.apps import AppConfig


class SchedulesConfig(AppConfig):
    name = "apps.schedules"

    def ready(self) -> None:
        from apps.calculations.member_status import concerns_wanted, flagged_calculations_wanted
        from apps.calculations.signals import parts_arrived, parts_wanted
        from apps.schedules import concerns, travelling

        concerns_wanted.connect(concerns.concerns_of)
        flagged_calculations_wanted.connect(concerns.flagged_calculations)
        parts_wanted.connect(travelling.pack)
        parts_arrived.connect(travelling.unpack)
