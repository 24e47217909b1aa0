"""The applicant and the contact on a printed Main Form.

A scan often puts a value before its label, so a value with a shape of its own is found by shape.
"""

import re

from filings.imports.readers.cells import Cells
from filings.imports.readers.drafts import Draft
from filings.imports.readers.printed.printout import Passage, one_line
from filings.imports.readers.problems import quoted

_LABEL = (
    r"\b(Phone Number|Fax Number|DBA Name|Name|Street|E-? ?Mail|City|State|Country|Zip ?code"
    r"|Attention|Company|Relationship|Contact Title):|\b(DBA)(?= Fax Number)"
)
_PATHS = {"phonenumber": "phone", "faxnumber": "fax", "dbaname": "dba_name", "zipcode": "zip"}
PHONE = r"(?:\+?1[-.]?)?\(?\d{3}\)?[-. ]{0,2}\d{3}[-. ]{0,2}\d{4}(?!\d)(?: ?x\d{1,5})?"
_SHAPES = {
    "phone": PHONE,
    "fax": PHONE,
    "email": r"[^\s@]{1,64}@[^\s@]{1,100}",
    "zip": r"\b\d{5}(?: ?- ?\d{4})?",
    "state": r"\b[A-Z]{2}\b",
}
# A value, the label that it strays under, and how it is known there.
_STRAYS = (
    ("country", "state", r"\bUSA?\b"),
    ("state", "city", r"^[A-Z]{2}(?= )|(?<= )[A-Z]{2}$"),
    ("relationship", "attention", r"(Legal Counsel|Engineer|Same|Other)$"),
    ("street", "fax", r"(?<=\d{4} )[^x].{3,}"),
    ("street_2", "email", r"(?<= )\S.*"),
)
_BLANK = re.compile(r"\[[^\]]*(removed|redacted)\]|^[-_ ]+$", re.IGNORECASE)
_CONTACT = r"(?:9-16\. )?Name of Contact Representative"
_END = r"CLASSIFICATION OF FILING|\b17\. |RENEWAL INFORMATION"
_LONGEST_BLOCK = 1_500


def read_parties(cells: Cells, whole: Passage, draft: Draft) -> None:
    blocks = {
        "applicant": whole.after(r"Legal Name of ?Applicant").until(_CONTACT),
        "contact": whole.after(_CONTACT),
    }
    for party, block in blocks.items():
        block = block.part(end=min(block.end, block.start + _LONGEST_BLOCK)).until(_END)
        texts = _labeled_texts(block)
        _return_strays(cells, block, party, texts)
        for path, shape in _SHAPES.items():
            text = texts.get(path, "")
            match = re.search(shape, text)
            found = match[0] if match else ""
            texts[path] = found.replace("- ", "-")
            if rest := text.replace(found, "").strip(" -"):
                message = f"{quoted(rest)} could not be read as the {party}'s {path}."
                cells.log.warn(block.line, party.title(), message)
        asked = draft.kind.model_fields[party].default.__pydantic_fields__
        cells.fill(draft, block.line, {f"{party}.{p}": t for p, t in texts.items() if p in asked})
        if missing := [path for path in ("name", "street", "city") if not texts.get(path)]:
            line = block.line if block.text else None
            cells.log.warn(line, party.title(), f"Not found: {', '.join(missing)}.")
    if frn := whole.find(r"(?:APPLICANT \(FRN\)|(?<!PAYER\s)\bFRN:) ?(\d{10})\b"):
        cells.fill(draft, whole.line_of(frn), {"applicant.frn": frn[1]})
    else:
        cells.log.warn(None, "Applicant", "No FRN was found. The Main Form does not print it.")


def _labeled_texts(block: Passage) -> dict[str, str]:
    texts: dict[str, str] = {}
    for label, value in block.cut_at(block.find_all(_LABEL)):
        name = re.sub(r"[\s-]", "", (label[1] or "").lower())
        # Where DBA Name wraps, its second word looks like a label of its own.
        path = "dba_name" if name == "name" and "name" in texts else _PATHS.get(name, name)
        texts.setdefault(path, _BLANK.sub("", one_line(value.text)).strip())
    return texts


def _return_strays(cells: Cells, block: Passage, party: str, texts: dict[str, str]) -> None:
    for path, neighbor, pattern in _STRAYS:
        if not texts.get(path) and (match := re.search(pattern, texts.get(neighbor, ""))):
            texts[path] = match[0]
            texts[neighbor] = (match.string[: match.start()] + match.string[match.end() :]).strip()
            name = path.replace("_2", "'s second line")
            message = f"{quoted(match[0])} is not beside its label, and was taken for the {name}."
            cells.log.warn(block.line, party.title(), message)
