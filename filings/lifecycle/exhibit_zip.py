"""Each exhibit as a PDF of its own, which is how ICFS takes them."""

import io
import zipfile

from filings.package.contents import EXHIBITS, sections_of
from filings.package.materials import Materials
from stations import stored_files
from stations.printing.binding import Binding, Progress, bind
from stations.printing.sections import Section


def exhibit_zip(materials: Materials, progress: Progress) -> tuple[bytes, list[str]]:
    """The ZIP and the names in it, numbered in the package's order."""
    filed = materials.filed
    owner = filed.call_sign or filed.applicant.name
    exhibits = _with_continuations(sections_of(materials, EXHIBITS))
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for number, sections in enumerate(exhibits, start=1):
            title = sections[0].title
            progress(100 * (number - 1) // len(exhibits), title)
            name = stored_files.file_name(
                f"{number:02}", (owner or "")[:30], title, extension="pdf"
            )
            footer = " · ".join(filter(None, (owner, title)))
            archive.writestr(zipfile.ZipInfo(name), bind(sections, Binding(title, footer)))
        names = archive.namelist()
    return content.getvalue(), names


def _with_continuations(sections: list[Section]) -> list[list[Section]]:
    exhibits: list[list[Section]] = []
    for section in sections:
        if section.title or not exhibits:
            exhibits.append([])
        exhibits[-1].append(section)
    return exhibits
