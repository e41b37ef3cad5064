"""MkDocs hooks: the README is the site's first page, and the examples are served with it."""

import re
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).parents[1]


def on_files(files, config):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    readme = readme.replace("](docs/", "](").replace("](examples)", "](examples/index.md)")
    files.append(File.generated(config, "index.md", content=readme))
    examples = sorted(path for path in (ROOT / "examples").iterdir() if path.is_file())
    for path in examples:
        files.append(File.generated(config, f"examples/{path.name}", abs_src_path=str(path)))
    listing = "".join(f"- [{path.name}]({path.name})\n" for path in examples)
    files.append(File.generated(config, "examples/index.md", content=f"# Examples\n\n{listing}"))
    return files


def on_page_markdown(markdown, **_):
    return re.sub(r"\]\(\.\./examples/", "](examples/", markdown).replace(
        "](../README.md", "](index.md"
    )
