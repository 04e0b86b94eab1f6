// The one state of the page. Some quantities are given, and after every edit all the others are found from them
// afresh, so that nothing can stay behind.
//
// A link ties some `keys` together. If `finds(key)` allows it, `find(key, value)` works out that key from the others.
// It returns the `values` that fit, or `why` there are none, and perhaps a key whose value is `unreached` by its curve.
// A link that is read straight `across` only restates one quantity on another scale.

const instrument = JSON.parse(document.getElementById("instrument").textContent);
const words = instrument.words;

// Three kinds of note: something is wrong, a number must not be taken as it stands, and all is well.
// The `subject` is the key of a quantity, whose symbol follows the text.
const fault = (text, subject) => ({ kind: "fault", text, subject });
const doubt = (text, subject) => ({ kind: "doubt", text, subject });
const remark = (text, subject) => ({ kind: "remark", text, subject });

const DIGITS = 4;

function written(value, digits = DIGITS) {
  if (value === Infinity) return "∞";
  return String(Number(Math.abs(value) < 1e-30 ? 0 : value.toPrecision(digits))).replace(".", instrument.decimal);
}

function offScale(range) {
  const known = range && range.low <= range.high;
  return fault(known ? `${words.off} (${written(range.low)} … ${written(range.high)})` : words.off);
}

const noAnswer = (unreached) => ({ why: fault(words.no_answer), unreached });

class Network {
  constructor() {
    this.quantities = new Map(instrument.quantities.map((quantity) => [quantity.key, { ...quantity, ranges: [] }]));
    this.links = [];
    this.tables = instrument.tables.map((table) => new Table(table));
    // Whatever has a `show()` to be called after each edit, and perhaps a `reset()`.
    this.views = [];
    // The keys that have a field, from the top of the page down.
    this.shown = [];
    for (const table of this.tables) this.addTable(table);
  }

  addTable(table) {
    for (const span of table.spans) this.limit(span.key, span);
    if (table.open) this.allowLeavingOut(table.entries[1]);
    if (table.role === "result" || table.role === "family") this.links.push(table);
  }

  // A range has `low`, `high` and `holds(value)`.
  limit(key, range) {
    this.quantities.get(key).ranges.push(range);
  }

  allowLeavingOut(key) {
    this.quantities.get(key).optional = true;
  }

  // Open on the worked example.
  reset() {
    this.edited = false;
    // What is set, by key: a `value` (null if it is left out) or `why` it has none, and the `text` that was typed.
    this.settings = new Map(instrument.given.map(([key, value]) => [key, { value }]));
    this.values = new Map();
    this.notes = new Map();
    this.last = new Map();
    for (const view of this.views) view.reset?.();
    this.choose([]);
    this.update();
  }

  // The keys that are set, the latest first.
  get given() {
    return [...this.settings.keys()];
  }

  value(key) {
    return this.values.get(key);
  }

  // Set values by key, the one that matters most first.
  set(settings) {
    this.edited = true;
    const older = [...this.settings].filter(([key]) => !settings.some(([own]) => own === key));
    this.settings = new Map([...settings, ...older]);
    this.choose(settings.map(([key]) => key));
    this.update();
  }

  move(...pairs) {
    const settled = (key, value) => (value && this.quantities.get(key).whole ? Math.round(value) : value);
    this.set(pairs.map(([key, value]) => [key, { value: settled(key, value) }]));
  }

  // Decide what stays given. What is left out stays so; what is at fault gives way first, and then the oldest.
  choose(latest) {
    const leftOut = this.given.filter((key) => this.settings.get(key).value === null);
    const sound = this.given.filter((key) => this.notes.get(key)?.kind !== "fault");
    const wishes = [...latest, ...leftOut, ...sound, ...this.given];
    const given = this.complete([], [...new Set([...wishes, ...this.shown])]);
    // A result that has to become a given keeps the last value that it had.
    const kept = (key) => (this.last.has(key) ? { value: this.last.get(key) } : { why: fault(words.empty) });
    this.settings = new Map(given.map((key) => [key, this.settings.get(key) ?? kept(key)]));
  }

