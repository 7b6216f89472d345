"""The equations by which a code combines actions at the ultimate limit state."""

from typing import Literal

from kingpost.codes.profile import Profile
from kingpost.records import record


@record
class UltimateRule:
    name: str = "ultimate"  # of its clause
    variable: Literal["one_leads", "all_accompany", "none"] = "one_leads"
    reliability: float = 1.0  # K_FI or γ_d, on every unfavourable action
    xi: float = 1.0  # on unfavourable permanent actions
    gamma_G: float | None = None  # in place of their own factor

    def permanent_factor(self, unfavourable: float) -> float:
        return self.reliability * self.xi * (self.gamma_G or unfavourable)


def ultimate_rules(code: Profile, safety_class: int | None) -> tuple[UltimateRule, ...]:
    reliability = code[f"gamma_d.{safety_class}"] if code.has_safety_classes else code["combination.K_FI"]
    match code["combination.equations"]:
        case "6.10ab":
            return (
                UltimateRule("ultimate_a", "all_accompany", reliability),
                UltimateRule("ultimate_b", "one_leads", reliability, xi=code["combination.xi"]),
            )
        case "1+2":
            return (
                UltimateRule("ultimate_1", "one_leads", reliability, gamma_G=code["combination.gamma_G_1"]),
                UltimateRule("ultimate_2", "none", reliability),
            )
    return (UltimateRule(reliability=reliability),)
