// Links that form a ring, as where two panels share their variables. No link of it can be read first, so one key is
// tried along its scale until the last link agrees.

const TRIED_VALUES = 16;

class Loop {
  // Once `key` has a value the `steps` can be read, and the `closing` link then has all of its keys.
  constructor(key, steps, closing, checked) {
    Object.assign(this, { key, steps, closing, checked });
    const inner = new Set(steps.map((step) => step.key));
    const all = [closing, ...steps.map((step) => step.link)].flatMap((link) => link.keys);
    this.keys = [...new Set(all)].filter((each) => !inner.has(each));
  }

  // The first loop that gives one more key, if there is one.
  static among(known) {
    for (const key of network.shown.filter((each) => !known.has(each))) {
      const { known: reached, steps } = network.chain([...known, key]);
      const isSpare = (link) => link.keys.every((each) => reached.has(each)) && !steps.some((step) => step.link === link);
      const closing = network.links.find((link) => isSpare(link) && link.keys.some((each) => !known.has(each)));
      const checked = closing?.keys.find((each) => known.has(each) && network.quantities.has(each));
      if (checked) return new Loop(key, steps, closing, checked);
    }
    return undefined;
  }

  // By how much the closing link misses a known value; undefined where a straightedge runs off a scale.
  miss(value) {
    const kept = network.values;
    network.values = new Map([...kept, [this.key, value]]);
    const read = (link, key) => link.find(key, (other) => network.value(other)).values?.[0];
    const isRead = this.steps.every(({ link, key }) => network.values.set(key, read(link, key)).get(key) !== undefined);
    const found = isRead ? read(this.closing, this.checked) : undefined;
    network.values = kept;
    return found === undefined ? undefined : found - kept.get(this.checked);
  }

  // The last value from `inside` towards `outside` that still passes a test.
  border(inside, outside, passes) {
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (inside + outside) / 2;
      if (passes(this.miss(middle))) inside = middle;
      else outside = middle;
    }
    return inside;
  }

  find() {
    const [{ low, high }] = network.quantities.get(this.key).ranges;
    const tried = Array.from({ length: TRIED_VALUES + 1 }, (_, index) => low + ((high - low) * index) / TRIED_VALUES);
    const isDefined = (miss) => miss !== undefined;
    const values = [];
    for (let [a, b] of neighbours(tried)) {
      const defined = [a, b].map((value) => isDefined(this.miss(value)));
      if (!defined.includes(true)) continue;
      if (!defined[0]) a = this.border(b, a, isDefined);
      if (!defined[1]) b = this.border(a, b, isDefined);
      const first = this.miss(a);
      if (first * this.miss(b) <= 0) values.push(this.border(a, b, (miss) => miss * first > 0));
    }
    return { values, why: fault(words.no_answer) };
  }
}
