// A drawing in a box that scrolls and zooms.
import { $, button } from "./common.js";

const SMALLEST_FIT = 0.9; // below this, labels cannot be read
const LARGEST_FIT = 1.5;
const ZOOM = 1.25;

export class Picture {
  #scale = null; // null fits the box

  constructor(id) {
    this.box = $(id);
    const tool = (text, label, act) =>
      Object.assign(button(text, act, ""), { ariaLabel: label, title: label });
    document.querySelector(`.zoom[data-for=${id}]`).append(
      tool("−", "Zoom out", () => this.#zoom(this.#current() / ZOOM)),
      tool("Fit", "Show the whole picture", () => this.#zoom(this.#fitting())),
      tool("+", "Zoom in", () => this.#zoom(this.#current() * ZOOM)),
    );
    new ResizeObserver(() => this.#resize()).observe(this.box, { box: "border-box" });
  }

  show(text) {
    this.svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    for (const title of this.svg.querySelectorAll("title")) title.remove();
    this.box.replaceChildren(this.svg);
    this.#resize();
  }

  /** Give a class to the parts that a selector finds, and to no others. */
  mark(name, selector) {
    for (const part of this.box.querySelectorAll(`.${name}`)) part.classList.remove(name);
    const parts = selector ? [...this.box.querySelectorAll(selector)] : [];
    for (const part of parts) part.classList.add(name);
    return parts;
  }

  /** Scroll the box, and not the page, if some of these parts are out of sight. */
  reveal(parts) {
    if (!parts.length) return;
    const box = this.box.getBoundingClientRect();
    const rectangles = parts.map((part) => part.getBoundingClientRect());
    const shift = (low, high) => {
      const from = Math.min(...rectangles.map((one) => one[low]));
      const to = Math.max(...rectangles.map((one) => one[high]));
      if (from >= box[low] && to <= box[high] - 16) return 0;
      return Math.min((from + to - box[low] - box[high]) / 2, rectangles[0][low] - box[low] - 16);
    };
    this.box.scrollBy(shift("left", "right"), shift("top", "bottom"));
  }

  #fitting() {
    const { width, height } = this.svg?.viewBox.baseVal ?? { width: 1, height: 1 };
    const { offsetWidth, offsetHeight } = this.box;
    return Math.min((offsetWidth - 4) / width, (offsetHeight - 4) / height, LARGEST_FIT);
  }

  #current() {
    return this.#scale ?? Math.max(this.#fitting(), SMALLEST_FIT);
  }

  #zoom(scale) {
    this.#scale = Math.min(Math.max(scale, 0.05), 4);
    this.#resize();
  }

  #resize() {
    if (!this.svg) return;
    const { width, height } = this.svg.viewBox.baseVal;
    this.svg.setAttribute("width", width * this.#current());
    this.svg.setAttribute("height", height * this.#current());
  }
}
