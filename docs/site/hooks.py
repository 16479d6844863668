"""Adds to the manual's site what is generated: the references, and the gallery's pictures."""

import contextlib
import io
import re
import runpy
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from mkdocs.structure.files import File

HERE = Path(__file__).parent
PAGES: dict[str, dict[str, str]] = runpy.run_path(str(HERE / "reference.py"))["pages"]()
EXAMPLE = re.compile(r"^```python\n(.*?)^```\n", re.M | re.S)


def on_config(config: Any) -> None:
    (section,) = (entry["Reference"] for entry in config.nav if "Reference" in entry)
    section[:] = ({title: list(pages)} for title, pages in PAGES.items())


def on_files(files: Any, config: Any) -> None:
    for pages in PAGES.values():
        for path, text in pages.items():
            files.append(File.generated(config, path, content=text))
    plt.switch_backend("agg")
    namespace: dict[str, Any] = {}
    for i, code in enumerate(EXAMPLE.findall((HERE.parent / "gallery.md").read_text("utf-8"))):
        with contextlib.redirect_stdout(io.StringIO()):
            exec(code, namespace)
        plt.savefig(picture := io.BytesIO(), dpi=110)
        plt.close("all")
        files.append(File.generated(config, f"gallery/{i}.png", content=picture.getvalue()))


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    if page.file.src_uri == "gallery.md":
        count = iter(range(len(markdown)))
        markdown = EXAMPLE.sub(
            lambda code: f"![](gallery/{next(count)}.png)\n\n{code[0]}", markdown
        )
    if page.file.src_uri.startswith("reference/"):
        return markdown
    # The site has no copy of the source tree, so a link into that becomes its path.
    return re.sub(r"\[([^\]]*)\]\(\.\./([^)#]*)[^)]*\)", _as_path, markdown)


def _as_path(link: re.Match[str]) -> str:
    words, path = link.groups()
    return f"`{path}`" if words.strip("`") in path else f"{words} (`{path}`)"
