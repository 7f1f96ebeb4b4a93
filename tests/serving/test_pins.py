"""constraints.txt keeps in step with pyproject.toml, and no lock file names a place to download from."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def test_every_requirement_is_pinned_to_a_version_that_it_allows():
    lines = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if not line.startswith("#")]
    pins = {canonicalize_name(name): version for name, version in (line.split("==") for line in lines)}
    config = tomllib.loads((ROOT / "pyproject.toml").read_text())
    wanted = [
        *config["build-system"]["requires"],
        *config["project"]["dependencies"],
        *(text for extra in config["project"]["optional-dependencies"].values() for text in extra),
    ]

    def is_pinned(requirement):
        version = pins.get(canonicalize_name(requirement.name))
        return version is not None and version in requirement.specifier

    assert [text for text in wanted if not is_pinned(Requirement(text))] == [], "Run `make constraints`."


def test_no_download_address_is_committed():
    assert '"resolved"' not in (ROOT / "package-lock.json").read_text()
    assert "://" not in (ROOT / "constraints.txt").read_text()