  // The first choice among the candidates from which all the rest can be read, with nothing given twice over.
  complete(given, candidates) {
    const { known, steps } = this.plan(given);
    const read = this.links.filter((link) => link.keys.every((key) => known.has(key)));
    if (read.length > steps.length) return undefined;
    const open = candidates.filter((key) => !known.has(key));
    if (this.shown.every((key) => known.has(key))) return given;
    for (const [index, key] of open.entries()) {
      const choice = this.complete([...given, key], open.slice(index + 1));
      if (choice) return choice;
    }
    return undefined;
  }

  // The order in which the links can be read from some given keys.
  plan(given) {
    const { known, steps } = this.chain(given);
    const loop = instrument.nomogram && Loop.among(known);
    if (!loop) return { known, steps };
    const rest = this.plan([...known, loop.key]);
    return { known: rest.known, steps: [...steps, { link: loop, key: loop.key }, ...rest.steps] };
  }

  // As far as one link after another can be read.
  chain(given) {
    const known = new Set(given);
    const steps = [];
    const missing = (link) => link.keys.filter((key) => !known.has(key));
    const isReady = (link) => missing(link).length === 1 && (link.finds?.(missing(link)[0]) ?? true);
    for (let link = this.links.find(isReady); link; link = this.links.find(isReady)) {
      const [key] = missing(link);
      steps.push({ link, key });
      known.add(key);
    }
    return { known, steps };
  }

  update() {
    this.values = new Map();
    this.notes = new Map();
    // The keys that have a value, but may not show it.
    this.withheld = new Set();
    for (const [key, { value, why }] of this.settings) {
      if (why) this.notes.set(key, why);
      else this.accept(key, value);
    }
    this.unreached = [];
    for (const { link, key } of this.plan(this.given).steps) this.read(link, key);
    this.refuseUnreached();
    if (instrument.nomogram) this.refuseInWhole();
    this.heedNotices();
    for (const [key, value] of this.values) this.last.set(key, value);
    for (const view of this.views) view.show();
  }

  accept(key, value) {
    const why = value !== null && this.quantities.has(key) && this.objection(key, value);
    if (why) this.notes.set(key, why);
    else this.values.set(key, value);
  }

  objection(key, value) {
    const { ranges, positive, whole } = this.quantities.get(key);
    const missed = ranges.find((range) => !range.holds(value));
    if (missed) return offScale(missed);
    if (positive && value <= 0) return fault(words.not_positive);
    const isBroken = whole && this.settings.has(key) && !Number.isInteger(value);
    return isBroken ? fault(words.not_whole) : undefined;
  }

  read(link, key) {
    const lacking = link.keys.find((other) => other !== key && !this.values.has(other));
    if (lacking !== undefined) return this.notes.set(key, this.because(lacking));
    const { values = [], why, unreached } = link.find(key, (other) => this.value(other));
    if (!values.length && unreached) this.unreached.push(unreached);
    if (!values.length) return this.notes.set(key, why);
    // Of several, `nomo solve` takes the least.
    const sorted = values.toSorted((a, b) => a - b);
    const distinct = this.quantities.has(key) ? [...new Set(sorted.map((value) => written(value)))] : [];
    if (distinct.length > 1) this.notes.set(key, doubt(`${words.several} ${distinct.join(" | ")}`));
    return this.accept(key, sorted[0]);
  }

  // The note for what follows from a key that has no value. It names the first cause that has a field.
  because(key) {
    const note = this.notes.get(key);
    const passesOn = note.subject !== undefined || note.kind === "remark" || !this.quantities.has(key);
    return passesOn ? note : fault(words.needs, key);
  }

  // A value that no curve reaches is no answer; nor are those that were read straight across from it.
  refuseUnreached() {
    for (const key of this.tiedTo(this.unreached, (link) => link.across)) {
      this.withheld.add(key);
      this.notes.set(key, fault(words.unreached));
    }
  }

