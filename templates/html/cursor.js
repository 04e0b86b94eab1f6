// A plot: a ring at the point that the fields state, with lines to the two axes.

// A ring that runs along the path of an answer is sought at so many places.
const PATH_STEPS = 600;

// The link between the two axes of a plot along one drawn curve.
class DrawnCurve {
  constructor(keys, scales, strokes) {
    Object.assign(this, { keys, scales, strokes });
  }

  find(key, value) {
    const index = this.keys.indexOf(key);
    const foot = this.scales[1 - index].point(value(this.keys[1 - index]));
    if (!foot) return index ? { why: remark(words.no_curve) } : noAnswer(this.keys[1]);
    const [toCurve, toAxis] = index ? [UPRIGHT, ACROSS] : [ACROSS, UPRIGHT];
    const liesAlong = ([a, b]) =>
      distance(a, b) > 1 && [a, b].every((point) => Math.abs(dot(minus(point, foot), toAxis)) < TOUCH_MM);
    if (this.strokes.flatMap(neighbours).some(liesAlong)) return { why: fault(words.many) };
    const points = crossings(this.strokes, foot, toCurve);
    // Where two pieces of a curve meet, both are crossed.
    const isNew = (point, i) => points.slice(0, i).every((other) => distance(point, other) > ON_LINE_MM);
    const values = points.filter(isNew).flatMap((point) => this.scales[index].cuts(point, toAxis).slice(0, 1));
    if (index) return { values, why: remark(words.no_curve) };
    return { values, ...noAnswer(this.keys[1]) };
  }
}

// The link between an axis and a second scale on the opposite side, which is read along a heading.
class OppositeScale {
  across = true;

  constructor(keys, scales, heading) {
    Object.assign(this, { keys, scales, heading });
  }

  find(key, value) {
    const index = this.keys.indexOf(key);
    const point = this.scales[1 - index].point(value(this.keys[1 - index]));
    return { values: point ? this.scales[index].cuts(point, this.heading) : [], why: offScale(this.scales[index]) };
  }
}

// Where an axis serves several curves, it shows the one that the ring is on.
class Ride {
  across = true;

  constructor(axis, curve) {
    this.keys = [axis, curve];
  }

  find(key, value) {
    return { values: [value(this.keys.find((other) => other !== key))] };
  }
}

class Cursor {
  constructor({ panel, title, fields, axes, edges, curves, readings, ridden, members }) {
    Object.assign(this, { readings, members, opening: ridden });
    this.fields = addSection({ hint: "cursor", title, panel, fields });
    this.keys = axes.map(({ key }) => key);
    this.scales = axes.map(({ drawn }) => graduation(panel, drawn));
    axes.forEach(({ key, bounded }, index) => bounded && network.limit(key, this.scales[index]));

    for (const { key, drawn } of curves) {
      network.links.push(new DrawnCurve([this.keys[0], key], this.scales, namedStrokes(panelNamed(panel), drawn)));
    }
    for (const { key, drawn, axis } of edges) {
      const scales = [this.scales[axis], graduation(panel, drawn)];
      network.links.push(new OppositeScale([this.keys[axis], key], scales, axis ? ACROSS : UPRIGHT));
    }
    if (ridden) network.links.push((this.ride = new Ride(this.keys[1], ridden)));

    const { x, y, width, height } = panelNamed(panel).querySelector("path.border").getBBox();
    const area = add(overlay, "rect", { class: "area", x, y, width, height });
    area.addEventListener("click", (event) => this.move(pointOf(event)));
    area.addEventListener("pointermove", (event) => {
      if (event.buttons && event.pointerType === "mouse") this.move(pointOf(event));
    });
    this.rules = [new Rule(), new Rule()];
    this.dots = readings.map(() => new Dot());
    this.handle = new Handle(panel, words.cursor_name, (point, heading) => this.move(point, heading));
    network.views.push(this);
  }

  reset() {
    if (this.ride) this.ride.keys[1] = this.opening;
  }

  // The point of two values, if both are on their axes.
  point(x, y) {
    const [foot, side] = [this.scales[0].point(x), this.scales[1].point(y)];
    return foot && side && [foot[0], side[1]];
  }

  shown(key) {
    return network.reading(key).value;
  }

  move(point, heading) {
    const [x, y] = this.keys.map((key, index) => [key, this.scales[index].nearest(point)]);
    const results = network.tables.filter(({ role }) => role === "result");
    const path = this.keys.map((key) => results.find((table) => table.key === key));
    const member = this.members.find((key) => network.value(key) !== null);
    if (path.every(Boolean)) this.moveAlong(path, point, heading);
    else if (results.some(({ entries }) => this.keys.every((key) => entries.includes(key)))) network.move(x, y);
    else if (member && !this.ride) this.moveAmongCurves(x, y, member);
    else this.moveOnCurve(x, point, heading);
  }

  // The member through the point is then held, so that the next value of x is read on the same curve.
  moveAmongCurves(x, y, member) {
    network.move(x, y);
    if (network.value(member) !== undefined) network.move(x, [member, network.value(member)]);
  }

  // Of several curves the ring takes the nearest; or with a key, the next one above or below.
  moveOnCurve(x, point, heading) {
    const members = this.members.map((key) => [key, network.value(key)]).filter(([, value]) => value !== undefined);
    network.move(x, ...members);
    if (!this.ride || heading?.[0]) return;
    const at = (key) => this.point(x[1], this.shown(key));
    const isOnward = (key) => !heading || dot(minus(at(key), point), heading) > -STEP_MM / 2;
    const curves = this.readings.map(({ key }) => key).filter((key) => at(key) && isOnward(key));
    this.ride.keys[1] = least(curves, (key) => distance(at(key), point)) ?? this.ride.keys[1];
    network.move(x);
  }

  // Both axes show results, so the ring keeps to the path that they take as the tables' first entry changes.
  moveAlong(tables, point, heading) {
    const [{ entries, spans }] = tables;
    const second = network.value(entries[1]);
    if (entries[1] && second === undefined) return;
    const stops = Array.from({ length: PATH_STEPS + 1 }, (_, step) => {
      const entry = spans[0].at(step / PATH_STEPS);
      return { entry, at: this.point(...tables.map((table) => table.read([entry, second]).value)) };
    });
    const isOnward = (at) => !heading || dot(minus(at, this.handle.point), heading) > TOUCH_MM;
    const reached = stops.filter(({ at }) => at && isOnward(at));
    const nearest = least(reached, ({ at }) => distance(at, point));
    if (nearest) network.move([entries[0], nearest.entry]);
  }

  show() {
    const [x, y] = this.keys.map((key) => this.shown(key));
    const point = this.point(x, y);
    const foot = this.scales[0].point(x);
    this.rules[0].show(point, foot);
    this.rules[1].show(point, this.scales[1].point(y));
    this.readings.forEach(({ key }, index) => this.dots[index].show(this.point(x, this.shown(key))));
    // With no point in the plot the ring waits on the axis, and never at its old height.
    const { low, high } = this.scales[0];
    this.handle.show(point ?? this.scales[0].point(Math.min(high, Math.max(low, x))), !point);
    if (!this.ride) return;
    const { label } = this.fields.get(this.keys[1]);
    label.textContent = `${words.on_curve} `;
    addSpans(label, this.readings.find(({ key }) => key === this.ride.keys[1]).label);
  }
}
