// The server thins the series to the days in view, so each zoom asks it again.
async function pointsFor(holder, from, to) {
  const query = from && to ? `?from=${Math.floor(from)}&to=${Math.ceil(to)}` : "";
  const { unit, time, low, high, shutdowns } = await (await fetch(holder.dataset.chart + query)).json();
  return { unit, data: [time, high, low], shutdowns };
}

// A canvas can't read CSS variables, so the page works each one out.
function themeColour(name) {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function shadeShutdowns(plot, shutdowns) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = themeColour("--line");
  for (const [start, end] of shutdowns) {
    const left = plot.valToPos(start, "x", true);
    // A short stop stays visible in a chart of several years.
    ctx.fillRect(left, bbox.top, Math.max(plot.valToPos(end, "x", true) - left, 2), bbox.height);
  }
  ctx.restore();
}

async function draw(holder) {
  const { zone, from, to, timeLabel, highLabel, lowLabel } = holder.dataset;
  const { unit, data, shutdowns } = await pointsFor(holder, Number(from), Number(to));
  const show = async (start, end) => chart.setData((await pointsFor(holder, start, end)).data);
  const line = { stroke: () => themeColour("--chart-1"), value: (_, value) => value?.toLocaleString("en-GB") ?? "–" };
  const grid = { stroke: () => themeColour("--chart-grid"), width: 1 };
  const axis = { stroke: () => themeColour("--soft"), grid, ticks: grid };
  const stamp = new Intl.DateTimeFormat("en-GB", { dateStyle: "short", timeStyle: "short", timeZone: zone });
  const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "short", timeZone: zone });
  const chart = new uPlot(
    {
      width: holder.clientWidth,
      height: 280,
      // The last date is centred on the right edge.
      padding: [null, 48, null, null],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), zone),
      series: [
        { label: timeLabel, value: (_, seconds) => (seconds === null ? "–" : stamp.format(seconds * 1000)) },
        { ...line, label: highLabel },
        { ...line, label: lowLabel },
      ],
      bands: [{ series: [1, 2], fill: () => themeColour("--accent-line") }],
      axes: [
        { ...axis, space: 120, values: (_, ticks, __, ___, step) => ticks.map((t) => (step < 86400 ? stamp : day).format(t * 1000)) },
        { ...axis, label: unit, size: 84 },
      ],
      cursor: { drag: { setScale: false }, bind: { dblclick: () => () => show() } },
      hooks: {
        drawClear: [(plot) => shadeShutdowns(plot, shutdowns)],
        setSelect: [
          (plot) => {
            const { left, width } = plot.select;
            if (width > 2) show(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
            plot.setSelect({ width: 0, height: 0 }, false);
          },
        ],
      },
    },
    data,
    holder,
  );
  addEventListener("theme-changed", () => chart.redraw(false));
  addEventListener("resize", () => chart.setSize({ width: holder.clientWidth, height: 280 }));
}

document.querySelectorAll("[data-chart]").forEach(draw);
