// The conversation: sentences, replies and proofs.
import { $, api, button, element, placed } from "./common.js";
import { suggest } from "./completion.js";
import { stepThrough } from "./machine.js";
import { drawNetwork, markProof, sayNode } from "./network.js";

let queue = Promise.resolve(); // sentences reach the server in the order of typing

export async function startDialogue() {
  const { grammar, turns } = await api("conversation");
  $("grammar-name").textContent = grammar;
  for (const turn of turns) fill(open(turn.sentence), turn);
  suggest();
  await drawNetwork();
}

function open(sentence) {
  const turn = element(
    "article",
    { className: "turn", ariaBusy: true },
    element("p", { className: "sentence" }, sentence),
    element("p", { className: "hint" }, "Thinking…"),
  );
  $("turns").append(turn);
  $("turns").scrollTop = $("turns").scrollHeight;
  return turn;
}

function fill(article, turn) {
  const isRefused = turn.kind === "error" || (turn.kind === "statement" && turn.truth === false);
  article.ariaBusy = false;
  if (turn.error?.column && !turn.error.file) underline(article.firstChild, turn.error.column);
  article.lastChild.remove();
  article.append(
    element("p", { className: isRefused ? "reply bad" : "reply" }, turn.text),
    ...turn.notes.map((note) => element("p", { className: "hint" }, note)),
    turn.reasons.length ? proof(turn) : "",
  );
  article.prepend(button("Step through", () => stepThrough(turn.sentence), "link aside"));
  $("turns").scrollTop = $("turns").scrollHeight;
}

/** The server counts characters, where a string's index would count UTF-16 units. */
function underline(sentence, column) {
  const characters = [...sentence.textContent];
  const [, word, after] = characters.slice(column - 1).join("").match(/^(\S*)(.*)$/s);
  const before = characters.slice(0, column - 1).join("");
  sentence.replaceChildren(before, element("mark", {}, word || " …"), after);
}

function proof(turn) {
  const lines = turn.reasons.filter((reason) => reason.kind !== "answer").map((reason) => {
    const from = reason.premises.map((number) => number + 1).join(", ");
    const source = reason.node
      ? button(`${reason.kind} ${reason.node}`, () => sayNode(reason.node))
      : element("span", { className: "hint" }, from ? `from ${from}` : reason.kind);
    return element("li", {}, reason.text, " ", source);
  });
  const details = element("details", {}, element("summary", {}, "Why?"), element("ol", {}, ...lines));
  details.addEventListener("toggle", () => {
    if (details.open) details.scrollIntoView({ block: "nearest" });
    markProof(details.open ? turn.proof : []);
  });
  return details;
}

async function send(article, sentence) {
  const turn = await api("respond", { sentence }).catch((error) => (
    { sentence, kind: "error", text: placed(error), notes: [], reasons: [] }
  ));
  fill(article, turn);
  if (turn.kind === "error" && !$("sentence").value) {
    $("sentence").value = sentence; // to be mended, or typed over
    $("sentence").setSelectionRange(0, sentence.length);
  }
  suggest();
  if (turn.kind === "statement") {
    $("around").value = "";
    drawNetwork();
  }
}

$("say").addEventListener("submit", (event) => {
  event.preventDefault();
  const sentence = $("sentence").value.trim();
  if (!sentence) return;
  $("sentence").value = "";
  const article = open(sentence);
  queue = queue.then(() => send(article, sentence));
});
