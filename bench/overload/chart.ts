export interface Series {
  readonly label: string;
  readonly color: string;
  /** `NaN` leaves a gap. */
  readonly values: readonly number[];
}

export interface Panel {
  readonly title: string;
  readonly top: number;
  readonly series: readonly Series[];
}

const PANEL = { width: 290, height: 210, left: 44, right: 14, top: 30, bottom: 30 };
const HEADER = 34;
const FOOTER = 22;
const GRID_LINES = 5;

function drawPanel({ title, top, series }: Panel, multiples: readonly number[]): string {
  const span = Math.log(multiples[multiples.length - 1] / multiples[0]);
  const x = (multiple: number): string =>
    (
      PANEL.left +
      (Math.log(multiple / multiples[0]) / span) * (PANEL.width - PANEL.left - PANEL.right)
    ).toFixed(1);
  const y = (value: number): string =>
    (
      PANEL.height -
      PANEL.bottom -
      Math.min(1, value / top) * (PANEL.height - PANEL.bottom - PANEL.top)
    ).toFixed(1);
  const parts = [`<text x="${PANEL.left}" y="18" font-weight="600">${title}</text>`];
  for (let line = 0; line <= GRID_LINES; line++) {
    const value = (top * line) / GRID_LINES;
    parts.push(`<path d="M${PANEL.left} ${y(value)}H${PANEL.width - PANEL.right}" stroke="#e5e7eb"/>`);
    parts.push(`<text x="${PANEL.left - 8}" y="${y(value)}" dy="4" text-anchor="end">${value}</text>`);
  }
  for (const multiple of multiples) {
    parts.push(`<text x="${x(multiple)}" y="${PANEL.height - 12}" text-anchor="middle">${multiple}x</text>`);
  }
  for (const { color, values } of series) {
    let path = "";
    for (const [index, value] of values.entries()) {
      if (Number.isNaN(value)) continue;
      path += `${Number.isFinite(values[index - 1]) ? "L" : "M"}${x(multiples[index])} ${y(value)}`;
      parts.push(`<circle cx="${x(multiples[index])}" cy="${y(value)}" r="3" fill="${color}"/>`);
    }
    parts.push(`<path d="${path}" fill="none" stroke="${color}" stroke-width="2"/>`);
  }
  return parts.join("\n");
}

/** A grid of line charts as SVG, with offered load on a logarithmic axis. */
export function drawCharts(rows: readonly (readonly Panel[])[], multiples: readonly number[]): string {
  const width = rows[0].length * PANEL.width;
  const height = HEADER + rows.length * PANEL.height + FOOTER;
  const legend = rows[0][0].series.map(({ label, color }, index) => {
    const left = PANEL.left + index * PANEL.width;
    return `<path d="M${left} 18h22" stroke="${color}" stroke-width="3"/><text x="${left + 28}" y="22">${label}</text>`;
  });
  const panels = rows.flatMap((row, down) =>
    row.map(
      (panel, across) =>
        `<g transform="translate(${across * PANEL.width} ${HEADER + down * PANEL.height})">\n${drawPanel(panel, multiples)}\n</g>`,
    ),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2937">
<title>Goodput and latency against offered load</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${[...legend, ...panels].join("\n")}
<text x="${width / 2}" y="${height - 8}" text-anchor="middle">Offered load, as a multiple of capacity. A missing latency point had no successes.</text>
</svg>
`;
}
