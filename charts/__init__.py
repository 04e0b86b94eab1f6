"""The shipped charts: a package a source. Their ids are public; their modules are not."""

_CHARTS = {
    "morsch-area": "morsch.area:CHART",
    "mautner-lines": "mautner.lines:CHART",
    "mautner-envelopes": "mautner.envelopes:CHART",
    "oengo-mc": "oengo.mc:CHART",
    "fixity-moments": "fixity.moments:CHART",
}

CATALOGUE = {name: f"{__name__}.{address}" for name, address in _CHARTS.items()}
