"""Imports of the optional dependencies."""

import importlib
from typing import Any


class MissingExtra(ImportError):
    """The message says what to install."""


def import_extra(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtra(
            f"this needs {module.split('.')[0]}, which comes with the extra springbed[{extra}]: "
            f'in springbed\'s folder, run pip install ".[{extra}]"'
        ) from error
