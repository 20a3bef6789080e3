"""Python's words for the ways out of a refusal."""

from typing import Any

TERMS = {
    "HEAP": "-Xmx in HOLOR_OPTS",
    "ARRAY": "array=",
    "PERIODIC": "Mesh.read_periodic",
    "SOLVER": "a higher max_iterations=, a looser tolerance= or another preconditioner=",
}


def term(way_out: Any) -> str:
    """Return the words for one of Java's WayOut. Those that are not listed are keywords."""
    option, value = str(way_out.option().name()), str(way_out.value()).lower().replace("_", "-")
    if option in TERMS:
        return TERMS[option].format(value)
    return f"{option.lower()}=" + {"": "...", "true": "True"}.get(value, f'"{value}"')
