"""Small invented files in the layouts that users bring."""

import io
import zipfile

from filings.imports.readers.layouts import read_file
from filings.imports.readers.reading import Choices

STATIONS = """\
Licensee,FRN,Call Sign,File Number,Expiration Date,Site ID,City,State,Zip,Latitude,Longitude,\
Antenna ID,Size (m),Color
"Example Media, Inc.",0001234566,E990001,SES-LIC-19990105-00011,2031-03-25,HUB,Peñuelas,PR,00624,\
18.0563,-66.7216,A1,4.5,white
"Example Media, Inc.",0001234566,E990001,SES-LIC-19990105-00011,2031-03-25,HUB,Peñuelas,PR,00624,\
18.0563,-66.7216,A2,2.4,white
Sample Radio LLC,0007654320,KA99,SES-REG-20180608-00022,2033-06-18,1,Salina,KS,67401,\
38.8403,-97.6114,1,3.7,gray
"""

NOTICE_IN_COLUMNS = """\
SES-LIC-20190304-00111     E E190001     Example Media, Inc.                    EZ
Application for Authority                                  05/01/2019 - 05/01/2034
Grant of Authority                                        Date Effective:  05/01/2019
Class of Station:     Fixed Earth Stations
Nature of Service:    Fixed Satellite Service

Replaces the station granted under
SES-LIC-20040304-00099 in the 3700-4200 MHz band.
SITE ID:      NORTH HUB
LOCATION:     10 Mill Road, Saline, Salina, KS
              38 ° 50 ' 24.00 " N LAT.              97 ° 36 ' 36.00 " W LONG.
   ANTENNA ID:    KU 1      4.5 meters     General Dish       GD 45
        14000.0000 - 14500.0000 MHz    36M0G7W    72.50 dBW    Digital video with
                                                               audio, DVB-S2
                              Page 1 of 2
        11700.0000 - 12200.0000 MHz    36M0G7W     0.00 dBW    Digital video
Points of Communication:
   NORTH HUB - PERMITTED LIST - ()
   NORTH HUB - EXAMPLESAT 2 (S9999) - (87.1 W.L.)
SES-REG-20190305-00112     E E190002     Sample Radio LLC
Registration
Class of Station:     Temporary Fixed Earth Station
Nature of Service:    Fixed Satellite Service
SITE ID:      1
LOCATION:     Various
   ANTENNA ID:    1      3.7 meters     Acme       370
        3700.0000 - 4200.0000 MHz    36M0G7W              Audio
"""

NOTICE_IN_ONE_LINE = (
    "E190001 SES- LIC- 20190304- 00111 E Date Effective: 05/ 01/ 2019 Class of Station: Fixed "
    "Earth Stations Grant of Authority Application for Authority Example Media, Inc. Nature of "
    "Service: Fixed Satellite Service 38 ° 50 ' 24.00 \" N LAT. SITE ID: HUB 10 Mill Road, Saline, "
    "Salina, KS 97 ° 36 ' 36.00 \" W LONG. LOCATION: Acme K1 4.5 meters ANTENNA ID: 4.5 Meter "
    "72.50 dBW Video, DVB-S214000.0000 - 14500.0000 MHz 36M0G7W Page 1 of 2 1 Digital video "
    "11700.0000 - 12200.0000 MHz 36M0G7W Acme C1 3.7 metersANTENNA ID: 370 RO Audio 3700.0000 - "
    "4200.0000 MHz 36M0G7W Audio 3700.0000 - 4200.0000 MHz 200KG7E Points of Communication: "
    "HUB - ALSAT - (ALSAT) E190002SES-ASG-20190305-00113 E TO: Current Licensee: Sample Radio LLC"
)

