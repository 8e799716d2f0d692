"""Print LICENSE-THIRD-PARTY: the notices of the crates that the command and the wheel hold.

python3 .ci/licences.py > LICENSE-THIRD-PARTY
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

Package = dict[str, Any]
NOTICE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)


def cargo(*words: str) -> str:
    call = ["cargo", *words, "--locked", "--features", "python"]
    return subprocess.run(call, capture_output=True, text=True, check=True).stdout


def bundled() -> list[Package]:
    """The crates that are linked in on any system, which macros and build scripts are not."""
    tree = cargo("tree", "--target=all", "--edges=normal,no-proc-macro", "--prefix=none")
    names = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages: list[Package] = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    return [it for it in packages if (it["name"], f"v{it['version']}") in names and it["source"]]


def notices(package: Package) -> list[str]:
    """The texts that go with a crate. Where it offers the MIT licence or another, that is taken."""
    folder, terms = Path(package["manifest_path"]).parent, package["license"]
    files = sorted(path for path in folder.iterdir() if path.is_file() and NOTICE.match(path.name))
    chosen = [path for path in files if "MIT" in path.name.upper() and " AND " not in terms]
    texts = [path.read_text(encoding="utf-8").strip() for path in chosen or files]
    authors = ", ".join(author.split(" <")[0] for author in package["authors"]) or "its authors"
    return texts or [f"Under {terms}, by {authors}. The crate has no file of notices."]


def main() -> None:
    # Texts that differ only in their spacing are one.
    groups: dict[str, tuple[str, list[str]]] = {}
    for package in sorted(bundled(), key=lambda it: (it["name"], it["version"])):
        for text in notices(package):
            groups.setdefault(" ".join(text.split()), (text, []))[1].append(package["name"])
    sys.stdout.write("The binaries of chebspline hold these crates, under these notices.\n")
    for text, names in groups.values():
        sys.stdout.write(f"\n{'=' * 80}\n{', '.join(dict.fromkeys(names))}\n\n{text}\n")


if __name__ == "__main__":
    main()
