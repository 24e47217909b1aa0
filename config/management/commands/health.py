import argparse
import socket
import sys
from typing import Any

from config.health import state_of_parts
from stations.command import Command as BoresightCommand


class Command(BoresightCommand):
    help = (
        "Report on the database, the broker, the worker and the scheduler. Exit 1 if one is down."
    )

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument(
            "--only", choices=["worker", "beat"], help="judge just this part, on this machine"
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        if part := options["only"]:
            states = state_of_parts(host=socket.gethostname())
            states = {name: states[name] for name in ("database", "broker", part)}
        else:
            states = state_of_parts()
        if options["json"]:
            self.print_json(states)
        else:
            self.stdout.write("\n".join(f"{name}: {state}" for name, state in states.items()))
        if "down" in states.values():
            sys.exit(1)
