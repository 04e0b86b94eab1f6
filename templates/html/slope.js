// A line from a start point in a grid, parallel to a ray of a fan, up to a curve. Its end, run and rise are read.

class Slope {
  constructor({ panel: name, fields, axes, curve, floor, roles }) {
    const panel = panelNamed(name);
    const results = [roles.end, roles.run, roles.rise];
    addSection({ hint: "slope", fields, readOnly: results });
    this.roles = roles;
    [this.x, this.y] = axes.map((axis) => graduation(name, axis));
    this.starts = new Family(panel, roles.start);
    this.depths = graduation(name, roles.depth);
    this.fan = graduation(name, roles.fan);
    this.curve = namedStrokes(panel, curve);
    this.floor = namedStrokes(panel, floor);
    this.pole = [this.x.point(0)[0], this.y.point(0)[1]];

    network.limit(roles.depth, this.depths);
    network.limit(roles.fan, this.fan);
    network.allowLeavingOut(roles.fan);
    for (const result of results) {
      const keys = [roles.start, roles.depth, roles.fan, result];
      network.links.push({ keys, finds: (key) => key === result, find: () => this.read(result) });
    }
    this.rules = [new Rule(), new Rule(), new Rule(), new Rule()];
    this.handles = [
      new Handle("start", words.start, (point) => this.moveStart(point)),
      new Handle("slope", symbolOf(roles.fan), (point, heading) => this.turn(point, heading)),
    ];
    network.views.push(this);
  }

  // The scale of start points at one depth of the grid.
  row(depth) {
    const mark = this.depths.point(depth);
    return mark && this.starts.along(mark, ACROSS);
  }

  moveStart(point) {
    const depth = this.depths.nearest(point);
    network.move([this.roles.start, this.row(depth).nearest(point)], [this.roles.depth, depth]);
  }

  // Past the steep end of the fan, the line stands upright. A key crosses the gap between the two in one step.
  turn([x], heading) {
    const steepest = this.fan.point(this.fan.high);
    let upright = x < (this.pole[0] + steepest[0]) / 2;
    if (heading?.[0]) upright = heading[0] < 0 && x < steepest[0];
    network.move([this.roles.fan, upright ? null : this.fan.nearest([x, steepest[1]])]);
  }

  construction() {
    const { roles } = this;
    const depth = network.value(roles.depth);
    const slope = network.value(roles.fan);
    const start = this.row(depth)?.point(network.value(roles.start));
    const aim = slope === null ? [this.pole[0], this.fan.ticks[0][1][1]] : this.fan.point(slope);
    const heading = start && aim && minus(aim, this.pole);
    const end = heading && least(crossings(this.curve, start, heading), (point) => -point[0]);
    if (!end) return { start, aim, heading };
    // A flat line may enter the curve low down and leave it only past its limit.
    const leavesLate = dot(minus(this.curve.at(-1).at(-1), start), unit(square(heading))) < -TOUCH_MM;
    const belowFloor = depth > 0 && this.floor.length && end[0] < this.floor[0][0][0] - TOUCH_MM;
    return { start, aim, heading, end: leavesLate || belowFloor ? undefined : end };
  }

  read(result) {
    const { start, end } = this.construction();
    if (!end) return { why: fault(words.off_limits) };
    const x = (point) => this.x.cuts(point, UPRIGHT)[0];
    const y = (point) => this.y.cuts(point, ACROSS)[0];
    if (result === this.roles.end) return { values: [x(end)] };
    const difference = result === this.roles.run ? x(end) - x(start) : y(end) - y(start);
    return { values: [Math.abs(difference) < ZERO_SHARE ? 0 : difference] };
  }

  show() {
    const { start, aim, heading, end } = this.construction();
    const corner = end && [end[0], start[1]];
    this.rules[0].show(this.pole, aim);
    this.rules[1].show(start, end ?? (heading && plus(start, heading)));
    this.rules[2].show(start, corner);
    this.rules[3].show(corner, end);
    this.handles[0].show(start);
    this.handles[1].show(aim);
  }
}
