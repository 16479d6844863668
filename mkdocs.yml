site_name: springbed
site_dir: build/site
strict: true
use_directory_urls: false
exclude_docs: "site/*.py*"
extra_css: [site/style.css]
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
validation: { omitted_files: warn, unrecognized_links: warn, anchors: warn }
hooks: [docs/site/hooks.py]
markdown_extensions: [pymdownx.superfences]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_options: { warnings: false }
            filters: ["!^_", "!^to_(dict|frame)$"]  # which every result has
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
nav:
  - Start: [index.md, gallery.md, conventions.md]
  - Topics:
      [beam.md, ground.md, halfspace.md, piles.md, slabs.md, dowel.md, joints.md, laboratory.md,
       end-anchors.md, crcp.md, footing.md, plates.md, elements.md]
  - Ways in: [command-line.md, design.md, sheet.md, sweeps.md, plots.md, embedding.md, platforms.md]
  - Reference: []  # which docs/site/hooks.py fills
  - Background: [validation.md, performance.md, numerics.md, architecture.md]
