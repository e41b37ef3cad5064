site_name: gearcad
strict: true
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false  # which would load from outside
hooks: [docs/site_hooks.py]
exclude_docs: |
  /*.py
  __pycache__/
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn
nav:
  - index.md
  - Start: [first-gear.md, prints.md, identify.md, inspect.md, python.md, examples/index.md]
  - Parts: [gears.md, seats.md, blanks.md, shafts.md, splines.md, drives.md, gearboxes.md]
  - Files: [files.md, drawings.md, designs.md]
  - Cutting: [toolpaths.md, milling.md, rotary.md, controllers.md]
  - Analysis: [fea.md, contact.md, strength.md]
  - Reference: [values.md, conventions.md, reference.md, api.md, glossary.md, accuracy.md, speed.md]
  - The code: [architecture.md, extending.md]
