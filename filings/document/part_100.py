"""The questions that Part 100 adds. Owners, officers and the ownership diagram are an exhibit."""

from stations.document.base import Choice, Part, ask
from stations.document.types import Number, Phone, Text, YesNo


class Part100Class(Choice):
    """47 CFR 100.120(b)(1)."""

    IMMOVABLE = "immovable", "Immovable: stays at one place"
    USER_TERMINAL = "user_terminal", "User terminal: a VSAT or a transportable"
    IN_MOTION = "in_motion", "In motion: on a moving vehicle, vessel or aircraft"
    MOBILE = "mobile", "Mobile: in the mobile-satellite service"


class ShutoffContact(Part):
    name: Text = ask(
        "Round-the-clock contact",
        "Someone in the United States, always reachable, who can stop transmission.",
    )
    address: Text = ask("Round-the-clock contact's address", "In the United States.")
    phone: Phone = ask("Round-the-clock phone", "Answered at all hours, all year.")
    email: Text = ask("Round-the-clock email", "Read at all hours, all year.")


_NO = "If No, attach a waiver request or a justification."
CANNOT_BE_WAIVED = ("no_claim_to_spectrum", "accurate")


class Certifications(Part):
    no_claim_to_spectrum: YesNo = ask(
        "Does the applicant give up any claim to own the frequencies?",
        "As 47 U.S.C. 304 requires of every applicant.",
    )
    accurate: YesNo = ask(
        "Does the signer certify, under penalty of perjury, that the filing is accurate?",
        "47 CFR 100.101(a)(3) has the wording.",
    )
    lowest_power: YesNo = ask("Will the station use the least power that closes the link?", _NO)
    complies_with_rules: YesNo = ask("Will the station comply with all of the FCC's rules?", _NO)
    coordination_complete: YesNo = ask(
        "Is all required coordination complete?",
        "For a nationwide license, Yes promises to register and coordinate each site before use. "
        + _NO,
    )
    meets_technical_limits: YesNo = ask(
        "Does the station meet the limits on power, density, out-of-band and off-axis emission?",
        "They are in 47 CFR 100.270 to 100.283. " + _NO,
    )
    meets_exposure_rules: YesNo = ask(
        "Does the station meet the RF exposure rules?",
        "An immovable station may leave this unanswered. " + _NO,
    )


class Part100(Part):
    """Answers called for by 47 CFR 100.101 and 100.120."""

    station_class: Part100Class | None = ask(
        "Class under Part 100",
        "The rules do not define a user terminal; an uplink truck seems to fit it best.",
    )
    blanket_license: YesNo = ask(
        "Is this a blanket license?", "One license for many terminals of the same type."
    )
    nationwide_non_site: YesNo = ask(
        "Is this a Nationwide, Non-Site license?",
        "For immovable stations only. Each site is registered later, before it operates.",
    )
    operating_radius_km: Number = ask(
        "Operating radius", "Around the site's coordinates. Leave empty if nationwide.", "km"
    )
    out_of_band_emissions: Text = ask(
        "Out-of-band emission levels", "From the transmitter's data sheet, with their unit."
    )
    main_form_on_file: YesNo = ask(
        "Is an approved Main Form on file, and still complete and accurate?",
        "If No, attach an exhibit of the officers, the directors and the owners of 10% or more, "
        "with an ownership diagram.",
    )
    shutoff_contact: ShutoffContact = ShutoffContact()
    certifications: Certifications = Certifications()
