// Which of its values a node shows, and the colors of values and of tags.

const TAG_COLORS = 8;
const tagColors = new Map(
  run.tags.map(([tag], place) => [tag, `var(--tag-${place % TAG_COLORS})`]),
);

/** An output shares its name, and so its colors, with the note that led up to it. */
const OUTPUT = run.outputName;
const PARENTS = "parents";

const notesIn = (frame) => Object.values(frame.notes).flatMap(Object.entries);
const allNotes = frames.flatMap(notesIn);
const noteNames = [...new Set(allNotes.map(([name]) => name))];
const allValues = [...allNotes, ...[...halts.values()].map(({ output }) => [OUTPUT, output])];
const inOrder = new Intl.Collator("en", { numeric: true }).compare;
const ranks = new Map(
  [...groupBy(allValues, ([name]) => name)].map(([name, pairs]) => {
    const values = [...new Set(pairs.map(([, value]) => value))].sort(inOrder);
    return [name, new Map(values.map((value, rank) => [value, rank]))];
  }),
);

/** Lists and dicts are too many and too long to tell apart by color. */
const isCompound = (value) => /^[[{]/.test(value);
const isNumber = (value) => value.trim() !== "" && Number.isFinite(+value);

/**
 * A note with more distinct numbers than the palette has colors is a quantity, such as a random
 * draw, and not a class. This has the least and the greatest value of each.
 */
const quantities = new Map(
  noteNames
    .filter((name) => name !== OUTPUT)
    .map((name) => [name, [...ranks.get(name).keys()].filter(isNumber).sort((a, b) => a - b)])
    .filter(([, numbers]) => numbers.length > run.palette.length)
    .map(([name, numbers]) => [name, [numbers[0], numbers.at(-1)]]),
);
const isQuantity = ({ name, value }) => quantities.has(name) && isNumber(value);

/** One hue shows a quantity, from pale for its least value to deep for its greatest. */
function shadeOf(name, number) {
  const [least, most] = quantities.get(name);
  return `hsl(210 70% ${Math.round(90 - (38 * (number - least)) / (most - least || 1))}%)`;
}

function colorOf({ name, value }) {
  if (value === "True") return "var(--yes)";
  if (value === "False" || value === "None" || isCompound(value)) return "var(--no)";
  if (isQuantity({ name, value })) return shadeOf(name, +value);
  const rank = ranks.get(name).get(value);
  return run.palette[rank] ?? `hsl(${(rank * 137) % 360} 58% ${60 + (rank % 3) * 8}%)`;
}

function inWords({ name, value }) {
  if (value === "True" || value === "False") return value === "True" ? name : `not ${name}`;
  return isCompound(value) ? name : `${name} ${value}`;
}

/** The name that was noted last, among those that sort some nodes into classes. */
function latestName(index, standing) {
  const plain = frames
    .slice(0, index + 1)
    .flatMap(notesIn)
    .filter(([name, value]) => !isCompound(value) && !quantities.has(name));
  const newestFirst = [...new Set(plain.map(([name]) => name).reverse())];
  const tellsApart = (name) =>
    new Set([...standing.values()].map((notes) => notes.get(name))).size > 1;
  return newestFirst.find(tellsApart) ?? newestFirst[0];
}

/**
 * By node, the `name` and `value` that it shows, and the `arcs` to draw as [from, to, class].
 * Unless the reader has picked a name, a node shows the latest one, and once halted its output.
 */
function paintingAt(index, picked) {
  const standing = notesAt(index);
  const name = picked ?? latestName(index, standing);
  const showsParents = (
    picked === undefined ? notesIn(frames[index]).map(([name]) => name) : [picked]
  ).includes(PARENTS);
  const values = new Map();
  const arcs = [];
  for (const [v, notes] of standing) {
    if (picked === undefined && hasHalted(v, index))
      values.set(v, { name: OUTPUT, value: halts.get(v).output });
    else if (notes.has(name)) values.set(v, { name, value: notes.get(name) });
    const parents = (showsParents && notes.get(PARENTS)?.match(/\d+(?=[,\]])/g)) || [];
    arcs.push(...parents.filter((u) => isEdge(v, u)).map((u) => [v, +u, "to a parent"]));
  }
  return { values, arcs: index === LAST && picked === undefined ? run.arcs : arcs };
}
