"""The plain values that the native module gives back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from pathlib import Path

    from dhcp_civic._native import Address


@dataclass(frozen=True)
class Definition:
    """What one number means under a profile."""

    code: int | None
    """The CAtype, or `None` for an element that travels as an extension."""
    name: str
    layer: str
    namespace: str
    description: str


@dataclass(frozen=True)
class Collision:
    """One number with several meanings, or one name with several numbers."""

    code: int | None
    name: str | None
    claims: tuple[Definition, ...]


@dataclass(frozen=True)
class Detection:
    """Which of the drafts an address's contested numbers fit."""

    readings: tuple[str, ...]
    """Each profile that fits, as `profile=` takes it: none, one, or several if the address is ambiguous."""
    evidence: tuple[str, ...]
    """What was made of each contested element, for people."""


@dataclass(frozen=True)
class Row:
    """One row of a wiremap: its place, what a request must have, and its address."""

    number: int
    file: str | None
    """The file and the sheet are known in a site."""
    sheet: str | None
    remote_id: bytes | None
    circuit_id: bytes | None
    mac: bytes | None
    address: Address


@dataclass(frozen=True)
class Trial:
    """One case of a conformance run, and what came of it."""

    id: str
    requirement: str
    demand: Literal["accept", "refuse", "either"]
    verdict: Literal["passed", "failed", "known", "stale"]


@dataclass(frozen=True)
class Fault:
    """The failures under one requirement or with one cause, and the smallest payload that still fails."""

    requirement: str
    section: str
    count: int
    id: str
    payload: bytes
    expected: str
    came: str
    saved: Path | None = None
    """Its file, if `save` named a folder."""


@dataclass(frozen=True)
class Report:
    """How a function did in a conformance run. It is true if it passed, and prints as the command's table."""

    passed: bool
    faults: tuple[Fault, ...]
    cases: tuple[Trial, ...] = field(repr=False)
    text: str = field(repr=False)
    seed: int | None = None
    """After fuzzing, when `cases` has only the smallest of each fault."""

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.text
