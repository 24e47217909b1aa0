"""A station's facilities, whether licensed or proposed."""

from typing import Annotated

from pydantic import Field

from stations.document.base import Part, ask
from stations.document.site import Site

Sites = Annotated[tuple[Site, ...], Field(max_length=500)]


class Facilities(Part):
    sites: Sites = ask("Sites", "", default=())
