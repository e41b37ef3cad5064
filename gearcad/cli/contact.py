"""`gearcad contact`: the load on a pair's teeth through one pitch."""

from collections.abc import Sequence

from gearcad.analysis.contact.report import loaded_contact
from gearcad.analysis.contact.spec import ContactSpec
from gearcad.cli.display import show
from gearcad.cli.progress import stages
from gearcad.cli.verb import Verb

_EXAMPLES = (
    "pair.toml --torque 180 -o contact.png",
    "pair.toml --torque 180 --misalignment 15um --friction 0.04 --speed 1450",
    "pair.toml --torque 180 --min-torque 60 --optimize -o relieved.toml",
)


def run(arguments: Sequence[str], summary: str) -> int:
    """Run the command on its arguments, and give the exit status."""
    verb = Verb("contact", ContactSpec, "contact", _EXAMPLES)
    asked = verb.read(arguments, f"Report {summary}.")
    spec = ContactSpec.read(asked.given)
    with stages() as progress:
        contact = loaded_contact(asked.part, asked.paths, spec, progress)
    show(contact, contact.files, asked.as_json)
    return 0
