from secrets import token_hex
from typing import Any

from axes.utils import reset as lift_lockout
from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from apps.accounts.people import normal_username

BAD_INPUT = 2


class Command(BaseCommand):
    help = "Give an account a random password, print it, and unlock it if it is locked."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, username: str, **options: Any) -> None:
        accounts = {user.username: user for user in User.objects.order_by("username")}
        if not accounts:
            raise CommandError("There are no accounts. `serve` prints a link for the first.", returncode=BAD_INPUT)
        user = accounts.get(normal_username(username))
        if user is None:
            raise CommandError(f"No account is called {username!r}. Try: {', '.join(accounts)}.", returncode=BAD_INPUT)
        if not user.is_active:
            raise CommandError(f"{user} is disabled. An administrator can enable the account.", returncode=BAD_INPUT)
        password = "-".join(token_hex(2) for _ in range(5))
        user.set_password(password)
        user.save(update_fields=["password"])
        lift_lockout(username=user.username)
        self.stdout.write(f"The password of {user} is: {password}\nSign in with it, then choose your own.")
