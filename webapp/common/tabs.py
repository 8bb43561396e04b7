"""The plain data of each tab. A figure is Plotly's JSON, and a formula is LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from webapp.common.sliders import Drawing


@dataclass(frozen=True)
class Step:
    sentence: str
    lines: Sequence[str] = ()
    fails: bool = False  # the derivation stops here, and the failed check says why


@dataclass(frozen=True)
class WorkingTab:
    steps: list[Step]
    rounded: bool
    shortened: bool
    latex: str


@dataclass(frozen=True)
class RootRow:
    part: str  # "AR" or "MA"
    multiplicity: int
    offends: bool
    cells: list[str]  # λ, 1/λ, |λ|, the angle and the period


@dataclass(frozen=True)
class RootsTab:
    rows: list[RootRow]


@dataclass(frozen=True)
class ValuesTab:
    partial: str
    psi: str
    rows: list[tuple[str, str, str, str]]  # from lag 0: ρ, V·ρ, the partial correlation and ψ
    in_letters: list[str]  # the first of each


@dataclass(frozen=True)
class SampleTab:
    path: str
    length: int


@dataclass(frozen=True)
class FormRow:
    polynomial: str
    sigma: str
    invertible: bool
    shown: bool
    mirror: str


@dataclass(frozen=True)
class MirrorSwitch:
    root: str
    choices: list[str]  # the value of `mirror` for each number of copies that is mirrored
    chosen: int


@dataclass(frozen=True)
class FormsTab:
    base: str  # a query to which any `mirror` can be added
    rows: list[FormRow]
    switches: list[MirrorSwitch]
    strict: bool


@dataclass(frozen=True)
class ExactTab:
    formulas: dict[str, list[str]]  # by heading
    rows: list[tuple[str, str, str | None]]  # a name, its decimal and its exact form


@dataclass(frozen=True)
class ExportTab:
    code: dict[str, str]  # by language


@dataclass(frozen=True)
class RegionTab:
    letters: dict[str, tuple[str, str]]  # by name, each letter and its subscript
    legitimate: list[str] | None  # the conditions, if there are short ones
    invertible: list[str] | None
    latex: str
    drawing: Drawing | None


@dataclass(frozen=True)
class WeightsTab:
    psi: list[str]  # its equation, and then its closed form
    pi: list[str]  # none if the model is not invertible
    forecast: list[str]
    is_mirrored: bool  # the forecasts are those of another MA form
    is_stationary: bool
    plots: dict[str, str]  # of ψ and π
    rows: list[tuple[str, str, str]]  # from lag 0: ψ, π, and the variance one step further ahead
    latex: str


Tab: TypeAlias = (
    RegionTab
    | WeightsTab
    | WorkingTab
    | RootsTab
    | ValuesTab
    | SampleTab
    | FormsTab
    | ExactTab
    | ExportTab
)
