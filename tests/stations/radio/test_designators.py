import pytest

from stations.radio import designators


# The examples of 47 CFR 2.202(b).
@pytest.mark.parametrize(
    ("hertz", "code"),
    [
        (0.002, "H002"),
        (0.1, "H100"),
        (25.3, "25H3"),
        (400, "400H"),
        (2_400, "2K40"),
        (180_400, "180K"),
        (180_500, "181K"),
        (1_250_000, "1M25"),
        (202e6, "202M"),
        (5.65e9, "5G65"),
    ],
)
def test_bandwidth_codes_both_ways(hertz, code):
    assert designators.build_designator(hertz, "G7W") == f"{code}G7W"
    parsed = designators.parse_designator(f"{code}G7W")
    assert abs(parsed.bandwidth_hz - hertz) <= parsed.resolution_hz / 2


def test_rounding_can_change_the_unit():
    assert designators.bandwidth_code(999_500) == "1M00"


@pytest.mark.parametrize(("hertz", "symbols"), [(0, "G7W"), (1e12, "G7W"), (36e6, "G4W")])
def test_what_cannot_be_built(hertz, symbols):
    with pytest.raises(ValueError, match=r"bandwidth|class of emission"):
        designators.build_designator(hertz, symbols)


@pytest.mark.parametrize(
    "text", ["036MG7W", "M360G7W", "H000N0N", "36M0Z7W", "36M0G7", "36M0G7WABC"]
)
def test_what_is_not_a_designator(text):
    assert designators.parse_designator(text) is None


def test_in_words():
    assert designators.parse_designator(" 36m0g7w").in_words == (
        "36 MHz, phase modulated, several digital channels, carrying a mix of services"
    )
    assert designators.parse_designator("N0N").in_words == "an unmodulated carrier"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("2MG1W", "2M00G1W"),
        ("3.5M G7W", "3M50G7W"),
        ("1200KG7D", "1M20G7D"),
        ("36M00G7W", "36M0G7W"),
        ("1OOKNON", "100KN0N"),
        ("36 MHz QPSK", "36M0G7W"),
        ("9 MHz 16APSK", "9M00D7W"),
        ("36 MHz analog video", "36M0F8F"),
        ("QPSK", None),
    ],
)
def test_suggestions(text, meant):
    assert designators.suggest_designator(text) == meant
