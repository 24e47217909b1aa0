"""What each range of frequencies may be used for. docs/checks-and-rules.md gives the sources."""

from stations.radio import bands
from stations.radio.bands import Spectrum

_NAMED = (
    bands.CONVENTIONAL_C,
    bands.EXTENDED_C,
    bands.CONVENTIONAL_KU,
    bands.EXTENDED_KU,
    bands.CONVENTIONAL_KA,
    bands.EXTENDED_KA,
    bands.UPLINK_25_GHZ,
)
PERMITTED_UPLINKS = bands.uplinks(_NAMED)
PERMITTED_DOWNLINKS = bands.downlinks(_NAMED)
PERMITTED_LIST = PERMITTED_UPLINKS | PERMITTED_DOWNLINKS

# Beyond the named bands these are unverified, so they can only prevent a warning.
FIXED_SATELLITE = PERMITTED_LIST | Spectrum(
    (4500, 4800),
    (5091, 5250),
    (6700, 7075),
    (10700, 12200),
    (12700, 13250),
    (15430, 15630),
    (17300, 20200),
    (27500, 30000),
    (37500, 42000),
    (47200, 50200),
    (50400, 52400),
    (71000, 76000),
    (81000, 86000),
)
NON_GEOSTATIONARY_FIXED_SATELLITE = FIXED_SATELLITE | Spectrum((12200, 12700))

# Ranges also used the other way, by feeder links or beacons, are left out.
DOWNLINK_ONLY = Spectrum((3600, 4200), (10700, 12700), (18100, 19300), (19700, 20200))
UPLINK_ONLY = Spectrum((5850, 6700), (13750, 14500), (24750, 25250), (27501, 29999))
BOTH_DIRECTIONS = Spectrum((6700, 7075), (17300, 17800), (19300, 19700))

VERIFIED_SHARED = Spectrum(
    (3700, 4200), (5925, 6875), (10700, 11700), (12700, 13250), (27500, 28350)
)
SHARED_WITH_TERRESTRIAL = VERIFIED_SHARED | Spectrum(
    (6875, 7075), (17700, 17800), (24750, 25250), (29100, 29250)
)
SHARING_UNVERIFIED = "That this band is shared is unverified; see 47 CFR 2.106."
SHARED_WITH_FEDERAL = Spectrum((3600, 3700), (5850, 5925), (13750, 14000))
FEDERAL_KA_DOWNLINK = Spectrum((17700, 20200))
MILLIMETER_SHARING = Spectrum((27500, 28350))

C_BAND_DOWNLINK = bands.CONVENTIONAL_C.downlink
C_BAND_CLEARED = Spectrum((3700, 4000))
SHORT_FORM_UPLINKS = Spectrum((5925, 6425), (14000, 14500), (28350, 28600), (29500, 30000))
