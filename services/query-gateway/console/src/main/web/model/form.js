/** @import { Column, Dataset, Training } from "../types.js" */
import { Problem } from "../api/problem.js";
import { fill, h } from "../ui/dom.js";
import { datasetPicker, field, option } from "../ui/parts.js";

const LOGISTIC = { gradient: "Logistic, by noisy gradients", output: "Logistic, by a noisy minimiser" };
const LINEAR = { statistics: "Linear, by noisy statistics", gibbs: "Linear, by Gibbs sampling" };

/**
 * The methods that can predict a column, the best first.
 * @param {Column | undefined} column
 * @returns {Record<string, string>}
 */
function methodsFor(column) {
  if (column?.type === "integer") {
    return Number(column.max) - Number(column.min) === 1 ? { ...LOGISTIC, ...LINEAR } : LINEAR;
  }
  return column?.type === "decimal" ? LINEAR : LOGISTIC;
}

/** What to predict, and from what. It offers only the choices that the dataset file allows. */
export class ModelForm {
  #datasets;
  #dataset;
  #picker;
  #label = h("select", { onchange: () => this.#offerForLabel() });
  #positive = h("select");
  #positiveField = field("Being", this.#positive);
  #method = h("select");
  #features = h("div", { class: "choices" });

  lambda = h("input", { type: "number", min: "0", step: "any", placeholder: "The method's own" });

  /**
   * @param {Dataset[]} datasets
   * @param {Dataset} dataset
   * @param {() => void} onChange
   */
  constructor(datasets, dataset, onChange) {
    this.#datasets = datasets;
    this.#dataset = dataset;
    this.#picker = datasetPicker(datasets, (chosen) => this.#offerFor(chosen));
    this.lambda.addEventListener("input", onChange);
    this.element = h(
      "div",
      { class: "model-form", onchange: onChange },
      field("Dataset", this.#picker),
      field("Predict", this.#label),
      this.#positiveField,
      field("Method", this.#method),
      h("fieldset", {}, h("legend", {}, "From"), this.#features),
    );
    this.#offerFor(dataset);
  }

  /** @returns {Training | Problem} */
  read() {
    const features = this.#boxes().flatMap((box) => (box.checked ? [box.value] : []));
    if (!this.#label.value || features.length === 0) {
      return new Problem("Choose a column to predict, and at least one to predict it from.");
    }
    if (!this.lambda.validity.valid) {
      return new Problem("Lambda is a number from 0 up, or empty.");
    }
    return {
      dataset: this.#dataset.name,
      label: this.#label.value,
      method: this.#method.value,
      features,
      positive: this.#positiveField.hidden ? undefined : [this.#positive.value],
      lambda: this.lambda.value ? this.lambda.valueAsNumber : undefined,
    };
  }

  /** @param {Training} training */
  write({ dataset, label, method, features, positive, lambda }) {
    this.#offerFor(this.#datasets.find(({ name }) => name === dataset) ?? this.#dataset);
    this.#label.value = label;
    this.#offerForLabel();
    this.#method.value = method;
    this.#method.selectedIndex = Math.max(0, this.#method.selectedIndex);
    this.#positive.value = String(positive?.[0]);
    this.lambda.value = String(lambda ?? "");
    for (const box of this.#boxes()) {
      box.checked = features.includes(box.value);
    }
  }

  /** @param {Training} training as `read` gives it */
  withDefaults(training) {
    if (!(training.method in LOGISTIC)) {
      return { ...training, kind: "linear" };
    }
    const larger = this.#dataset.columns[training.label]?.max ?? true;
    return { ...training, kind: "logistic", positive: training.positive ?? [String(larger)] };
  }

  /** @param {Dataset} dataset */
  #offerFor(dataset) {
    this.#dataset = dataset;
    this.#picker.value = dataset.name;
    const labels = this.#usable().filter(([, { type }]) => type !== "date");
    fill(this.#label, ...labels.map(([name]) => option(name)));
    const lastBoolean = labels.findLastIndex(([, { type }]) => type === "boolean");
    this.#label.selectedIndex = Math.max(0, lastBoolean);
    fill(this.#features);
    this.#offerForLabel();
  }

  #offerForLabel() {
    const column = this.#dataset.columns[this.#label.value];
    const dropped = this.#boxes().flatMap((box) => (box.checked ? [] : [box.value]));
    this.#positiveField.hidden = !column?.values;
    fill(this.#positive, ...(column?.values ?? []).map((value) => option(value)));
    fill(this.#method, ...Object.entries(methodsFor(column)).map(([name, label]) => option(name, label)));
    const others = this.#usable().filter(([name]) => name !== this.#label.value);
    fill(
      this.#features,
      ...others.map(([name]) =>
        h("label", {}, h("input", { type: "checkbox", value: name, checked: !dropped.includes(name) }), name),
      ),
    );
  }

  #usable() {
    return Object.entries(this.#dataset.columns).filter(([, { type }]) => type !== "id" && type !== "text");
  }

  #boxes() {
    return [...this.#features.querySelectorAll("input")];
  }
}
