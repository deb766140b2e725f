"""What passes between the server and a rendering process."""

import dataclasses
from collections.abc import Mapping
from datetime import datetime
from typing import Any


@dataclasses.dataclass(frozen=True)
class Attachment:
    """A file embedded in the PDF. `relationship` is PDF/A-3's AFRelationship."""

    name: str
    data: bytes
    description: str
    created: datetime
    relationship: str = "Alternative"


@dataclasses.dataclass(frozen=True)
class Job:
    """`stylesheets` are paths inside the package; `<img src="image:NAME">` shows `images[NAME]`."""

    html: str
    stylesheets: tuple[str, ...] = ()
    images: Mapping[str, bytes] = dataclasses.field(default_factory=dict)
    attachments: tuple[Attachment, ...] = ()


@dataclasses.dataclass(frozen=True)
class Output:
    """`unprintable` holds the characters that no font has, which came out as empty boxes."""

    pdf: bytes
    unprintable: str = ""


@dataclasses.dataclass(frozen=True)
class Failure:
    """`code` is a catalogue key."""

    code: str
    params: Mapping[str, Any]
