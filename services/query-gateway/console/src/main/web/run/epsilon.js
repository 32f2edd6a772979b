import { h } from "../ui/dom.js";

/** Round figures, about evenly spaced on a logarithmic scale. Others can be typed. */
const STOPS = [-2, -1, 0]
  .flatMap((power) => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8].map((digits) => Number(`${digits}e${power}`)))
  .concat(10);

/** @param {number} epsilon */
function nearestStop(epsilon) {
  const distances = STOPS.map((stop) => Math.abs(Math.log(stop / epsilon)));
  return distances.indexOf(Math.min(...distances));
}

/**
 * A modest cost to start from.
 * @param {number} total the budget's epsilon
 */
export function suggestedEpsilon(total) {
  return STOPS[nearestStop(Math.min(1, total / 20))] ?? 1;
}

/** A slider and a box for the same number. */
export class EpsilonControl {
  #box = h("input", { type: "number", min: "0.000001", max: "100", step: "any", required: true });
  #slider = h("input", { type: "range", min: "0", max: `${STOPS.length - 1}`, "aria-label": "Epsilon" });

  element = h(
    "div",
    { class: "epsilon" },
    h("label", {}, h("span", { class: "label" }, "Privacy cost"), h("span", { class: "symbol" }, "ε"), this.#box),
    this.#slider,
    h("div", { class: "ends note" }, h("span", {}, "More private"), h("span", {}, "More accurate")),
  );

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#slider.addEventListener("input", () => {
      this.value = STOPS[this.#slider.valueAsNumber] ?? 1;
      onChange();
    });
    this.#box.addEventListener("input", () => {
      this.#placeSlider();
      onChange();
    });
  }

  /** NaN unless it is a cost that the gateway takes. */
  get value() {
    return this.#box.validity.valid ? this.#box.valueAsNumber : Number.NaN;
  }

  set value(epsilon) {
    this.#box.value = String(epsilon);
    this.#placeSlider();
  }

  #placeSlider() {
    if (this.value > 0) {
      this.#slider.valueAsNumber = nearestStop(this.value);
      this.#slider.setAttribute("aria-valuetext", String(this.value));
    }
  }
}
