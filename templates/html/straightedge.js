// A nomogram. Each link ties some names together on one panel, and finds the last of them from the others.

const isTurning = (name) => name.startsWith("#");

class Alignment {
  constructor(tool, panelName, parts) {
    const panel = panelNamed(panelName);
    this.tool = tool;
    this.parts = parts.map((part) => {
      const names = part.split("+");
      if (isTurning(part)) return { names: [part + panelName], strokes: namedStrokes(panel, part) };
      return { names, ...(names[1] ? { net: new Net(panel, names) } : { scale: Graduation.of(panel, part) }) };
    });
    this.names = this.parts.flatMap((part) => part.names);
    this.rule = new Rule((point) => this.turn(point));
    for (const part of this.parts.filter((each) => !each.strokes)) {
      tool.handle(
        panelName,
        part.names,
        () => this.point(part),
        (point, byKey) => this.move(part, point, byKey),
      );
    }
  }

  scale(name) {
    const part = this.parts.find((each) => each.names.includes(name)),
      index = part.names.indexOf(name);
    return part.net ? part.net.along(index, this.tool.values.get(part.names[1 - index])) : part.scale;
  }

  point(part) {
    const value = this.tool.values.get(part.names[0]);
    return part.strokes || value === undefined ? value : this.scale(part.names[0]).point(value);
  }

  find(name) {
    const sought = this.parts.find((part) => part.names.includes(name));
    const [a, b] = this.parts.filter((part) => part !== sought).map((part) => this.point(part));
    this.sought = sought;
    if (!a || !b) return undefined;
    if (distance(a, b) < TOUCH_MM) return [];
    return sought.strokes
      ? crossings(sought.strokes, a, minus(b, a)).slice(0, 1)
      : this.scale(name).cuts(a, minus(b, a));
  }

  move(part, point, byKey) {
    for (const name of part.net ? Array(6).fill(part.names).flat() : part.names) {
      const scale = this.scale(name),
        value = this.tool.values.get(name);
      if (byKey && scale.named) {
        const onward = scale.ticks.filter(
          ([, p]) => dot(minus(p, scale.point(value) ?? point), minus(point, scale.point(value) ?? point)) > 0,
        );
        this.tool.give(name, least(onward, ([, p]) => distance(p, point))?.[0] ?? value);
      } else if (scale.pieces.length) {
        this.tool.give(name, scale.nearest(point));
      }
    }
    this.tool.update();
  }

  // Taken hold of between its points, the straightedge turns about the farther of those that set it.
  turn(start) {
    const setting = this.parts.filter((part) => part !== this.sought && this.point(part));
    const movable = setting.filter((part) => part.scale && this.tool.given.includes(part.names[0]));
    const moved = least(movable, (part) => distance(this.point(part), start));
    const pivot = setting.length === 2 && moved && this.point(setting.find((part) => part !== moved));
    return pivot
      ? (point) => {
          const [name] = moved.names,
            cuts = moved.scale.cuts(pivot, minus(point, pivot));
          const value = least(cuts, (cut) => Math.abs(cut - this.tool.values.get(name)));
          if (value !== undefined) this.move(moved, moved.scale.point(value), false);
        }
      : undefined;
  }

  show() {
    const points = this.parts.map((part) => this.point(part)).filter(Boolean);
    const [a, b] =
      least(
        points.flatMap((p) => points.map((q) => [p, q])),
        (pair) => -distance(...pair),
      ) ?? [];
    const beyond = a && unit(minus(b, a)),
      length = points.length === 3 ? 6 : page.width;
    this.rule.show(...(points.length > 1 ? [plus(a, beyond, -length), plus(b, beyond, length)] : []));
  }
}

// Two graduations of one spine; or two spines with rungs from the first to the second.
class Pair {
  constructor(tool, panelName, names, rungs) {
    const panel = panelNamed(panelName);
    Object.assign(this, { tool, names, scales: names.map((name) => Graduation.of(panel, name)), rule: new Rule() });
    const ends = () => new Family(panel, names[0]).members.map(([value, strokes]) => [value, strokes.at(-1).at(-1)]);
    this.facing = [rungs ? new Graduation([new Scale(ends())]) : this.scales[0], this.scales[1]];
    names.forEach((name, index) => {
      tool.handle(
        panelName,
        [name],
        () => this.point(index),
        (point) => tool.set(name, this.scales[index].nearest(point)),
        !rungs && index,
      );
    });
  }

  scale(name) {
    return this.scales[this.names.indexOf(name)];
  }

