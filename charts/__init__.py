"""The shipped charts: a package a source. Their ids are public; their modules are not."""

_CHARTS = {
    "morsch-area": "morsch.area:CHART",
    "mautner-lines": "mautner.lines:CHART",
    "mautner-envelopes": "mautner.envelopes:CHART",
    "oengo-mc": "oengo.mc:CHART",
    "oengo-section": "oengo.section:CHART",
    "oengo-yield": "oengo.design:YIELD_RANGE",
    "oengo-concrete": "oengo.design:CONCRETE_RANGE",
    "oengo-materials": "oengo.materials:CHART",
    "oengo-hardening": "oengo.hardening:CHART",
    "oengo-formulas": "oengo.formulas:CHART",
    "oengo-safety": "oengo.safety:CHART",
    "oengo-tests": "oengo.evidence:TESTS",
    "oengo-scatter": "oengo.evidence:SCATTER_PLOTS",
    "fixity-moments": "fixity.moments:CHART",
}

CATALOGUE = {name: f"{__name__}.{address}" for name, address in _CHARTS.items()}
