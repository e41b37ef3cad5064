"""`gearcad.contact`."""

from collections.abc import Callable
from typing import Unpack

from gearcad.analysis.contact.report import Contact, loaded_contact
from gearcad.analysis.contact.spec import ContactSpec
from gearcad.api.jobs import AnyPath, job, paths_of
from gearcad.core.documenting import lists_keywords
from gearcad.parts.keywords import ContactKeywords
from gearcad.parts.part import Part


@lists_keywords(ContactSpec)
def contact(
    part: Part,
    *paths: AnyPath,
    progress: Callable[[str], None] | None = None,
    **options: Unpack[ContactKeywords],
) -> Contact:
    """A pair's pressure, stiffness, transmission error and root stresses under a `torque`.

    Plots are written as .png or .svg, and the `cycle` as .csv. With `optimize` the result's
    `pair` has the proposed relief and crowning, and a .toml gets it too. `progress` is told of
    each stage.
    """
    with job(ContactSpec, part, options) as spec:
        return loaded_contact(part, paths_of(paths), spec, progress or (lambda stage: None))
