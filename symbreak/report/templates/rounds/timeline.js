// Where in the run we are: the messages of each round, the bar of the phases, and the words.

const perRound = (frame) => frame.messages / Math.max(frame.rounds, 1);
const mostMessages = Math.max(1, ...frames.map(perRound));
const tagChip = (tag, payload) =>
  html(
    "span",
    { class: "tag", style: `color:${tagColors.get(tag)}` },
    tagNames.get(tag),
    payload && html("span", {}, ` ${payload}`),
  );

/** Each frame has one column, so a silent stretch takes no room. A dotted line marks it. */
function buildTimeline(go) {
  const column = (frame, index) => {
    const attributes = {
      class: classes({ skipped: skippedBefore(index), thin: !frame.mail }),
      title: `${titleOf(index)}: ${counted(frame.messages, "message")}`,
      click: () => go(index),
    };
    const height = `height:${100 * Math.sqrt(perRound(frame) / mostMessages)}%`;
    const shares = frame.tags.map(([tag, count]) =>
      html("i", { style: `flex:${count};background:${tagColors.get(tag)}` }),
    );
    return html("div", attributes, frame.messages > 0 && html("span", { style: height }, shares));
  };
  replace(byId("columns"), frames.map(column));
  const starts = [...frames.keys()].filter(
    (i) => i < 2 || i === LAST || frames[i].phase !== frames[i - 1].phase,
  );
  const phase = (start, place) => {
    const end = starts[place + 1] ?? LAST + 1;
    const name = start === 0 || start === LAST ? titleOf(start) : frames[start].phase;
    const style = `width:${(100 * (end - start)) / frames.length}%`;
    return html(
      "button",
      {
        style,
        title: name,
        tabindex: -1,
        "data-start": start,
        "data-end": end,
        click: () => go(start),
      },
      html("span", {}, name),
    );
  };
  replace(byId("phases"), starts.map(phase));
  fill(
    byId("slider"),
    { max: LAST, style: `--columns:${frames.length}`, input: (event) => go(+event.target.value) },
    [],
  );
  byId("totals").addEventListener("toggle", () => buildTotals(go), { once: true });
}

function buildTotals(go) {
  const row = (frame, index) =>
    html(
      "tr",
      {},
      html(
        "th",
        { scope: "row" },
        html("button", { class: "link", click: () => go(index, { scroll: true }) }, titleOf(index)),
      ),
      html("td", {}, frame.phase),
      [frame.running, frame.messages].map((count) =>
        html("td", { class: "number" }, number(count)),
      ),
      html("td", {}, tagCounts(frame)),
    );
  replace(byId("totals").querySelector("tbody"), frames.map(row).slice(1));
}

const tagCounts = (frame) =>
  frame.tags.map(([tag, count]) =>
    html("span", { class: "count" }, tagChip(tag), ` ×${number(count)} `),
  );

function drawTimeline({ index }) {
  const frame = frames[index];
  byId("slider").value = index;
  byId("slider").setAttribute("aria-valuetext", titleOf(index));
  byId("columns").querySelector(".now")?.classList.remove("now");
  byId("columns").children[index].classList.add("now");
  for (const phase of byId("phases").children) {
    phase.classList.toggle("now", +phase.dataset.start <= index && index < +phase.dataset.end);
  }
  const ofAll =
    index === 0
      ? ""
      : index === LAST
        ? ` after ${counted(ROUNDS, "round")}`
        : ` of ${number(ROUNDS)}`;
  replace(byId("round"), html("b", {}, titleOf(index)), ofAll);
  const halted = run.n - frame.running;
  replace(
    byId("census"),
    `${number(frame.running)} active · ${number(halted)} halted · ${counted(frame.messages, "message")}`,
  );
  replace(
    byId("traffic"),
    tagCounts(frame),
    remarksOn(index).map((remark) => html("span", { class: "remark" }, remark)),
  );
  const [heading, sentence, place] = storyOf(index);
  replace(
    byId("description"),
    html("b", {}, heading),
    " ",
    sentence,
    " ",
    place && html("cite", {}, place),
  );
}

function remarksOn(index) {
  const { messages, mail } = frames[index];
  const remarks = [];
  if (skippedBefore(index))
    remarks.push(`${counted(skippedBefore(index), "silent round")} skipped.`);
  if (!mail) remarks.push("Only the totals are kept here: the nodes' notes may be out of date.");
  else if (!messages && index > 0 && index < LAST) remarks.push("Nobody sends.");
  return remarks;
}

function storyOf(index) {
  const { phase, running } = frames[index];
  if (index === 0)
    return [
      "Start",
      "Each node knows its own ID and its neighbors'. Press Play, or step with the arrow keys.",
    ];
  if (index < LAST && Object.hasOwn(run.descriptions, phase)) return [phase, ...run.descriptions[phase]];
  const hint =
    "To name the phases, call node.phase(name)." +
    (noteNames.length ? "" : " To show state, node.note(name=value).");
  if (index < LAST) return [phase, "", phase === "main" && hint];
  if (run.stopped)
    return [
      "Stopped",
      "The error came here. The nodes are shown as they were in the round before.",
    ];
  return [
    "End",
    running
      ? "The trace ends before every node has halted."
      : "Every node has halted. Their outputs make the solution.",
  ];
}