# The form's labels, with the damage that a scan does: values astray, cells cut, Cyrillic letters.
APPLICATION = """\
File Number: SES-MOD-20200102-00033
FCC 312 MAIN FORM
1-8. Legal Name of Applicant Name: Example Media, Inc. Phone Number: 785-555-0100 DBA Fax Number: \
Name: Street: 10 Mill Road E-Mail: fcc@example.com City: KS Salina State: USA Country: \
Zipcode: 67401 -Attention: 9-16. Name of Contact Representative Name: Outside Counsel
CLASSIFICATION OF FILING
(a) Call sign of station:

E990001

(b) File number:

SESLIC1999010500011
E1: Site Identifier:\tNORTH HUB\tE5. Call Sign:\tE990001
E2: Contact Name\tStation Engineer\tE6. Phone Number:\t785-555-01\t100
E3. Street:\t10 Mill Road\tE7. City:\tSalina
E4. State\tKS\tE9. Zip Code\t67401
E11. Latitude:\t38 ° 50 ' 24.0 " N
E12. Longitude:\t$97^{\\circ}36$ ' $36.0$ " W
E14. Site Elevation (AMSL):\t373.0 meters
Satellite Name: EXAMPLESAT 2 | EX-2 | 87.1 W.L. If you selected OTHER, please enter the following:

Site ID\tE28. Antenna Id\tE29. Quantity\tE30. Manufacturer\tE31. Model\tE32. Antenna Size\t\
E41/42. Gain (dBi at GHz)
NORTH HUB\tKU 1\t1\tGeneral Dish\tGD45\t4.5\t53.1 dBi at 11.95
NORTH HUB\tKU 1\t1\tGeneral Dish\tGD45\t4.5\t54.6 dBi at 14.25

E28. Antenna Id\tE33/34. Diameter\tE35. Above Ground\tE3G. ADOVE\tBuilding\tlnput\tRoof\tE40. lotal
KU 1\t0.0/0.0\t5.5\t378.5\t0.0\t200.0\t0.0\t77.6

E28. Antenna Id\tE43/44. Frequency Bands\tE45. T/R\tE46. Polarization\tE47.\tE48.\tE49.
KU 1\t11700 12200\tR\tHorizontal and Vertical\t36M0G7W\t0.0\t0.0
E50. Mod\tulation and Service\ts Digit\tal video
KU 1\t14000 14500\tТ\tLeft and Right Circular\t36М0G7W\t72.5\t32.96
E50. Modulation and Services Digital video

E28. Antenna Id\tE51. Orbit\tE52/53.\tE54/55. Arc\tE56.\tE57.\tE58.\tE59.\tE60.
KU 1\tGeostationary\t14000 14500\t60.0/143.0\t129.2\t30.5\t238.3\t25.1\t-12.5

(21) APPLICANT (FRN) 0001234566
"""


def read(content, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_file(io.BytesIO(content), "sample", Choices(**choices))


def messages(reading):
    return "\n".join(each.worded() for each in reading.log.problems + reading.log.notes)


def record(length, **fields):
    """A record of the dump. Fields are given by position, as in `_2="E990001"`."""
    return "|".join(str(fields.get(f"_{position}", "")) for position in range(length)) + "|^|\r\n"


def filing_record(key, call_sign, number, granted="", **others):
    day = granted and f"{granted} 12:00:00:000AM"
    fields = {"_0": key, "_2": f"{call_sign:10}", "_3": number, "_4": number[:3], "_12": day}
    return record(70, **{**fields, "_25": number[3:6], "_35": "FES", "_41": 7, **others})


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text.encode("cp1252") if isinstance(text, str) else text)
    return content.getvalue()


DUMP_TABLES = {
    "IBFS/main.dat": filing_record(-1, "E990001", "SESLIC1999010500011", "Mar  5 1999")
    + filing_record(2, "E990001", "SESMOD2010010500012", "Mar  5 2010")
    + filing_record(
        *(3, "E990001", "SESRWL2016010500013", "Mar  5 2016"),
        _17="Mar 25 2031 11:02:47:920AM",
        _40="Renewal | with a bar\r\nand a line break",
    )
    + filing_record(4, "E990001", "SESMOD2020010500014", _14="Jun  1 2020 12:00:00:000AM")
    + filing_record(5, "E990001", "SESSTA2021010500015", "Jan  8 2021")
    + filing_record(6, "KA99", "SESREG2018060800022", _41=8, _61="0007654320")
    + filing_record(7, "S9999", "SATLOA2018060800001", "Jan  8 2019"),
    "IBFS/address.dat": record(13, _0=7, _2="Example Media, Inc.", _6="Peñuelas", _12="0001234566")
    + record(13, _0=8, _2="Sample Radio LLC"),
    "IBFS/site.dat": record(30, _0=10, _1=-1, _2="OLD")
    + record(30, _0=12, _1=4, _2="DISMISSED")
    + "11|2|HUB||||||||||373|38|50|24|N|97|36|36|W|83|||N|Y|X|N|N|N|^|\r\n",
    "IBFS/anten.dat": "20|A1|11|4.5|0|0||5.5|378.5||Acme|200|77.599999999999994|K45|1|||^|\r\n",
    "IBFS/ant_gain.dat": "1|20|54.600000000000001|00000014.25000000|^|\r\n",
    "IBFS/freq.dat": "30|20|Z|||36000F9|00003700.00000000|00004200.00000000|R|||||^|\r\n"
    "31|20|H|72.5|32.899999999999999|36M0G7W|00014000.00000000|00014500.00000000|T|Video||^|\r\n",
    "IBFS/freq_coord.dat": "40|20|129|238|30|25|00014000.0|00014500.0|-12.5|60|143|W|W|G|^|\r\n",
    "IBFS/ptcomm.dat": "1|11|238|^|\r\n2|11|500|^|\r\n",
    "IBFS/space_sta.dat": "238|PERMITTED LIST| | |List|| |^|\r\n"
    + "500|EXAMPLESAT 2|EX-2|87.1 W.L.||||^|\r\n" * 2,
}
