export interface Series {
  readonly label: string;
  readonly color: string;
  /** Keeps a line visible beneath this one. */
  readonly dashed?: boolean;
  /** `NaN` leaves a gap. */
  readonly values: readonly number[];
}

export interface Panel {
  readonly title: string;
  readonly top: number;
  readonly series: readonly Series[];
}

/** The horizontal axis that all panels share. */
export interface Axis {
  /** The position of each value of a series, in rising order. */
  readonly points: readonly number[];
  /** Without these, each point is labelled and drawn as a dot. */
  readonly ticks?: readonly number[];
  readonly unit: string;
  readonly logarithmic?: boolean;
  readonly caption: string;
}

const PANEL = { width: 290, height: 210, left: 44, right: 14, top: 30, bottom: 30 };
const HEADER = 34;
const FOOTER = 22;
const GRID_LINES = 5;

function stroke({ color, dashed }: Series): string {
  return `stroke="${color}"${dashed ? ' stroke-dasharray="5 4"' : ""}`;
}

function drawPanel({ title, top, series }: Panel, { points, ticks, unit, logarithmic }: Axis): string {
  const offset = (point: number): number => (logarithmic ? Math.log(point / points[0]) : point - points[0]);
  const span = offset(points[points.length - 1]);
  const x = (point: number): string =>
    (PANEL.left + (offset(point) / span) * (PANEL.width - PANEL.left - PANEL.right)).toFixed(1);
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
  for (const tick of ticks ?? points) {
    parts.push(`<text x="${x(tick)}" y="${PANEL.height - 12}" text-anchor="middle">${tick}${unit}</text>`);
  }
  for (const line of series) {
    const { color, values } = line;
    let path = "";
    for (const [index, value] of values.entries()) {
      if (Number.isNaN(value)) continue;
      path += `${Number.isFinite(values[index - 1]) ? "L" : "M"}${x(points[index])} ${y(value)}`;
      if (!ticks) parts.push(`<circle cx="${x(points[index])}" cy="${y(value)}" r="3" fill="${color}"/>`);
    }
    parts.push(`<path d="${path}" fill="none" ${stroke(line)} stroke-width="2"/>`);
  }
  return parts.join("\n");
}

/** A grid of line charts as SVG. The legend is that of the first panel. */
export function drawCharts(title: string, rows: readonly (readonly Panel[])[], axis: Axis): string {
  const width = rows[0].length * PANEL.width;
  const height = HEADER + rows.length * PANEL.height + FOOTER;
  const { series } = rows[0][0];
  const legend = series.map((line, index) => {
    const left = PANEL.left + index * Math.min(PANEL.width, Math.floor(width / series.length));
    return `<path d="M${left} 18h22" ${stroke(line)} stroke-width="3"/><text x="${left + 28}" y="22">${line.label}</text>`;
  });
  const panels = rows.flatMap((row, down) =>
    row.map(
      (panel, across) =>
        `<g transform="translate(${across * PANEL.width} ${HEADER + down * PANEL.height})">\n${drawPanel(panel, axis)}\n</g>`,
    ),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2937">
<title>${title}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${[...legend, ...panels].join("\n")}
<text x="${width / 2}" y="${height - 8}" text-anchor="middle">${axis.caption}</text>
</svg>
`;
}
