// A drawing to scale: a ring that slides along the member, and a mark on each diagram's scale for its value there.

function addStation({ panel, fields, scales }) {
  addSection({ hint: "station", panel, fields });
  const [along, ...others] = scales.map(({ key, drawn }) => ({ key, scale: graduation(panel, drawn) }));
  const box = panelNamed(panel).getBBox();
  const rule = new Rule();
  const dots = others.map(() => new Dot());
  new Ring(panel, along.key, along.scale);
  network.views.push({
    show() {
      const [x] = along.scale.point(network.value(along.key)) ?? [];
      rule.show(x && [x, box.y], x && [x, box.y + box.height]);
      others.forEach(({ key, scale }, index) => dots[index].show(scale.point(network.value(key))));
    },
  });
}
