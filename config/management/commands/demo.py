import argparse
import secrets
from typing import Any

from django.db import transaction

from filings.examples import load_examples
from stations.command import Command as BoresightCommand
from stations.models import Role, User


class Command(BoresightCommand):
    help = "Load the example filings, and print sign-ins for each role with fresh passwords."

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true")

    @transaction.atomic
    def handle(self, *args: Any, **options: Any) -> None:
        licensees = [filing.licensee for filing in load_examples()]
        accounts = []
        for role in Role:
            user, _ = User.objects.get_or_create(username=f"demo-{role}", defaults={"role": role})
            password = secrets.token_urlsafe(12)
            user.set_password(password)
            user.save()
            user.licensees.add(*licensees)
            accounts.append({"role": role.value, "username": user.username, "password": password})
        if options["json"]:
            self.print_json({"accounts": accounts})
            return
        self.stdout.write("The examples are loaded. Sign in as:")
        for account in accounts:
            self.stdout.write("  {role:8} {username:14} {password}".format(**account))
