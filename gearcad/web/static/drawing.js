// Show the server's paths, with zoom, pan and rolling. Y points up, as in the files.

import { byId, svgElement } from "./dom.js";

const TEETH_PER_SECOND = 0.7;
const ZOOM_STEP = 1.4;
const FEWEST_PIXELS_PER_MODULE = 14;

export class Drawing {
  constructor() {
    this.svg = byId("drawing");
    this.world = svgElement("g");
    this.svg.append(this.world);
    // "whole" and "teeth" follow the part as it changes; a view that the user set stays.
    Object.assign(this, { part: null, following: "whole", x: 0, y: 0, scale: 1, angle: 0, way: 1, frame: 0 });
    new ResizeObserver(() => this.#refresh()).observe(this.svg);
    this.#listen();
  }

  show(part) {
    this.part = part;
    const second = part.figures[1]?.path;
    this.movers = part.figures.map((figure) =>
      svgElement("path", { d: figure.path, class: figure.path === second && figure !== part.figures[0] ? "second" : "" },
        svgElement("title", {}, figure.label)));
    const circles = part.figures.flatMap(({ at: [cx, cy], circles }) =>
      Object.entries(circles).map(([name, r]) => svgElement("circle", { cx, cy, r, class: name })));
    const paths = part.contacts.map(([x1, y1, x2, y2]) => svgElement("line", { x1, y1, x2, y2 }));
    this.world.replaceChildren(...this.movers, ...circles, ...paths);
    document.querySelector("#key .contact").hidden = byId("roll").hidden = !paths.length;
    if (!paths.length) this.#roll(false, 0);
    this.#place();
    this.#refresh();
  }

  follow(what) {
    this.following = what;
    this.#refresh();
  }

  #place() {
    for (const { travel, rate } of this.part.figures) {
      if (travel === null) continue;
      // A rack goes to and fro.
      const most = Math.max(travel, 0) / rate;
      if (Math.abs(this.angle) > most) this.way = -Math.sign(this.angle);
      this.angle = Math.max(-most, Math.min(most, this.angle));
    }
    this.part.figures.forEach(({ at: [x, y], turn, rate, travel }, index) => {
      const moved = rate * this.angle;
      const [slid, turned] = travel === null ? [0, moved] : [moved, 0];
      this.movers[index].setAttribute("transform", `translate(${x + slid} ${y}) rotate(${((turn + turned) * 180) / Math.PI % 360})`);
    });
  }

  #roll(on, angle = this.angle) {
    cancelAnimationFrame(this.frame);
    byId("roll").setAttribute("aria-pressed", on);
    this.angle = angle;
    let before = null;
    const advance = (now) => {
      const seconds = Math.min((now - (before ?? now)) / 1000, 0.1);
      this.angle += (this.way * seconds * TEETH_PER_SECOND * 2 * Math.PI) / this.part.figures[0].teeth;
      before = now;
      this.#place();
      this.frame = requestAnimationFrame(advance);
    };
    if (on) this.frame = requestAnimationFrame(advance);
  }

  #refresh() {
    const { width, height } = this.svg.getBoundingClientRect();
    if (!this.part || !width) return;
    const { bounds: [left, bottom, right, top], module, contacts, figures } = this.part;
    const whole = Math.min((width - 30) / (right - left), Math.max(height - 90, height * 0.7) / (top - bottom));
    if (this.following === "whole") {
      [this.x, this.y, this.scale] = [(left + right) / 2, (bottom + top) / 2, whole];
    } else if (this.following === "teeth") {
      const radius = figures[0].circles.reference;
      const [x1, y1, x2, y2] = contacts[0] ?? [radius, 0, radius, 0];
      [this.x, this.y, this.scale] = [(x1 + x2) / 2, (y1 + y2) / 2, Math.min(width, height) / (8 * module)];
    }
    this.limits = [whole / 5, 1500 / module];
    this.world.setAttribute("transform",
      `translate(${width / 2} ${height / 2}) scale(${this.scale} ${-this.scale}) translate(${-this.x} ${-this.y})`);
    byId("paper").classList.toggle("distant", this.scale * module < FEWEST_PIXELS_PER_MODULE);
    const decade = 10 ** Math.floor(Math.log10(90 / this.scale));
    const length = [5, 2, 1].map((step) => step * decade).find((size) => size * this.scale <= 90.001);
    const [bar, words] = byId("scale").children;
    bar.style.width = `${length * this.scale}px`;
    words.textContent = `${Number(length.toPrecision(1))} mm`;
  }

  #pan(right, down) {
    this.x -= right / this.scale;
    this.y += down / this.scale;
    this.follow(null);
  }

  // The point under the pointer, if there is one, stays where it is.
  #zoom(factor, pointer) {
    if (!this.part) return;
    const box = this.svg.getBoundingClientRect();
    const right = pointer ? pointer.clientX - box.left - box.width / 2 : 0;
    const down = pointer ? pointer.clientY - box.top - box.height / 2 : 0;
    this.#pan(-right, -down);
    this.scale = Math.max(this.limits[0], Math.min(this.limits[1], this.scale * factor));
    this.#pan(right, down);
  }

  #listen() {
    byId("fit").onclick = () => this.follow("whole");
    byId("closer").onclick = () => this.follow("teeth");
    byId("zoom-in").onclick = () => this.#zoom(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.#zoom(1 / ZOOM_STEP);
    byId("roll").onclick = () => this.#roll(byId("roll").getAttribute("aria-pressed") !== "true");
    this.svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.#zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), event);
    }, { passive: false });
    const fingers = new Map();
    this.svg.onpointerdown = (event) => {
      this.svg.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, event);
    };
    this.svg.onlostpointercapture = (event) => fingers.delete(event.pointerId);
    this.svg.onpointermove = (event) => {
      const before = fingers.get(event.pointerId);
      if (!before) return;
      fingers.set(event.pointerId, event);
      const other = [...fingers.values()].find((finger) => finger !== event);
      const apart = (from) => Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY) || 1;
      if (other) this.#zoom(apart(event) / apart(before), other);
      else this.#pan(event.clientX - before.clientX, event.clientY - before.clientY);
    };
    const keys = {
      ArrowLeft: () => this.#pan(40, 0),
      ArrowRight: () => this.#pan(-40, 0),
      ArrowUp: () => this.#pan(0, 40),
      ArrowDown: () => this.#pan(0, -40),
      "+": () => this.#zoom(ZOOM_STEP),
      "=": () => this.#zoom(ZOOM_STEP),
      "-": () => this.#zoom(1 / ZOOM_STEP),
      0: () => this.follow("whole"),
    };
    this.svg.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
      event.preventDefault();
      keys[event.key]();
    };
  }
}
