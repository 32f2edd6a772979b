/** @import { ChartConfiguration, Plugin } from "chart.js" */
/** @import { Palette } from "../ui/chart.js" */
/** @import { Plot } from "./plot.js" */
import { chart, labelAxis } from "../ui/chart.js";
import { h } from "../ui/dom.js";
import { grouped } from "../ui/format.js";

/** @typedef {{ at: number, low: number, high: number }} Span an interval, in pixels */

/** @param {Plot} plot */
export function answerChart(plot) {
  const bars = plot.labels.length * plot.series.length;
  const height = plot.form === "rows" ? Math.max(130, 70 + bars * (bars > 8 ? 22 : 42)) : 344;
  const description = `${plot.measure}${plot.key && ` by ${plot.key}`}, with 95% intervals where there are any`;
  return [
    chart(description, height, (palette) => configuration(plot, palette)),
    plot.omitted > 0 &&
      h("p", { class: "note" }, `The chart leaves out the last ${grouped(plot.omitted)} groups. The table has all.`),
  ];
}

/**
 * @param {Plot} plot
 * @param {Palette} palette
 * @returns {ChartConfiguration}
 */
function configuration(plot, palette) {
  const lying = plot.form === "rows";
  const ends = plot.series.flatMap(({ points }) => points.flatMap((point) => point?.interval ?? []));
  const valueAxis = {
    beginAtZero: plot.form !== "line",
    suggestedMin: ends.reduce((least, end) => Math.min(least, end.value), Infinity),
    suggestedMax: ends.reduce((most, end) => Math.max(most, end.value), -Infinity),
    border: { display: false },
    ticks: { maxTicksLimit: 7, maxRotation: 0 },
    title: { display: true, text: plot.measure },
  };
  const keyAxis = { ...labelAxis(plot.labels), title: { display: !lying, text: plot.key } };
  return {
    type: plot.form === "line" ? "line" : "bar",
    data: {
      labels: plot.labels,
      datasets: plot.series.map(({ name, points }, index) => ({
        label: name,
        data: points.map((point) => point?.value.value ?? null),
        backgroundColor: palette(`series-${index + 1}`),
        borderColor: palette(`series-${index + 1}`),
        borderWidth: plot.form === "line" ? (plot.labels.length > 400 ? 1 : 1.5) : 0,
        borderRadius: 3,
        maxBarThickness: lying ? 26 : 56,
        pointRadius: 0,
      })),
    },
    options: {
      indexAxis: lying ? "y" : "x",
      scales: lying ? { x: valueAxis, y: keyAxis } : { x: keyAxis, y: valueAxis },
      interaction: { mode: "index", axis: lying ? "y" : "x", intersect: false },
      plugins: {
        legend: { display: plot.series.length > 1, align: "end", labels: { boxWidth: 10, boxHeight: 10 } },
        tooltip: {
          callbacks: {
            label({ datasetIndex, dataIndex, dataset }) {
              const point = plot.series[datasetIndex]?.points[dataIndex];
              const range = point?.interval ? ` (${point.interval.map(grouped).join(" to ")})` : "";
              return `${dataset.label}: ${point ? grouped(point.value) : "NULL"}${range}`;
            },
          },
        },
      },
    },
    plugins: [intervalMarks(plot, palette)],
  };
}

/**
 * Draws each interval: as a whisker on a bar, or as a band behind a line.
 * @param {Plot} plot
 * @param {Palette} palette
 * @returns {Plugin}
 */
function intervalMarks(plot, palette) {
  const lying = plot.form === "rows";
  const inks = plot.series.map((_, index) =>
    plot.form === "line" ? palette(`series-${index + 1}`, 0.25) : palette("text"),
  );
  return {
    id: "intervals",
    afterDatasetDraw({ ctx, scales }, { index, meta }) {
      const spans = meta.data.flatMap((mark, place) => {
        const [low, high] = (plot.series[index]?.points[place]?.interval ?? []).map((end) =>
          scales[lying ? "x" : "y"]?.getPixelForValue(end.value),
        );
        return low === undefined || high === undefined ? [] : [{ at: lying ? mark.y : mark.x, low, high }];
      });
      ctx.save();
      ctx.fillStyle = inks[index] ?? "";
      ctx.beginPath();
      if (plot.form === "line") {
        traceBand(ctx, spans);
      } else {
        if (lying) {
          // Swaps the axes, so that a whisker is drawn in one way.
          ctx.transform(0, 1, 1, 0, 0, 0);
        }
        for (const { at, low, high } of spans) {
          ctx.rect(at - 0.75, Math.min(low, high), 1.5, Math.abs(high - low));
          ctx.rect(at - 4, low - 0.75, 8, 1.5);
          ctx.rect(at - 4, high - 0.75, 8, 1.5);
        }
      }
      ctx.fill();
      ctx.restore();
    },
  };
}

/**
 * Intervals that share a column of pixels are joined, since a canvas is slow to fill a path of thousands of corners.
 * @param {CanvasRenderingContext2D} canvas
 * @param {Span[]} spans
 */
function traceBand(canvas, spans) {
  const outline = [...Map.groupBy(spans, ({ at }) => Math.round(at))].map(([at, joined]) => ({
    at,
    top: Math.min(...joined.map(({ high }) => high)),
    bottom: Math.max(...joined.map(({ low }) => low)),
  }));
  for (const { at, top } of outline) {
    canvas.lineTo(at, top);
  }
  for (const { at, bottom } of outline.toReversed()) {
    canvas.lineTo(at, bottom);
  }
}
