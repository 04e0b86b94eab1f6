if (instrument.straightedges) new Straightedges(instrument.straightedges);
if (instrument.slope) new Slope(instrument.slope);
for (const cursor of instrument.cursors) new Cursor(cursor);
add(add(document.getElementById("readings"), "section"), "p", { class: "hint" }, words.print);
