"""The LaTeX commands that stand for a character or a word. Each character is in the report's typeface."""


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


LETTERS = _table(
    """alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ
    mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω ell ℓ
    Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω"""
)
SIGNS = _table(
    """cdot · ast * times × div ÷ pm ± le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ne ≠ neq ≠ approx ≈
    equiv ≡ sim ~ to → rightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ implies ⇒ Leftarrow ⇐ infty ∞
    partial ∂ circ ° degree ° prime ′ dots … ldots … cdots ··· permil ‰ varnothing Ø diameter Ø parallel ‖ | ‖ Vert ‖
    lVert ‖ rVert ‖ vert | lvert | rvert | mid | langle ⟨ rangle ⟩ lbrace { rbrace } { { } } % % & & _ _ # # $ $"""
)
LARGE = _table("sum ∑ prod ∏ int ∫")
FUNCTIONS = frozenset(
    "sin cos tan cot arcsin arccos arctan sinh cosh tanh exp ln log lg min max lim det".split()  # noqa: SIM905
)
SPACES = {
    ",": "\u202f",
    ":": "\u00a0",
    ";": "\u00a0",
    " ": "\u00a0",
    "!": "",
    "quad": " " + "\u00a0" * 4,
    "qquad": " " + "\u00a0" * 9,
}
ACCENTS = {"hat": "\u0302", "tilde": "\u0303", "dot": "\u0307", "ddot": "\u0308", "bar": "\u0304"}
FRACTIONS = ("frac", "dfrac", "tfrac")
TEXTS = {"text": "span", "textrm": "span", "mbox": "span", "textit": "i", "textbf": "b"}
STYLES = ("mathrm", "operatorname", "mathit", "mathbf", "boldsymbol")
IGNORED = frozenset(
    ["displaystyle", "textstyle", "limits", "nolimits"]
    + [size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")]
)
# Fences, and how the columns are aligned.
ENVIRONMENTS = {
    "cases": ("{", "", "cases"),
    "aligned": ("", "", "aligned"),
    "split": ("", "", "aligned"),
    "matrix": ("", "", "matrix"),
    "pmatrix": ("(", ")", "matrix"),
    "bmatrix": ("[", "]", "matrix"),
    "vmatrix": ("|", "|", "matrix"),
}

RELATIONS = frozenset("=<>≤≥≠≈≡~→←↔⇒⇐")
OPERATORS = frozenset("+−±·×÷*")
TYPED = {"-": "−", "'": "′", "~": "\u00a0", "⋅": "·", "∙": "·"}  # and what is printed for it
