# The quick part of .ci/lint, with the versions of the dependency group "ci" in pyproject.toml.
repos:
  - repo: local
    hooks:
      - { id: ruff, name: ruff, entry: ruff check --fix, language: system, types_or: [python, pyi] }
      - { id: format, name: ruff format, entry: ruff format, language: system, types_or: [python, pyi] }
      - { id: clang-format, name: clang-format, entry: clang-format -i, language: system, types_or: [c, c++] }
      - { id: mypy, name: mypy, entry: mypy, language: system, files: ^python/, pass_filenames: false }
