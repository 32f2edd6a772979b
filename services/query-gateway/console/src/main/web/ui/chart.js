/** @import { ChartConfiguration, ChartOptions } from "chart.js" */
import { Chart, registerables } from "chart.js";
import { h } from "./dom.js";
import { theme } from "./theme.js";

/** @typedef {(name: string, opacity?: number) => string} Palette gives a style sheet's colour, such as `series-1` */

Chart.register(...registerables);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = "en";

/** Holds a chart for as long as it is on the page, and draws it anew when the theme changes. */
class ChartElement extends HTMLElement {
  canvas = h("canvas", { role: "img" });
  /** @type {((palette: Palette) => ChartConfiguration) | undefined} */
  configure;
  /** @type {Chart | undefined} */
  #chart;

  #draw = () => {
    this.#chart?.destroy();
    Chart.defaults.font.family = getComputedStyle(this).fontFamily;
    Chart.defaults.color = this.#colour("muted");
    Chart.defaults.borderColor = this.#colour("line");
    this.#chart = this.configure && new Chart(this.canvas, this.configure(this.#colour));
  };

  /** @type {Palette} */
  #colour = (name, opacity = 1) => {
    this.style.color = `var(--${name})`;
    return getComputedStyle(this).color.replace(/^rgb\((.*)\)$/, `rgba($1, ${opacity})`);
  };

  connectedCallback() {
    this.append(this.canvas);
    theme.addEventListener("change", this.#draw);
    this.#draw();
  }

  disconnectedCallback() {
    theme.removeEventListener("change", this.#draw);
    this.#chart?.destroy();
    this.#chart = undefined;
  }
}

customElements.define("sotto-chart", ChartElement);

/**
 * @param {string} description for those who cannot see it; a table on the page has its figures
 * @param {number} height in pixels
 * @param {(palette: Palette) => ChartConfiguration} configure
 */
export function chart(description, height, configure) {
  const element = new ChartElement();
  element.canvas.setAttribute("aria-label", description);
  element.style.height = `${height}px`;
  element.configure = configure;
  return element;
}

/**
 * An axis of labels, which are cut short so that they leave room for the marks.
 * @param {string[]} labels
 * @returns {NonNullable<ChartOptions<"bar">["scales"]>[string]}
 */
export function labelAxis(labels) {
  return {
    type: "category",
    grid: { display: false },
    ticks: {
      maxRotation: 0,
      sampleSize: 40,
      autoSkipPadding: labels.length > 40 ? 24 : 4,
      callback: (index) => labels[Number(index)]?.replace(/^(.{21}).{2,}$/su, "$1…"),
    },
  };
}
