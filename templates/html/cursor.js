// A curve chart: a cursor that reads each straight scale of its panel, each family, and each curve above or below it.

const ACROSS = [1, 0],
  UPRIGHT = [0, 1];

class Cursor {
  constructor({ panel: name, title, scales, families, curves }) {
    const panel = panelNamed(name),
      section = addSection("cursor", title);
    section.dataset.panel = name;
    this.scales = scales.map((variable) => {
      const scale = Graduation.of(panel, variable.name),
        heading = unit(minus(scale.ticks.at(-1)[1], scale.ticks[0][1]));
      const entry = { scale, heading, field: new Field(section, variable, (value) => this.setScale(entry, value)) };
      return entry;
    });
    this.families = families
      .map((variable) => {
        const entry = {
          family: new Family(panel, variable.drawn),
          field: new Field(section, variable, (value) => this.setFamily(entry, value)),
        };
        return entry;
      })
      .filter(({ family, field }) => family.members.length > 1 || field.input.parentNode.remove());
    this.curves = curves.map((variable) => ({
      strokes: namedStrokes(panel, variable.name),
      field: new Field(section, variable),
    }));
    const box = (panel.querySelector("path.border") ?? panel).getBBox();
    const area = add(overlay, "rect", { class: "area", x: box.x, y: box.y, width: box.width, height: box.height });
    area.addEventListener("click", (event) => this.move(pointOf(event)));
    area.addEventListener(
      "pointermove",
      (event) => event.buttons && event.pointerType === "mouse" && this.move(pointOf(event)),
    );
    this.rules = this.scales.map(() => new Rule());
    this.handle = new Handle(name, words.cursor_name, (point) => this.move(point));
    const example = [...panel.querySelectorAll('path.marker[fill="none"]')]
      .map(strokesOf)
      .find((strokes) => strokes[0].length > 2)?.[0]
      .slice(1);
    const centre = example?.reduce((sum, point) => plus(sum, point, 1 / example.length), [0, 0]);
    this.move(centre ?? [box.x + box.width / 2, box.y + box.height / 2]);
  }

  move(point) {
    this.held = undefined;
    this.point = [Math.min(page.width, Math.max(0, point[0])), Math.min(page.height, Math.max(0, point[1]))];
    this.update();
  }

  setScale(entry, value) {
    const mark = entry.scale.point(value);
    if (!mark) return this.blank(entry, value, value === undefined ? "" : offScale(entry.scale));
    this.point = plus(this.point, entry.heading, dot(minus(mark, this.point), entry.heading));
    this.free = square(entry.heading);
    this.seat();
    entry.field.show(value);
  }

  // A typed member is held: the cursor stays on its curve while the other values are typed.
  setFamily(entry, value) {
    this.held = Number.isFinite(value) ? { entry, value } : undefined;
    if (this.held) this.seat();
    else this.blank(entry, value, "");
  }

  seat() {
    if (!this.held) return this.update();
    const { entry, value } = this.held,
      scale = entry.family.along(this.point, this.free ?? UPRIGHT);
    const point = scale.point(value);
    if (!point) return this.blank(entry, value, offScale(scale));
    this.point = point;
    this.update();
    entry.field.show(value);
  }

  // No reading may stay on show beside a value that it does not belong to.
  blank(entry, value, note) {
    for (const { field } of [...this.scales, ...this.families, ...this.curves]) field.show(undefined);
    for (const rule of this.rules) rule.show();
    entry.field.show(value, { note });
    this.handle.show(undefined);
  }

  update() {
    const read = ({ scale, heading }, point) => scale.cuts(point, square(heading))[0];
    this.scales.forEach((entry, index) => {
      const value = read(entry, this.point);
      entry.field.show(value, { note: value === undefined ? offScale(entry.scale) : "" });
      this.rules[index].show(this.point, entry.scale.point(value));
    });
    for (const { family, field } of this.families) {
      const value = family.value(this.point);
      field.show(value, { note: value === undefined ? words.off_family : "" });
    }
    for (const { strokes, field } of this.curves) {
      const met = least(crossings(strokes, this.point, UPRIGHT), (point) => distance(point, this.point));
      field.show(met && read(this.scales[1], met), { found: true });
    }
    this.handle.show(this.point);
  }
}
