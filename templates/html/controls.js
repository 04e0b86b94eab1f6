// What the user touches: fields beside the sheet, and handles and lines on it. Text goes in as text only.

const instrument = JSON.parse(document.getElementById("instrument").textContent);
const words = instrument.words;
const sheet = document.getElementById("sheet");
const drawing = sheet.querySelector("svg");
const page = drawing.viewBox.baseVal;
const overlay = add(sheet, "svg", { class: "overlay", viewBox: drawing.getAttribute("viewBox"), "aria-hidden": true });

function add(parent, tag, attributes = {}, text = "") {
  const inSvg = tag === "svg" || parent instanceof SVGElement;
  const element = inSvg ? document.createElementNS(drawing.namespaceURI, tag) : document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function addSpans(parent, spans) {
  for (const [text, italic, level] of spans) {
    add(level ? add(parent, level > 0 ? "sup" : "sub") : parent, italic ? "i" : "span", {}, text);
  }
}

function panelNamed(name) {
  return [...drawing.querySelectorAll("g.panel")].find((panel) => panel.dataset.panel === name);
}

function addSection(hint, title = []) {
  const section = add(document.getElementById("readings"), "section");
  if (title.length) addSpans(add(section, "h2"), title);
  if (!document.querySelector(`[data-hint="${hint}"]`))
    add(section, "p", { class: "hint", "data-hint": hint }, words[hint]);
  return section;
}

function written(value) {
  return String(Number(Math.abs(value) < 1e-30 ? 0 : value.toPrecision(4))).replace(".", instrument.decimal);
}

// Either decimal mark will do, except where the other one could mark thousands.
function typed(text) {
  const tidy = text.trim().replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(tidy) && !tidy.includes(instrument.decimal)) return NaN;
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(tidy) ? Number(tidy.replace(",", ".")) : NaN;
}

function offScale(scale) {
  const known = scale && scale.low <= scale.high;
  return known ? `${words.off} (${written(scale.low)} … ${written(scale.high)})` : words.off;
}

class Field {
  // `onType` gets a number, NaN for text that is none, or undefined for an empty field.
  constructor(section, variable, onType) {
    const row = add(section, "label", { class: "field" }),
      name = add(row, "span", { class: "name" });
    addSpans(name, variable.symbol);
    addSpans(add(name, "small"), variable.label);
    this.name = variable.symbol.map(([text]) => text).join("");
    this.input = add(row, "input", { name: variable.name, autocomplete: "off", spellcheck: false });
    add(row, "span", { class: "unit" }, variable.unit);
    this.note = add(row, "span", { class: "note", role: "status" });
    Object.assign(this.input, { readOnly: !onType, placeholder: "–" });
    this.input.addEventListener("input", () => {
      const value = this.input.value.trim() ? typed(this.input.value) : undefined;
      this.typing = true;
      onType(value);
      if (Number.isNaN(value)) this.show(value, { note: words.no_number });
      this.typing = false;
    });
  }

  show(value, { found = false, note = "" } = {}) {
    const known = Number.isFinite(value);
    if (!this.typing) this.input.value = known ? written(value) : "";
    this.input.dataset.value = known ? value : "";
    this.input.classList.toggle("found", found);
    this.input.setAttribute("aria-invalid", Boolean(note));
    this.note.textContent = note;
  }
}

function pointOf(event) {
  const box = drawing.getBoundingClientRect();
  return [
    ((event.clientX - box.left) / box.width) * page.width,
    ((event.clientY - box.top) / box.height) * page.height,
  ];
}

// `begin` is given the point of contact, and returns what to do with each point of the drag.
function draggable(element, begin) {
  let follow;
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    follow = begin(pointOf(event));
  });
  element.addEventListener("pointermove", (event) => follow?.(pointOf(event)));
  element.addEventListener("lostpointercapture", () => {
    follow = undefined;
  });
  element.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
}

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

class Handle {
  // `onMove` gets the point that the handle is taken to, and whether a key took it there.
  constructor(name, label, onMove) {
    this.element = add(sheet, "div", {
      class: "handle",
      tabindex: 0,
      role: "application",
      "aria-label": label,
      "data-name": name,
    });
    draggable(this.element, () => (point) => onMove(point, false));
    this.element.addEventListener("keydown", (event) => {
      if (!ARROWS[event.key]) return;
      event.preventDefault();
      onMove(plus(this.point, ARROWS[event.key], event.shiftKey ? 5 : 0.5), true);
    });
  }

  // With no point it stays where it was, so that it can be dragged back on to the scale.
  show(point, found = false) {
    this.point = point ?? this.point;
    this.element.hidden = !this.point;
    this.element.classList.toggle("found", found);
    this.element.style.opacity = point ? 1 : 0.3;
    if (point)
      Object.assign(this.element.style, {
        left: `${(100 * point[0]) / page.width}%`,
        top: `${(100 * point[1]) / page.height}%`,
      });
  }
}

class Rule {
  constructor(begin) {
    this.lines = [...(begin ? ["grip"] : []), "edge"].map((kind) => add(overlay, "line", { class: kind }));
    if (begin) draggable(this.lines[0], begin);
  }

  show(start, end) {
    for (const line of this.lines) {
      line.style.visibility = start && end ? "visible" : "hidden";
      if (start && end) [...start, ...end].forEach((value, i) => line.setAttribute(["x1", "y1", "x2", "y2"][i], value));
    }
  }
}
