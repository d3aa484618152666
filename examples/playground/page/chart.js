/** @import { Sample, State, Switches } from "../protocol.ts" */
import { append, colour, find } from "./dom.js";
import uPlot from "./uplot/uPlot.esm.js";

/**
 * @typedef {object} Line
 * @property {string} label
 * @property {string} colour
 * @property {(sample: Sample, index: number, samples: readonly Sample[]) => number | null} read
 * @property {boolean} [isFilled]
 *
 * @typedef {object} Chart
 * @property {string} title
 * @property {string} unit
 * @property {Line[]} lines
 * @property {number} top The least that the axis shows.
 * @property {{ label: string, value: number }} [mark] A level to compare the lines with.
 */

const HEIGHT = 185;
const FONT = "11px system-ui, sans-serif";

/**
 * @param {uPlot} plot
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
function write({ ctx }, text, x, y) {
  ctx.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = "left";
  ctx.textBaseline = "bottom";
  ctx.fillText(text, x + 4 * devicePixelRatio, y - 2 * devicePixelRatio);
}

/**
 * Tints the times when a switch was on.
 * @param {uPlot} plot
 * @param {readonly Sample[]} samples
 * @param {keyof Switches} name
 */
function drawSwitch(plot, samples, name) {
  const { ctx, bbox } = plot;
  const xOf = (/** @type {Sample} */ { time }) => Math.max(bbox.left, plot.valToPos(time, "x", true));
  let from = 0;
  for (const [index, sample] of samples.entries()) {
    if (!sample.switches[name]) from = index + 1;
    else if (!samples[index + 1]?.switches[name]) {
      const left = xOf(samples[Math.max(0, from - 1)]);
      const width = xOf(sample) - left;
      ctx.fillStyle = colour("tint");
      ctx.fillRect(left, bbox.top, width, bbox.height);
      ctx.fillStyle = colour("accent");
      if (width > 70 * devicePixelRatio) write(plot, `${name} on`, left, bbox.top);
    }
  }
}

/**
 * @param {uPlot} plot
 * @param {NonNullable<Chart["mark"]>} mark
 */
function drawMark(plot, { label, value }) {
  const { ctx, bbox } = plot;
  const y = Math.round(plot.valToPos(value, "y", true));
  ctx.fillStyle = colour("muted");
  for (let x = 0; x < bbox.width; x += 8 * devicePixelRatio) {
    ctx.fillRect(bbox.left + x, y, 4 * devicePixelRatio, devicePixelRatio);
  }
  write(plot, label, bbox.left, y);
}

/**
 * Lets the arrow keys do what the pointer does: move the cursor, whose values the legend shows.
 * @param {HTMLElement} figure
 * @param {uPlot} plot
 */
function readByKeyboard(figure, plot) {
  figure.tabIndex = 0;
  figure.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const [times] = plot.data;
    const time = times[(plot.cursor.idx ?? times.length - 1) + step];
    if (time !== undefined) plot.setCursor({ left: plot.valToPos(time, "x"), top: 0 });
  });
  figure.addEventListener("blur", () => plot.setCursor({ left: -10, top: -10 }));
}

/**
 * Adds a chart to the page, and returns the function that redraws it.
 * @param {Chart} chart
 * @param {{ parent: string, shows: keyof Switches, seconds: number }} place
 * @returns {(state: State) => void}
 */
export function addChart({ title, unit, lines, top, mark }, { parent, shows, seconds }) {
  const figure = append("#chart", parent);
  find("h3", figure).textContent = title;
  const holder = find(".plot", figure);
  /** @type {readonly Sample[]} */
  let samples = [];
  const axis = {
    stroke: colour("muted"),
    font: FONT,
    labelFont: FONT,
    labelSize: 16,
    ticks: { show: false },
    grid: { stroke: colour("line"), width: 1 },
  };
  const columns = () =>
    /** @type {uPlot.AlignedData} */ ([
      samples.map(({ time }) => time),
      ...lines.map(({ read }) => samples.map(read)),
    ]);

  const plot = new uPlot(
    {
      width: holder.clientWidth,
      height: HEIGHT,
      padding: [16, 12, 0, 0],
      cursor: { y: false, drag: { x: false }, sync: { key: "time" } },
      scales: {
        x: {
          time: false,
          range() {
            const end = Math.max(seconds, samples.at(-1)?.time ?? 0);
            return [end - seconds, end];
          },
        },
        y: { range: (_plot, _min, max) => [0, Math.max(top, (max ?? 0) * 1.05)] },
      },
      axes: [
        {
          ...axis,
          label: "seconds",
          size: 22,
          gap: 4,
          grid: { show: false },
        },
        { ...axis, label: unit, size: 44, gap: 4 },
      ],
      series: [
        {},
        ...lines.map((line) => ({
          label: line.label,
          stroke: colour(line.colour),
          fill: line.isFilled ? `${colour(line.colour)}22` : undefined,
          width: 2,
          points: { show: false },
          // The legend shows the newest value, unless the pointer is on another.
          /** @type {(plot: uPlot, pointedAt: number | null, series: number, index: number | null) => string} */
          value: ({ data }, pointedAt, series, index) =>
            (index === null ? data?.[series].at(-1) : pointedAt)?.toFixed(0) ?? "–",
        })),
      ],
      hooks: {
        drawClear: [(plot) => drawSwitch(plot, samples, shows)],
        drawAxes: mark ? [(plot) => drawMark(plot, mark)] : [],
      },
    },
    columns(),
    holder,
  );
  readByKeyboard(figure, plot);
  new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(holder);

  return (state) => {
    if (state.samples.at(-1)?.time === samples.at(-1)?.time) return;
    samples = state.samples;
    plot.setData(columns());
  };
}
