// A frame's messages on the graph: arrows on edges, dashed curves off them, rings for broadcasts.

const MAX_CAPTIONS = 9;
const MAX_RAYED = 2;
const CROWD = 200;
const CAPTION_PLACES = [0.55, 0.4, 0.7];
/** In a small graph there is room to part the two directions of an edge. */
const isSmall = nodes.size <= 10;
const BEND = { onEdge: isSmall ? 0.3 : 0, offEdge: 0.45 };

/** A route gives the point at each share of the way from 0 to 1. This one keeps to the right. */
function routeBetween([x, y], [toX, toY], aside, bend = 0) {
  const length = Math.hypot(toX - x, toY - y) || 1;
  const [alongX, alongY] = [(toX - x) / length, (toY - y) / length];
  return (share) => {
    const far = R + share * (length - 2 * R - 2);
    const off = aside + bend * Math.min(length, 260) * share * (1 - share);
    return [x + alongX * far - alongY * off, y + alongY * far + alongX * off];
  };
}

function poseOn(route, share) {
  const [[fromX, fromY], [x, y]] = [route(share - 0.02), route(share)];
  return `translate(${x}px,${y}px) rotate(${Math.atan2(y - fromY, x - fromX)}rad)`;
}

function arrowhead(route, share) {
  const style = `--from:${poseOn(route, 0.1)};transform:${poseOn(route, share)}`;
  return svg("path", { class: "head", d: "M0,0L-9,-4L-7,0L-9,4Z", style });
}

/** The shapes that go `below` the nodes and `above` them, and the `senders`. */
function drawMail(frame, chosen) {
  const { sends, cliques } = frame.mail ?? NO_MAIL;
  const links = sends.flatMap(([from, targets, tag, payload]) =>
    targets.map((to) => {
      const onEdge = isEdge(from, to);
      const route = routeBetween(
        pointOf(from),
        pointOf(to),
        2.5,
        onEdge ? BEND.onEdge : BEND.offEdge,
      );
      return { from, to, tag, payload, onEdge, route, spots: CAPTION_PLACES.map(route) };
    }),
  );
  const posts = cliques.flatMap(({ posts, drawn }) =>
    posts.map(([from, tag, payload]) => {
      const [x, y] = pointOf(from);
      const spots = [-1, 1].map((side) => [x, y + side * (R + 18)]);
      return { from, tag, payload, drawn, spots };
    }),
  );
  const concerns = ({ from, to, drawn }) =>
    from === chosen || to === chosen || drawn?.includes(chosen);
  const all = [...links, ...posts];
  const focused = all.some(concerns);
  const group = (message, kinds, ...shapes) =>
    svg(
      "g",
      {
        class: classes({ ...kinds, mine: concerns(message), faint: focused && !concerns(message) }),
        style: `color:${tagColors.get(message.tag)}`,
        "data-from": message.from,
        "data-to": message.to,
        "data-tag": tagNames.get(message.tag),
      },
      shapes,
    );
  const shapes = [
    links.map((link) => group(link, { message: true, "off-edge": !link.onEdge }, drawLink(link))),
    posts.map((post) =>
      group(
        post,
        { broadcast: true },
        drawPost(post, post.from === chosen || posts.length <= MAX_RAYED),
      ),
    ),
  ];
  return {
    below: svg("g", { class: classes({ mail: true, crowded: all.length > CROWD }) }, shapes),
    above: drawCaptions(focused ? all.filter(concerns) : all),
    senders: new Set([...sends.map(([from]) => from), ...posts.map(({ from }) => from)]),
  };
}

function drawLink({ route }) {
  const [start, middle, end] = [0, 0.5, 0.97].map(route);
  const control = middle.map((value, axis) => 2 * value - (start[axis] + end[axis]) / 2);
  return [svg("path", { d: `M${start}Q${control} ${end}` }), arrowhead(route, 1)];
}

function drawPost({ from, drawn }, withRays) {
  const [cx, cy] = pointOf(from);
  const rays =
    withRays && svg("path", { class: "rays", d: drawn.map((to) => line(from, to)).join("") });
  return [rays, ...[4, 8].map((out) => svg("circle", { cx, cy, r: R + out }))];
}

/** Write the tag on as many messages as there is room for. The tags take turns. */
function drawCaptions(messages) {
  const inTurn = [...groupBy(messages, ({ tag }) => tag).values()]
    .flatMap((group) =>
      group
        .slice(0, CROWD)
        .map((message, turn, all) => ({ ...message, turn, isLast: turn === all.length - 1 })),
    )
    .sort((a, b) => a.turn - b.turn);
  const [{ start, size }] = turned(spans);
  const scale = narrow.matches && !isSmall ? 1.3 : 1;
  const taken = run.nodes.map(({ id }) => [...pointOf(id), R + 3, R + 4]);
  const captions = [];
  const named = new Set();
  for (const { tag, payload, spots, isLast } of inTurn) {
    const text =
      clip(tagNames.get(tag), 16) + (payload && payload.length <= 8 ? `: ${payload}` : "");
    const half = scale * (6 + 3.4 * text.length);
    const isFree = ([x, y]) =>
      taken.every(
        ([atX, atY, w, h]) => Math.abs(x - atX) > w + half || Math.abs(y - atY) > h + 8 * scale,
      );
    const within = spots.map(([x, y]) => [
      Math.min(Math.max(x, start + half), start + size - half),
      y,
    ]);
    const spot = within.find(isFree) ?? (isLast && !named.has(tag) && within[0]);
    if (!spot || captions.length === MAX_CAPTIONS) continue;
    named.add(tag);
    taken.push([...spot, half + 8, 14]);
    const attributes = {
      class: "caption",
      transform: `translate(${spot})`,
      style: `color:${tagColors.get(tag)}`,
    };
    const box = svg("rect", {
      x: -half,
      y: -8 * scale,
      width: 2 * half,
      height: 16 * scale,
      rx: 4,
    });
    captions.push(svg("g", attributes, box, svg("text", { "font-size": 9.5 * scale }, text)));
  }
  return captions;
}
