// The graph in one frame: its edges, its nodes in their state, a witness, and the legend.

const MARGIN = 42;
const LEAST_SIZE = [320, 180];
const MAX_ACROSS_NARROW = 440;
const MAX_ZOOM = 1.4;
const MAX_NAMED = 40;
const MAX_IN_LEGEND = 10;
const R = run.radius;
const narrow = matchMedia("(max-width: 600px)");
const labelsFit = run.nodes.every(
  ({ label }) => label.length <= (R > 10 ? 3 : 2) || /^\d{3}$/.test(label),
);

/** The start and the size of the drawing on each axis. */
const spans = [0, 1].map((axis) => {
  const places = run.nodes.length ? run.nodes.map(({ at }) => at[axis]) : [0];
  const [least, most] = [Math.min(...places), Math.max(...places)];
  const size = Math.max(most - least + 2 * MARGIN, LEAST_SIZE[axis]);
  return { start: (least + most - size) / 2, size };
});

/** On a narrow screen, a wide drawing stands upright. */
const turned = ([x, y]) => (narrow.matches && spans[0].size > MAX_ACROSS_NARROW ? [y, x] : [x, y]);
const pointOf = (v) => turned(nodes.get(v).at);
const line = (u, v) => `M${pointOf(u)}L${pointOf(v)}`;

function drawGraph({ index, chosen, picked, witness }, choose) {
  const { values, arcs } = paintingAt(index, picked);
  const mail = drawMail(frames[index], chosen);
  const arcColors = colorsOfArcs(arcs);
  const [across, down] = turned(spans);
  const viewBox = [across.start, down.start, across.size, down.size].join(" ");
  const near = run.edges.filter((edge) => edge.includes(chosen));
  const named = (v) =>
    nodes.size <= MAX_NAMED ||
    v === chosen ||
    witness?.nodes.includes(v) ||
    (near.length < 12 && isEdge(v, chosen));
  fill(byId("graph"), { viewBox, style: `max-width:${MAX_ZOOM * across.size}px` }, []);
  replace(
    byId("graph"),
    svg("path", { class: "edges", d: run.edges.map((edge) => line(...edge)).join("") }),
    svg("path", { class: "edges near", d: near.map((edge) => line(...edge)).join("") }),
    witness?.edges.map(([u, v]) =>
      svg("path", { class: classes({ marked: true, absent: !isEdge(u, v) }), d: line(u, v) }),
    ),
    arcs.map(([u, v, name]) => drawArc(u, v, arcColors.get(name))),
    mail.below,
    run.nodes.map(({ id }) => {
      const state = {
        halted: hasHalted(id, index),
        chosen: id === chosen,
        witness: witness?.nodes.includes(id),
      };
      return drawNode(id, values.get(id), { ...state, sends: mail.senders.has(id) }, choose);
    }),
    labelsFit ? [] : [...nodes.keys()].filter(named).map(drawName),
    mail.above,
  );
  drawLegend(values, arcs, arcColors);
}

function drawNode(v, shown, state, choose) {
  const shape = (r, attributes) =>
    svg("rect", {
      x: -r,
      y: -r,
      width: 2 * r,
      height: 2 * r,
      rx: state.halted ? r / 4 : r,
      ...attributes,
    });
  const value = shown?.value ?? "";
  const brief = value === "True" ? "✓" : /^-?\d{1,3}$/.test(value) ? value : "";
  const inside = labelsFit ? labelOf(v) : brief;
  const size = state.halted ? R - 1 : R;
  return svg(
    "g",
    {
      class: classes({ node: true, painted: shown, ...state }),
      "data-node": v,
      transform: `translate(${pointOf(v)})`,
      click: () => choose(v),
    },
    svg("title", {}, labelOf(v) + (shown ? `: ${inWords(shown)}` : "")),
    shape(R + 7, { class: "halo" }),
    shape(size, { class: "body", style: shown && `fill:${colorOf(shown)}` }),
    svg("text", { "font-size": inside.length > 2 ? 0.8 * R : R - 1 }, inside),
    labelsFit && brief && R > 10 && drawBadge(brief),
  );
}

function drawBadge(text) {
  const width = 7 + 6.5 * text.length;
  return svg(
    "g",
    { class: "badge", transform: `translate(${R - 2},${2 - R})` },
    svg("rect", { x: -width / 2, y: -7, width, height: 14, rx: 7 }),
    svg("text", {}, text),
  );
}

function drawName(v) {
  const [x, y] = pointOf(v);
  return svg("text", { class: "below", x, y: y + R + 9 }, clip(labelOf(v), 14));
}

function colorsOfArcs(arcs) {
  const names = [...new Set(arcs.map(([, , name]) => name))].sort(inOrder);
  const color = (place) =>
    names.length > 1 ? run.palette[place % run.palette.length] : "var(--soft)";
  return new Map(names.map((name, place) => [name, color(place)]));
}

function drawArc(u, v, color) {
  const head = !run.undirected && arrowhead(routeBetween(pointOf(u), pointOf(v), 0), 0.56);
  return svg(
    "g",
    { class: classes({ arc: true, undirected: run.undirected }), style: `color:${color}` },
    svg("path", { d: line(u, v) }),
    head,
  );
}

function drawLegend(values, arcs, arcColors) {
  const entries = (groups, swatch) => {
    const sorted = [...groups].sort(([a], [b]) => inOrder(a, b));
    const rest = sorted.length - MAX_IN_LEGEND;
    const entry = ([words, group]) =>
      html("li", {}, swatch(group[0]), `${clip(words, 30)} `, html("b", {}, `×${group.length}`));
    return [
      ...sorted.slice(0, MAX_IN_LEGEND).map(entry),
      rest > 0 && html("li", {}, `and ${rest} more`),
    ];
  };
  const measured = [...values.values()].find(isQuantity);
  const scale = ({ name }) => {
    const ends = quantities.get(name);
    const style = `background:linear-gradient(90deg,${ends.map((end) => shadeOf(name, end))})`;
    const words = `${name} from ${ends.map((end) => clip(end, 12)).join(" to ")}`;
    return html("li", {}, html("i", { class: "swatch", style }), words);
  };
  const inClasses = [...values.values()].filter((shown) => !isQuantity(shown));
  replace(
    byId("legend"),
    measured && scale(measured),
    entries(groupBy(inClasses, inWords), (shown) =>
      html("i", { class: "swatch", style: `background:${colorOf(shown)}` }),
    ),
    entries(
      groupBy(arcs, ([, , name]) => name),
      ([, , name]) => html("i", { class: "stroke", style: `color:${arcColors.get(name)}` }),
    ),
  );
}
