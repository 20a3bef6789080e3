"""Python's words for the ways out of a refusal."""

from typing import Any

PLAIN = ("BOUNDS", "LOW_SPACE", "LOW_DEGREE", "SPACES", "SUBCELLS")
"""The options whose words name nothing of Java's."""

TERMS = {
    "ALLOW_FEWER_SUBCELLS": "allow_fewer_subcells=True",
    "ELEMENT_BOUNDS": "element_bounds=True",
    "UPDATE_BOUNDS": "update_bounds",
    "LUMPED": "lumped=True",
    "SKIP_MISSING": "skip_missing=True",
    "TOTALS": "totals=True",
    "FRACTIONS": "fractions=True",
    "DENSITY_BOUNDS": "a positive lower bound: bounds=(1e-6, None), in a MomentumTransfer's density_options",
    "SOLVER": "a higher max_iterations, a looser tolerance or another preconditioner",
    "HEAP": "-Xmx in HOLOR_OPTS",
    "ARRAY": "the keyword array",
    "PERIODIC": "Mesh.read_periodic",
}


def term(way_out: Any) -> str:
    """Return the words for one of Java's WayOut. Any that is not listed is a keyword and its value."""
    option, value = str(way_out.option().name()), str(way_out.value()).lower()
    if option in PLAIN:
        return str(way_out.inJava())
    if option == "TRANSFER":
        return "Transfer.across" if value == "across" else "Transfer(high, low)"
    return TERMS.get(option, f'{option.lower()}="{value}"' if value else f"the keyword {option.lower()}")
