"""ZIP files, refused before anything is unpacked if they would cost too much."""

import zipfile
from typing import IO

from stations.tables.table import MEGABYTE, UnreadableFile, megabytes

_MOST_MEMBERS = 2_000
_MEMBER_MARK = b"PK\x01\x02"
_ENCRYPTED = 0x1


def open_archive(file: IO[bytes], name: str, largest_unpacked: int) -> zipfile.ZipFile:
    """The stated sizes can be trusted, because zipfile never gives more than a member states."""
    file.seek(0)
    # Counted first, since opening the archive builds an object for every member.
    members = sum(chunk.count(_MEMBER_MARK) for chunk in iter(lambda: file.read(MEGABYTE), b""))
    if members > _MOST_MEMBERS:
        raise UnreadableFile(f"{name} holds more than {_MOST_MEMBERS:,} files.")
    try:
        archive = zipfile.ZipFile(file)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise UnreadableFile(f"{name} is damaged or cut short. Save or fetch it again.") from None
    if sum(member.file_size for member in archive.infolist()) > largest_unpacked:
        raise UnreadableFile(f"{name} unpacks to more than {megabytes(largest_unpacked)}.")
    for member in archive.infolist():
        if member.flag_bits & _ENCRYPTED:
            raise UnreadableFile(f"{name} is protected by a password. Save it without one.")
        # Other methods are unpacked with no bound on memory.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UnreadableFile(f"{name} is packed in an unusual way. Save it as a plain ZIP.")
    return archive
