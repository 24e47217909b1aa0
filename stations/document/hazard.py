"""What a radiation hazard study needs beyond Schedule B."""

from typing import Annotated

from stations.document.base import Choice, Part, ask
from stations.document.types import Distinct, Number, Text


class Mounting(Choice):
    GROUND = "ground", "On the ground"
    ROOF = "roof", "On a building's roof"
    TOWER = "tower", "On a tower or pole"
    VEHICLE_ROOF = "vehicle_roof", "On a vehicle's roof"


class Measure(Choice):
    FENCE = "fence", "A fence keeps the public out"
    RESTRICTED_ACCESS = "restricted_access", "Only authorized people can reach the antenna"
    WARNING_SIGNS = "warning_signs", "Warning signs are posted"
    OFF_FOR_MAINTENANCE = "off_for_maintenance", "The transmitter is off during maintenance"
    CLEAR_BEAM_PATH = "clear_beam_path", "The beam is kept clear of people and buildings"
    TRAINED_OPERATORS = "trained_operators", "Operators are trained in RF safety"


class Hazard(Part):
    frequency_mhz: Number = ask(
        "Study frequency", "Leave empty to use the frequency of the transmit gain.", "MHz"
    )
    efficiency: Number = ask(
        "Aperture efficiency", "A fraction such as 0.65. Leave empty to derive it from the gain."
    )
    subreflector_diameter_m: Number = ask(
        "Subreflector diameter", "For a dish with a second, smaller reflector.", "m"
    )
    feed_diameter_m: Number = ask("Feed diameter", "For a dish with no subreflector.", "m")
    amplifier_power_w: Number = ask("Amplifier power", "Its rated output, before line loss.", "W")
    line_loss_db: Number = ask("Line loss", "Between the amplifier and the antenna flange.", "dB")
    centerline_agl_m: Number = ask(
        "Height of the antenna's center", "Above the ground that people stand on.", "m"
    )
    clearance_height_m: Number = ask(
        "Height to keep clear", "Of a person or building in front. Leave empty for 2 m.", "m"
    )
    mounting: Mounting | None = ask("Mounting", "Where the antenna stands.")
    measures: Annotated[tuple[Measure, ...], Distinct] = ask(
        "Safety measures", "The study commits the applicant to these and no others.", default=()
    )
    preparer_name: Text = ask("Study prepared by", "Printed under a line left for a signature.")
    preparer_title: Text = ask("Preparer's title", "With the firm, if it is not the applicant.")
