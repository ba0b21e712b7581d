// The grammar's files. Edits go to the server's memory, and never to its disk.
import { $, api, element, placed } from "./common.js";

const source = $("source");
let applied = new Map(); // each file's text as the server has it
const drafts = new Map(); // the files that were changed since
let states = {};

const textOf = (name) => drafts.get(name) ?? applied.get(name);

export function useGrammar(grammar) {
  const file = $("file").value || grammar.files[0].name;
  applied = new Map(grammar.files.map(({ name, text }) => [name, text]));
  states = grammar.states;
  $("file").replaceChildren(...grammar.files.map(({ name }) => new Option(name)));
  open(file);
}

/** Send the changed files, if any. Gives the new grammar, or throws the fault that it shows. */
export async function applyEdits() {
  $("fault").hidden = true;
  if (!drafts.size) return null;
  const files = Object.fromEntries(drafts);
  const grammar = await api("edit", { files });
  for (const name in files) if (drafts.get(name) === files[name]) drafts.delete(name);
  useGrammar(grammar);
  $("edited").textContent = "Applied. The file on disk is unchanged.";
  return grammar;
}

export function showFault(error) {
  $("fault").textContent = [placed(error), error.excerpt].filter(Boolean).join("\n");
  $("fault").hidden = false;
  if (!error.file) return;
  open(error.file);
  const lines = source.value.split("\n");
  const before = [...lines[error.line - 1]].slice(0, error.column - 1).join("");
  const start = [...lines.slice(0, error.line - 1), before].join("\n").length;
  source.focus();
  source.setSelectionRange(start, start + source.value.slice(start).match(/^.?[^\s()]*/)[0].length);
  scrollTo(error.line - 2);
}

/** Follow the machine, unless the user is in the middle of an edit. */
export function showState(state) {
  if (!Object.hasOwn(states, state) || drafts.size || document.activeElement === source) return;
  open(states[state].file);
  scrollTo(states[state].line);
}

function open(name) {
  $("file").value = name;
  if (source.value !== textOf(name)) source.value = textOf(name);
}

function scrollTo(line) {
  source.scrollTo(0, (line - 1) * parseFloat(getComputedStyle(source).lineHeight));
}

$("file").addEventListener("change", () => open($("file").value));

source.addEventListener("input", () => {
  const name = $("file").value;
  if (source.value === applied.get(name)) drafts.delete(name);
  else drafts.set(name, source.value);
  $("edited").textContent = drafts.size ? "Changed, and not yet applied." : "";
});

$("download").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([source.value]));
  element("a", { href, download: $("file").value }).click();
  URL.revokeObjectURL(href);
});

addEventListener("beforeunload", (event) => drafts.size && event.preventDefault());
