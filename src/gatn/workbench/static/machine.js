// Running a sentence or a node through the grammar, to be stepped through.
import { $, api, latestOnly, placed } from "./common.js";
import { applyEdits, showFault, useGrammar } from "./editor.js";
import { forgetDiagrams, play } from "./stepper.js";
import { showView } from "./views.js";

const NODE = /^[BMV][1-9]\d*$/i;
const traced = latestOnly((request) => api("trace", request));

export async function startMachine() {
  const grammar = await api("grammar");
  useGrammar(grammar);
  offerStarts(grammar);
  play(null, $("start").value);
}

export function stepThrough(text) {
  showView("machine");
  $("traced").value = text;
  $("start").selectedIndex = 0;
  $("forward").focus();
  run();
}

function offerStarts({ entries }) {
  const chosen = $("start").value;
  $("start").replaceChildren(...entries.map((state) => new Option(`from ${state}`, state)));
  if (entries.includes(chosen)) $("start").value = chosen;
}

function report(text, isBad = false) {
  Object.assign($("outcome"), { textContent: text, className: isBad ? "bad" : "" });
}

async function run() {
  report("Running…");
  try {
    const grammar = await applyEdits();
    if (grammar) {
      forgetDiagrams();
      offerStarts(grammar);
    }
    const text = $("traced").value.trim();
    const start = $("start").value;
    const film = text && (await traced(NODE.test(text) ? { node: text } : { sentence: text, start }));
    play(film || null, start);
    report(film ? (film.result ?? placed(film.error)) : "", Boolean(film.error));
    if (film.error?.file) showFault(film.error);
  } catch (error) {
    report(placed(error), true);
    if (error.file) showFault(error);
  }
}

$("run").addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
$("start").addEventListener("change", run);
$("apply").addEventListener("click", run);
$("source").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
});
