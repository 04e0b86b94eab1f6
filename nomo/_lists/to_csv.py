"""A solved list as CSV."""

import csv
import io

from nomo._lists.listing import Listing
from nomo._lists.output import Output, Value, looks_like_a_formula, text_of


def to_csv(listing: Listing) -> str:
    output, german = Output(listing), listing.job.options.locale.lang == "de"
    last = ["warnings", "error", *(["sheet"] if listing.file.names_sheets else [])]

    def text(value: Value) -> str:
        written = text_of(value, decimal_comma=german)
        # A spreadsheet would run such a text.
        return "'" + written if looks_like_a_formula(written) else written

    file = io.StringIO()
    writer = csv.writer(file, delimiter=";" if german else ",", lineterminator="\n")
    writer.writerow(map(text, (*output.own_headings, *output.added_headings, *map(output.heading, last))))
    for member in listing.members:
        remarks = (member.all_warnings, member.error, member.table.sheet)[: len(last)]
        writer.writerow(map(text, (*output.own_cells(member), *output.added_cells(member), *remarks)))
    return file.getvalue()