  point(index) {
    return this.scales[index].point(this.tool.values.get(this.names[index]));
  }

  find(name) {
    const index = this.names.indexOf(name),
      given = this.tool.values.get(this.names[1 - index]);
    if (given === undefined) return undefined;
    const point = this.facing[1 - index].point(given),
      scale = this.facing[index];
    const values = point ? scale.pieces.map((piece) => piece.nearest(point)) : [];
    return values.filter((value) => distance(scale.point(value), point) < 0.1);
  }

  show() {
    this.rule.show(this.point(0), this.point(1));
  }
}

class Straightedges {
  constructor({ alignments, ladders, spines, variables, given }) {
    Object.assign(this, {
      values: new Map(variables.map(({ name, value }) => [name, value ?? undefined])),
      handles: new Map(),
      variables,
    });
    this.links = [
      ...alignments.map(([panel, ...parts]) => new Alignment(this, panel, parts)),
      ...ladders.map(([panel, ...names]) => new Pair(this, panel, names, true)),
      ...spines.map(([panel, ...names]) => new Pair(this, panel, names, false)),
    ];
    const section = addSection("straightedge"),
      linked = this.links.flatMap((link) => link.names);
    this.fields = new Map(
      variables
        .filter(({ name }) => linked.includes(name))
        .map((variable) => [variable.name, new Field(section, variable, (value) => this.set(variable.name, value))]),
    );
    this.given = given.filter((name) => this.fields.has(name)).reverse();
    for (const name of this.fields.keys()) {
      if (!this.plan(this.given).known.has(name)) this.given.unshift(name);
    }
    this.update();
  }

  handle(panel, names, point, move, shared = false) {
    const key = `${panel} ${names}`,
      symbol = (name) =>
        this.variables
          .find((v) => v.name === name)
          .symbol.map(([text]) => text)
          .join("");
    if (!shared && !this.handles.has(key))
      this.handles.set(key, { names, point, handle: new Handle(names.join("+"), names.map(symbol).join(", "), move) });
  }

  // The order in which the links can be read from some given names.
  plan(given) {
    const known = new Set(given),
      steps = [],
      missing = (link) => link.names.filter((name) => !known.has(name));
    for (let link; (link = this.links.find((each) => missing(each).length === 1));) {
      steps.push([link, missing(link)[0]]);
      known.add(missing(link)[0]);
    }
    return { known, steps };
  }

  // When a result is given, the value that was set longest ago becomes the result instead.
  give(name, value) {
    const without = (old) => [...this.given.filter((each) => each !== old), name];
    const freed = this.given.includes(name)
      ? name
      : this.given.find((old) => this.plan(without(old)).steps.length === this.links.length);
    if (freed === undefined) return;
    this.given = without(freed);
    this.values.set(name, Number.isFinite(value) ? value : undefined);
  }

  set(name, value) {
    this.give(name, value);
    this.update();
  }

  update() {
    const notes = new Map(),
      before = new Map(this.values),
      { steps } = this.plan(this.given);
    const scales = (name) => this.links.filter((link) => link.names.includes(name)).map((link) => link.scale(name));
    for (const [link, name] of steps) {
      const found = link.find(name);
      this.values.set(
        name,
        least(found ?? [], (value) => Math.abs(value - before.get(name))),
      );
      if (found?.length === 0) this.values.set(name, undefined);
      if (!this.fields.has(name)) {
        if (found?.length === 0) notes.set(steps.findLast(([, each]) => this.fields.has(each))[1], words.off_turning);
      } else if (found?.length === 0) {
        notes.set(name, offScale(link.scale(name)));
      } else if (new Set(found?.map(written)).size > 1) {
        notes.set(name, `${words.several} ${found.map(written).join(" | ")}`);
      }
    }
    for (const [name, field] of this.fields) {
      const value = this.values.get(name),
        own = value === undefined ? [] : scales(name).filter((scale) => scale.pieces.length);
      const missed = own.find((scale) => !scale.point(value));
      const between = own.some(
        (scale) => scale.named && !scale.ticks.some(([tick]) => written(tick) === written(value)),
      );
      field.show(value, {
        found: !this.given.includes(name),
        note: missed ? offScale(missed) : (notes.get(name) ?? (between ? words.between : "")),
      });
    }
    for (const link of this.links) link.show();
    for (const { names, point, handle } of this.handles.values())
      handle.show(point(), !names.every((name) => this.given.includes(name)));
  }
}
