const ROW = 22;
const LABELS = 150;
const BARS = 220;

function panel({ title, bars }, left) {
  const longest = Math.max(...bars.map(({ value }) => value));
  const rows = bars.map(({ name, value, ours }, index) => {
    const y = 40 + index * ROW;
    const width = Math.round((value / longest) * BARS);
    return `<text x="${LABELS - 8}" y="${y + 12}" text-anchor="end">${name}</text>
<rect x="${LABELS}" y="${y}" width="${width}" height="16" fill="${ours ? "#6d3fc0" : "#a9b0ba"}"/>
<text x="${LABELS + width + 6}" y="${y + 12}">${value.toFixed(2)}</text>`;
  });
  return `<g transform="translate(${left})">\n<text x="12" y="24" font-weight="bold">${title}</text>\n${rows.join("\n")}\n</g>`;
}

/** Bar charts side by side, as SVG. */
export function chart(title, panels) {
  const panelWidth = LABELS + BARS + 50;
  const [width, height] = [panels.length * panelWidth, 48 + panels[0].bars.length * ROW];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" role="img">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
${panels.map((each, index) => panel(each, index * panelWidth)).join("\n")}
</svg>
`;
}
