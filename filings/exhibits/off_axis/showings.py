"""An antenna's showings: one for each mask that any of its carriers falls under."""

from typing import NamedTuple

from filings.calculations import routine
from filings.calculations.readings import AntennaReading, Carrier
from filings.calculations.showing import MaskTest
from filings.rules import RuleSet


class Showing(NamedTuple):
    """`inputs` is each carrier with its density at the antenna's input, in the mask's unit."""

    test: MaskTest
    inputs: list[tuple[Carrier, float]]

    @property
    def input_dbw(self) -> float:
        return round(max(level for _, level in self.inputs), 2)

    @property
    def passes(self) -> bool:
        return self.test.passes(self.input_dbw)

    @property
    def title(self) -> str:
        mask = self.test.mask
        return f"{'Analog' if mask.is_analog else 'Digital'} carriers in {mask.band_name}"

    @property
    def verdict(self) -> str:
        highest, unit = self.test.highest_input_dbw, self.test.mask.unit
        if highest is None:
            return "The pattern is incomplete, so it shows nothing yet."
        verb, side = ("meets", "under") if self.passes else ("does not meet", "over")
        margin = f"{abs(highest - self.input_dbw):.2f} dB {side}"
        return (
            f"The antenna {verb} the mask. Its highest input "
            f"density is {self.input_dbw:.2f} {unit}, {margin} "
            f"the {highest:.2f} {unit} that the pattern permits."
        )

    @property
    def nonconforming_cuts(self) -> list[str]:
        """Those over the gain envelope, allowances included."""
        pairs = zip(self.test.cuts, self.test.against_envelope, strict=True)
        return [cut.name for cut, comparison in pairs if comparison.headroom_db < 0]


def showings_of(antenna: AntennaReading, rules: RuleSet) -> list[Showing]:
    inputs: dict[MaskTest, list[tuple[Carrier, float]]] = {}
    for carrier in antenna.uplinks:
        tests = routine.mask_tests(carrier, rules)
        if tests and (level := routine.input_level(carrier, rules)):
            for test in tests:
                inputs.setdefault(test, []).append((carrier, level.level_dbw))
    return [Showing(test, levels) for test, levels in inputs.items() if test.cuts]
