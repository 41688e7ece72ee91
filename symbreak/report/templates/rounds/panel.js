// The chosen node: its state, its mail in this round, and all that it did in the run.

const MAX_PEERS = 40;
const MAX_ENTRIES = 200;

function drawPanel({ index, chosen }, go, choose) {
  byId("chooser").value = chosen ?? "";
  if (chosen === undefined) {
    const hint = "Click a node to see its notes, and what it sent and received in each round.";
    replace(byId("node"), html("p", { class: "note" }, hint));
    return;
  }
  const rows = frames.map((_, when) => historyRow(chosen, when, when === index, go));
  const history = html("ol", { id: "history" }, rows);
  const heading = html("h4", {}, "Its whole run");
  replace(
    byId("node"),
    stateOf(chosen, index),
    mailSections(chosen, index, choose),
    heading,
    history,
  );
  const now = history.querySelector(".now");
  if (now) history.scrollTop = now.offsetTop - history.clientHeight / 2;
}

function stateOf(v, index) {
  const { degree, input } = nodes.get(v);
  const status = hasHalted(v, index) ? `halted with ${halts.get(v).output}` : "active";
  const isFresh = (name) => Object.hasOwn(frames[index].notes[v] ?? {}, name);
  const fact = ([name, value]) =>
    html("li", { class: classes({ fresh: isFresh(name) }) }, `${name} `, html("b", {}, value));
  const facts = [...(input === null ? [] : [["input", input]]), ...notesAt(index).get(v)];
  const hasOtherId = frames.slice(0, 2).some(({ notes }) => Object.hasOwn(notes[v] ?? {}, "ID"));
  return [
    html(
      "p",
      { id: "status" },
      `${hasOtherId ? "vertex" : "ID"} ${v} · ${counted(degree, "neighbor")} · `,
      html("b", {}, status),
    ),
    html("ul", { id: "notes" }, facts.map(fact)),
  ];
}

/** At the end, or at an error, what matters is the mail that the node read last. */
function mailSections(v, index, choose) {
  const when = index === LAST ? index - 1 : index;
  if (when === 0 || !frames[when].mail || (index === LAST && hasHalted(v, when))) return [];
  const mail = mailOf(v, frames[when]);
  const section = (title, id, word) => {
    const entries = mail[id].length
      ? listMail(v, mail[id], word, choose)
      : html("li", { class: "note" }, "nothing");
    return [html("h4", {}, title), html("ul", { id, class: "entries" }, entries)];
  };
  if (index === LAST)
    return section(`Received in ${titleOf(when).toLowerCase()}`, "received", "from");
  const incoming = hasHalted(v, index)
    ? "Sent to it, but never read: it has halted"
    : "Receives, to read in the next round";
  return [section("Sends", "sent", "to"), section(incoming, "received", "from")];
}

/** Equal messages share a line. */
function listMail(v, entries, word, choose) {
  const groups = [
    ...groupBy(entries, ({ tag, payload, clique }) => `${tag} ${payload} ${clique?.size}`).values(),
  ];
  const peer = (u) =>
    html(
      "button",
      { class: classes({ peer: true, far: !isEdge(u, v) }), click: () => choose(u) },
      clip(labelOf(u), 24),
    );
  const entry = (group) => {
    const { tag, payload, clique } = group[0];
    const peers = group.flatMap((entry) => entry.peers);
    const others =
      group.reduce((sum, entry) => sum + entry.others, 0) + Math.max(peers.length - MAX_PEERS, 0);
    const rest = peers.length
      ? ` and ${number(others)} more`
      : counted(others, clique && word === "to" ? "node" : "undrawn node");
    return html(
      "li",
      {},
      tagChip(tag, payload),
      clique ? ` broadcast ${word} ` : ` ${word} `,
      peers.slice(0, MAX_PEERS).map(peer),
      others > 0 && rest,
    );
  };
  const unlisted = groups.length - MAX_ENTRIES;
  return [
    ...groups.slice(0, MAX_ENTRIES).map(entry),
    unlisted > 0 && html("li", { class: "note" }, `and ${number(unlisted)} more`),
  ];
}

function historyRow(v, index, isNow, go) {
  const { sent, received } = mailOf(v, frames[index]);
  const tags = (entries) => {
    const whole = new Set(
      entries.map(({ tag, payload }) => `${tagNames.get(tag)} ${clip(payload ?? "", 12)}`.trim()),
    );
    const isBrief = whole.size <= 2 && entries.every(({ payload }) => payload !== undefined);
    return [...(isBrief ? whole : new Set(entries.map(({ tag }) => tagNames.get(tag))))].join("; ");
  };
  const halt = halts.get(v);
  const doings = [
    ...Object.entries(frames[index].notes[v] ?? {}).map(([name, value]) => `${name} = ${value}`),
    sent.length && `sends ${tags(sent)}`,
    halt?.index === index && `halts with ${halt.output}`,
    received.length && !hasHalted(v, index) && `gets ${tags(received)}`,
  ].filter(Boolean);
  if (!doings.length) return undefined;
  const when = html("b", {}, titleOf(index).replace(/^Rounds? /, ""));
  return html(
    "li",
    { class: classes({ now: isNow }) },
    html("button", { click: () => go(index) }, when, html("span", {}, doings.join(" · "))),
  );
}
