// A line from a start point in a grid, parallel to a ray of a fan, up to a curve. Its end, run and rise are read.

class Slope {
  constructor({ panel: name, axes, curve, floor, given, results }) {
    const panel = panelNamed(name),
      section = addSection("slope");
    [this.x, this.y] = axes.map((axis) => Graduation.of(panel, axis));
    this.starts = new Family(panel, given[0].name);
    [this.depths, this.fan] = given.slice(1).map((variable) => Graduation.of(panel, variable.name));
    [this.curve, this.floor] = [curve, floor].map((own) => namedStrokes(panel, own));
    this.pole = [this.x.point(0)[0], this.y.point(0)[1]];
    this.values = given.map((variable) => variable.value ?? undefined);
    this.given = given.map(
      (variable, index) =>
        new Field(section, variable, (value) => {
          this.values[index] = value;
          this.update();
        }),
    );
    this.results = results.map((variable) => new Field(section, variable));
    this.rules = [new Rule(), new Rule(), new Rule(), new Rule()];
    this.handles = [
      new Handle("start", words.start, (point) => this.moveStart(point)),
      new Handle("slope", this.given[2].name, (point) => this.turn(point)),
    ];
    this.update();
  }

  row(depth) {
    const mark = this.depths.point(depth);
    return mark && this.starts.along(mark, ACROSS);
  }

  moveStart(point) {
    const depth = this.depths.nearest(point);
    this.values.splice(0, 2, this.row(depth).nearest(point), depth);
    this.update();
  }

  // Past the steep end of the fan, the line stands upright.
  turn([x]) {
    const steepest = this.fan.point(this.fan.high),
      upright = x < (this.pole[0] + steepest[0]) / 2;
    const leaving = this.values[2] === undefined && x > this.pole[0] + TOUCH_MM && x < this.pole[0] + 0.6;
    const past = this.values[2] === this.fan.high && x < steepest[0];
    this.values[2] = (upright || past) && !leaving ? undefined : this.fan.nearest([x, steepest[1]]);
    this.update();
  }

  update() {
    const [first, depth, slope] = this.values,
      row = this.row(depth),
      start = row?.point(first);
    const aim = slope === undefined ? [this.pole[0], this.fan.ticks[0][1][1]] : this.fan.point(slope);
    const notes = [row && !start ? offScale(row) : "", row ? "" : offScale(this.depths), aim ? "" : offScale(this.fan)];
    this.given.forEach((field, index) => field.show(this.values[index], { note: notes[index] }));
    const heading = start && aim && minus(aim, this.pole);
    let end = heading && least(crossings(this.curve, start, heading), (point) => -point[0]);
    // A flat line may enter the curve low down and leave it only past its limit.
    const last = this.curve.at(-1).at(-1);
    if (end && dot(minus(last, start), unit(square(heading))) < -TOUCH_MM) end = undefined;
    if (end && depth > 0 && this.floor.length && end[0] < this.floor[0][0][0] - TOUCH_MM) end = undefined;
    const [x, y] = [(point) => this.x.cuts(point, UPRIGHT)[0], (point) => this.y.cuts(point, ACROSS)[0]];
    const readings = end ? [x(end), x(end) - x(start), y(end) - y(start)] : [];
    this.results.forEach((field, index) => {
      const value = Math.abs(readings[index]) < 1e-7 ? 0 : readings[index];
      field.show(value, { found: true, note: heading && !end && !index ? words.off_limits : "" });
    });
    const corner = end && [end[0], start[1]];
    [
      [this.pole, aim],
      [start, end ?? (heading && plus(start, heading))],
      [start, corner],
      [corner, end],
    ].forEach((ends, index) => this.rules[index].show(...ends));
    [start, aim].forEach((point, index) => this.handles[index].show(point));
  }
}
