/** @import { Budget } from "../types.js" */
import { chart } from "../ui/chart.js";
import { moment, percent } from "../ui/format.js";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/**
 * What was left after each entry of the history, which comes newest first.
 * @param {Budget} budget
 */
function stepsOf({ spent_share: spent, history }) {
  const steps = history.map(({ at }, index) => ({
    x: Date.parse(at),
    y: Math.max(0, 1 - (history[index - 1]?.spent_share_before ?? spent)),
  }));
  const left = 1 - (history.at(-1)?.spent_share_before ?? spent);
  const first = steps.at(-1)?.x ?? Date.now();
  const now = Math.max(Date.now(), steps[0]?.x ?? 0);
  const start = first - Math.max(1000, (now - first) / 20);
  return [{ x: start, y: Math.max(0, left) }, ...steps.reverse(), { x: now, y: Math.max(0, 1 - spent) }];
}

/** @param {Budget} budget */
export function burnDown(budget) {
  const steps = stepsOf(budget);
  const min = steps[0]?.x ?? 0;
  const max = steps.at(-1)?.x ?? 0;
  const clock = new Intl.DateTimeFormat(
    undefined,
    max - min > 5 * DAY
      ? { dateStyle: "medium" }
      : max - min > DAY / 2
        ? { weekday: "short", hour: "numeric", minute: "numeric" }
        : { timeStyle: max - min > 10 * MINUTE ? "short" : "medium" },
  );
  return chart("The part of the budget that was left, over time", 260, (palette) => ({
    type: "line",
    data: {
      datasets: [
        {
          data: steps,
          stepped: "before",
          fill: true,
          borderColor: palette("series-1"),
          backgroundColor: palette("series-1", 0.14),
          pointBackgroundColor: palette("series-1"),
          pointRadius: steps.map((_, index) => (index === 0 || index === steps.length - 1 ? 0 : 3)),
          borderWidth: 2,
          clip: false,
        },
      ],
    },
    options: {
      interaction: { mode: "nearest", axis: "x", intersect: false },
      scales: {
        x: {
          type: "linear",
          min,
          max,
          grid: { display: false },
          ticks: {
            count: innerWidth < 640 ? 3 : 5,
            maxRotation: 0,
            align: "inner",
            callback: (time) => clock.format(Number(time)),
          },
        },
        y: {
          min: 0,
          max: 1,
          border: { display: false },
          ticks: { stepSize: 0.25, callback: (share) => percent(Number(share)) },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]) => moment(item?.parsed.x ?? 0),
            label: ({ parsed }) => `${percent(parsed.y ?? 0)} left`,
          },
        },
      },
    },
  }));
}
