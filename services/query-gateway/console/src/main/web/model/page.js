/** @import { Context, Plan, Request } from "../types.js" */
import { Bench } from "../run/bench.js";
import { h } from "../ui/dom.js";
import { rounded } from "../ui/format.js";
import { emptyState, field, heading } from "../ui/parts.js";
import { modelView } from "./coefficients.js";
import { ModelForm } from "./form.js";

/** @param {Context} context */
export function modelPage(context) {
  const form = new ModelForm(context.datasets, context.dataset, () => bench.changed());
  /** @type {Bench} */
  const bench = new Bench(context, {
    collection: "models",
    words: { verb: "Train", busy: "Training the model", noun: "model" },
    options: [field("Lambda, the ridge penalty", form.lambda)],
    placeholder: emptyState("No model yet", "The parties train it together, and release only its noisy coefficients."),
    read: () => form.read(),
    write: (request) => "label" in request && form.write(request),
    withDefaults: (request) => ("label" in request ? form.withDefaults(request) : request),
    onChecked() {},
    forecast,
    result: modelView,
  });
  bench.resume();
  return {
    name: "models",
    title: "Models",
    element: h(
      "div",
      { class: "stack" },
      h("h1", { class: "unseen" }, "Models"),
      h("div", { class: "card ask" }, heading("Train a model"), form.element, bench.preview.fault, bench.controls),
      bench.outcome.element,
    ),
    shown: () => bench.changed(0),
    reopen: (/** @type {string} */ id, /** @type {Request} */ request) => bench.reopen(id, request),
  };
}

/** @param {Plan} plan */
function forecast({ model }) {
  const noise = model?.settings.noise_sd;
  if (!noise) {
    return [h("p", { class: "muted" }, "This method samples its coefficients, and has no one figure for its noise.")];
  }
  const [unit, meaning] =
    model.method === "output"
      ? [" on each scaled coefficient", "One standard deviation of the noise"]
      : [" rows' worth of noise", "One standard deviation, on each sum that is opened"];
  return [
    h("p", {}, h("span", { class: "figure" }, `± ${rounded(noise.value)}`), h("span", { class: "muted" }, unit)),
    h("p", { class: "note" }, meaning),
  ];
}
