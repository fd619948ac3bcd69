// The picture: the server's SVG, invisible handles over its dots and arrows, and pan and zoom.

import { isSameArc } from "./edits.js";

const SVG = "http://www.w3.org/2000/svg";
const PIXELS_TO_START_A_DRAG = 3;
const MOST_NAMES = 60;

function element(name, attributes, title) {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.appendChild(document.createElementNS(SVG, "title")).textContent = title;
  return made;
}

function pathOf([start, ...rest]) {
  return `M${start} ${rest.length > 1 ? "C" : "L"}${rest.join(" ")}`;
}

export class Canvas {
  #svg;
  #listener;
  #picture = null;
  #marks = new Map(); // From each handle to its dot or arrow.
  #box = [0, 0, 1, 1]; // The part that is shown: left, top, width and height.
  #whole = [0, 0, 1, 1];
  #isZoomed = false;
  #drag = null;

  /** The listener has select(mark, withShift), drag(point, place, isDone) and add(place). */
  constructor(svg, listener) {
    this.#svg = svg;
    this.#listener = listener;
    svg.addEventListener("pointerdown", (event) => this.#press(event));
    svg.addEventListener("pointermove", (event) => this.#move(event));
    svg.addEventListener("pointerup", (event) => this.#release(event));
    svg.addEventListener("pointercancel", (event) => this.#release(event));
    svg.addEventListener("dblclick", (event) => {
      const isOnAMark = this.#marks.has(document.elementFromPoint(event.clientX, event.clientY));
      if (this.canPlace && !isOnAMark) listener.add(this.#placeAt(this.#under(event)));
    });
    svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(1.002 ** -event.deltaY, this.#under(event));
    });
  }

  get canPlace() {
    return Boolean(this.#picture?.frame);
  }

  /** A stale picture is of an earlier question, so it cannot be edited. */
  set isStale(isStale) {
    this.#svg.classList.toggle("stale", isStale);
  }

  show(picture) {
    const scene = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
    const before = this.#picture;
    this.#picture = picture;
    this.#whole = scene.getAttribute("viewBox").split(" ").map(Number);
    scene.querySelector("title").remove();
    this.#svg.setAttribute("font-family", scene.getAttribute("font-family"));
    const content = document.createDocumentFragment();
    while (scene.firstChild) content.append(scene.firstChild);
    this.#svg.querySelector("#scene").replaceChildren(content);
    this.#addHandles(picture);
    this.isStale = false;
    if (!this.#isZoomed && !this.#drag?.hasMoved) this.fit();
    else if (before?.frame && picture.frame) this.#keepThePointsStill(before.frame, picture.frame);
    else if (before?.view !== "rails" || picture.view !== "rails") this.fit();
  }

  #addHandles({ dots, arrows, radius }) {
    this.#marks.clear();
    for (const arrow of arrows.filter(({ arc }) => !arc.includes(null))) {
      this.#marks.set(element("path", { d: pathOf(arrow.path) }, arrow.arc.join(" → ")), arrow);
    }
    for (const dot of dots) {
      const attributes = { cx: dot.at[0], cy: dot.at[1], r: radius, "data-point": dot.point ?? "" };
      this.#marks.set(element("circle", attributes, dot.title), dot);
    }
    const handles = document.createDocumentFragment();
    for (const handle of this.#marks.keys()) handles.append(handle);
    this.#svg.querySelector("#handles").replaceChildren(handles);
  }

  /** Each picture has its own scale and origin. */
  #keepThePointsStill(old, now) {
    const [left, top, width, height] = this.#box.map((length) => (length * old.unit) / now.unit);
    const [across, down] = [(old.x - now.x) / now.unit, (now.y - old.y) / now.unit];
    this.#look([left + across, top + down, width, height]);
  }

  highlight({ point, vertex, arc }) {
    for (const [handle, mark] of this.#marks) {
      const isSelected = mark.arc
        ? isSameArc(mark.arc, arc)
        : point === undefined
          ? mark.vertex === vertex
          : mark.point === point;
      handle.classList.toggle("selected", isSelected);
    }
  }

  #look(box) {
    this.#box = box;
    this.#svg.setAttribute("viewBox", box.join(" "));
    const names = this.#isZoomed && this.#picture ? this.#namesInView() : [];
    this.#svg.querySelector("#names").replaceChildren(...names);
  }

  /** A large picture has no room for labels, but a small enough part of it has. */
  #namesInView() {
    const { left, right, top, bottom } = this.#svg.getBoundingClientRect();
    const [x0, y0] = this.#under({ clientX: left, clientY: top });
    const [x1, y1] = this.#under({ clientX: right, clientY: bottom });
    const isInView = ({ at: [x, y] }) => x0 < x && x < x1 && y0 < y && y < y1;
    const unnamed = (dot) => dot.vertex !== null && !dot.isLabelled && isInView(dot);
    const dots = this.#picture.dots.filter(unnamed);
    const size = 12 / this.#scale;
    return (dots.length > MOST_NAMES ? [] : dots).map(({ at: [x, y], title }) => {
      const name = element("text", { x: x + size, y: y + size / 3, "font-size": size }, "");
      name.textContent = title;
      return name;
    });
  }

  /** Show it all, with some room to drag a point into. */
  fit() {
    const [, , width, height] = this.#whole;
    const margin = 0.06 * Math.max(width, height);
    this.#isZoomed = false;
    this.#look([-margin, -margin, width + 2 * margin, height + 2 * margin]);
  }

  zoom(factor, [x, y] = this.#middle()) {
    const [left, top, width, height] = this.#box;
    const shrunk = Math.min(Math.max(width / factor, 0.1), 10 * this.#whole[2]) / width;
    this.#isZoomed = true;
    this.#look([x + (left - x) * shrunk, y + (top - y) * shrunk, width * shrunk, height * shrunk]);
  }

  pan(pixelsRight, pixelsDown) {
    const [left, top, width, height] = this.#box;
    this.#isZoomed = true;
    this.#look([left + pixelsRight / this.#scale, top + pixelsDown / this.#scale, width, height]);
  }

  /** Centre a dot and zoom in until few others are in view, unless there are few anyway. */
  reveal({ at: [x, y] }) {
    const distances = this.#picture.dots.map(({ at }) => Math.hypot(at[0] - x, at[1] - y));
    const radius = distances.sort((one, other) => one - other)[MOST_NAMES / 3];
    if (distances.length <= MOST_NAMES && !this.#isZoomed) return;
    const [middleX, middleY] = this.#middle();
    this.pan((x - middleX) * this.#scale, (y - middleY) * this.#scale);
    if (radius) this.zoom(this.#svg.clientHeight / 2 / (radius * this.#scale));
  }

  /** The coordinates so many pixels away from a point, if it is drawn to scale. */
  placeBeside(point, pixelsRight, pixelsDown) {
    const dot = this.#picture?.dots.find((other) => other.point === point);
    if (!dot || !this.canPlace) return null;
    const [x, y] = dot.at;
    return this.#placeAt([x + pixelsRight / this.#scale, y + pixelsDown / this.#scale]);
  }

  get #scale() {
    return this.#svg.getScreenCTM().a;
  }

  #middle() {
    const [left, top, width, height] = this.#box;
    return [left + width / 2, top + height / 2];
  }

  #under({ clientX, clientY }) {
    const inverse = this.#svg.getScreenCTM().inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(inverse);
    return [x, y];
  }

  /** The user's coordinates, as text, with no more digits than a few pixels can tell apart. */
  #placeAt([across, down]) {
    const { x, y, unit } = this.#picture.frame;
    const step = 10 ** Math.floor(Math.log10((3 * unit) / this.#scale));
    const written = (value) => String(Number((Math.round(value / step) * step).toPrecision(15)));
    return [written(x + across * unit), written(y - down * unit)];
  }

  #press(event) {
    if (event.button !== 0) return;
    const mark = this.#marks.get(event.target);
    this.#svg.setPointerCapture(event.pointerId);
    this.#drag = { point: this.canPlace ? (mark?.point ?? null) : null, last: event, mark };
    if (mark) this.#listener.select(mark, event.shiftKey);
  }

  #move(event) {
    const drag = this.#drag;
    if (!drag) return;
    const [right, down] = [event.clientX - drag.last.clientX, event.clientY - drag.last.clientY];
    if (!drag.hasMoved && Math.hypot(right, down) < PIXELS_TO_START_A_DRAG) return;
    Object.assign(drag, { hasMoved: true, last: event });
    if (drag.point === null) {
      this.pan(-right, -down);
    } else if (this.canPlace) {
      const [cx, cy] = this.#under(event);
      const handle = this.#svg.querySelector(`circle[data-point="${drag.point}"]`);
      handle?.setAttribute("cx", cx);
      handle?.setAttribute("cy", cy);
      drag.place = this.#placeAt([cx, cy]);
      this.#listener.drag(drag.point, drag.place, false);
    }
  }

  #release() {
    const drag = this.#drag;
    this.#drag = null;
    if (drag?.place) this.#listener.drag(drag.point, drag.place, true);
    else if (drag && !drag.mark && !drag.hasMoved) this.#listener.select({}, false);
  }
}