  // `nomo solve` answers a nomogram for all of its variables, or for none.
  refuseInWhole() {
    const lacking = this.shown.find((key) => !this.values.has(key));
    if (lacking === undefined) return;
    for (const key of this.shown.filter((each) => this.values.has(each) && !this.settings.has(each))) {
      this.withheld.add(key);
      this.notes.set(key, this.because(lacking));
    }
  }

  // A refusal or the warnings go on every result that is tied to the entries. The first has them in full.
  heedNotices() {
    const stands = (key) => this.values.has(key) && !this.withheld.has(key);
    const tables = this.tables.filter(({ role, entries }) => role === "notices" && entries.every(stands));
    const numbers = tables.flatMap((table) => table.read(table.entries.map((key) => this.value(key))).notices);
    if (!numbers.length) return;
    const notices = numbers.map((number) => instrument.notices[number]);
    const refusal = notices.find((notice) => notice.refusal);
    const tied = this.tiedTo(tables[0].entries);
    const results = this.shown.filter((key) => tied.has(key) && !this.settings.has(key));
    const [first = tables[0].entries[0], ...others] = refusal ? results : results.filter(stands);
    if (refusal) {
      for (const key of results) this.withheld.add(key);
      this.notes.set(first, fault(`${words.off}: ${refusal.text}`));
      for (const key of others) this.notes.set(key, fault(words.see_refusal));
    } else {
      const texts = notices.map((notice) => `${words.warning} ${notice.text}`);
      this.notes.set(first, doubt([this.notes.get(first)?.text, ...texts].filter(Boolean).join("\n")));
      for (const key of others.filter((each) => !this.notes.has(each))) this.notes.set(key, doubt(words.see_warning));
    }
  }

  tiedTo(keys, counts = () => true) {
    const tied = new Set(keys);
    // A set's loop also visits what is added during it.
    for (const key of tied) {
      const links = this.links.filter((link) => link.keys.includes(key) && counts(link));
      for (const other of links.flatMap((link) => link.keys)) tied.add(other);
    }
    return tied;
  }

  // What `solve` chooses for an entry that is left out, if it does.
  chosen(key) {
    const table = this.tables.find((each) => each.role === "choice" && each.key === key);
    const first = table && this.value(table.entries[0]);
    return first === undefined ? undefined : table.read([first]).value;
  }

  // All that a field shows of a key.
  reading(key) {
    const setting = this.settings.get(key);
    if (setting?.value === null) {
      const value = this.chosen(key);
      return { value, found: value !== undefined, note: value === undefined ? remark(words.left_out) : undefined };
    }
    const value = this.withheld.has(key) ? undefined : this.value(key);
    const note = this.notes.get(key) ?? this.caution(key, value, !setting);
    return { value, found: !setting, note, text: setting?.text, refused: setting?.value };
  }

  caution(key, value, found) {
    const { usual, ranges, whole } = this.quantities.get(key);
    const size = Math.abs(value);
    if (found && instrument.unchecked) return doubt(words.unchecked);
    if (whole && size && !/^-?\d+$/.test(written(value))) return doubt(words.not_whole);
    // What a nomogram finds is no input of `solve`, and so is not doubted by it.
    const isInput = !(found && instrument.nomogram);
    const isUnusual = usual && size && (size < usual[0] * (1 - 1e-9) || size > usual[1] * (1 + 1e-9));
    if (isInput && isUnusual) return doubt(words.unusual);
    const isBetween = ({ named = [] }) => named.length && !named.some((tick) => written(tick) === written(value));
    return ranges.some(isBetween) ? remark(words.between) : undefined;
  }

  // Four digits; or more, where a scale is so short that a thousandth of it would not show in them.
  digits(key) {
    const needed = ({ low, high }) => 3 + Math.ceil(Math.log10(Math.max(-low, high) / (high - low)));
    return Math.min(10, Math.max(DIGITS, ...this.quantities.get(key).ranges.map(needed)));
  }
}

const network = new Network();
