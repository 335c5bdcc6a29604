"""Checks that the relative links and anchors in a checkout's Markdown files resolve."""

import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

FENCED = re.compile(r"^ *(`{3,}).*?^ *\1", re.DOTALL | re.MULTILINE)
CODE = re.compile(r"`[^`\n]*`")
LINK = re.compile(r'(?:\]\(|\b(?:src|href)="|^\[[^\]\n]+\]: +)([^\s)"]+)', re.MULTILINE)
HEADING = re.compile(r"^#+ +(.*)", re.MULTILINE)


def prose(page: Path) -> str:
    """Returns a page with its code blocks blanked, and its lines where they were."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), page.read_text(encoding="utf-8"))


def anchors(page: Path) -> Iterator[str]:
    """Yields the headings' anchors, as GitHub makes them."""
    seen: Counter[str] = Counter()
    for heading in HEADING.findall(prose(page)):
        text = re.sub(r"\]\([^)]*\)", "", heading).strip().lower()
        slug = re.sub(r"[^\w\- ]", "", text).replace(" ", "-")
        yield f"{slug}-{seen[slug]}" if seen[slug] else slug
        seen[slug] += 1


def faults(page: Path, known: set[Path]) -> Iterator[str]:
    text = CODE.sub("", prose(page))
    for link in LINK.finditer(text):
        if re.match(r"[a-z]+:", link[1]):
            continue
        name, _, anchor = unquote(link[1]).partition("#")
        target = (page.parent / name).resolve() if name else page
        line = text.count("\n", 0, link.start()) + 1
        if target not in known:
            yield f"{page}:{line}: {name} is not in the repository"
        elif anchor and target.suffix == ".md" and anchor not in anchors(target):
            yield f"{page}:{line}: {target.name} has no heading #{anchor}"


def main(root: Path) -> int:
    listing = subprocess.check_output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=root)
    files = {root / name for name in listing.decode().split("\0") if (root / name).is_file()}
    known = files | {folder for file in files for folder in file.parents}
    pages = sorted(file for file in files if file.suffix == ".md")
    found = [fault for page in pages for fault in faults(page, known)]
    print(*found, f"{len(found)} broken links in {len(pages)} pages", sep="\n")
    return 1 if found or not pages else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
