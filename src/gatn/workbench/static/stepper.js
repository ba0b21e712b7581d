// One step of a recorded run: on the diagram, in the configuration and in the list of steps.
import { $, api, element, placed } from "./common.js";
import { showState } from "./editor.js";
import { Picture } from "./picture.js";

const LISTED = 40; // steps on each side of the present one
const picture = new Picture("diagram");
const diagrams = new Map();
let film = { steps: [], parts: [] };
let steps = []; // those that are not skipped
let at = 0;
let wanted = null; // the step that the diagram is being fetched for
let drawn = null;

export function forgetDiagrams() {
  diagrams.clear();
  drawn = null;
}

/** Start on a film; with none, only draw a subnetwork. */
export function play(recorded, state) {
  film = recorded ?? { steps: [], parts: [] };
  film.steps.forEach((step, number) => (step.number = number));
  $("only-kept").disabled = !film.steps.some((step) => step.kept);
  select(0);
  if (!steps.length) {
    $("levels").textContent = state;
    drawStep({ state }, state);
  }
}

function select(from) {
  const onlyKept = $("only-kept").checked && !$("only-kept").disabled;
  steps = film.steps.filter((step) => step.kept || !onlyKept);
  $("position").max = Math.max(steps.length - 1, 0);
  go(steps.findIndex((step) => step.number >= from));
}

function go(to) {
  at = Math.max(Math.min(to, steps.length - 1), 0);
  $("position").value = at;
  $("count").textContent = steps.length ? `${at + 1} of ${steps.length}` : "";
  const step = steps[at];
  const part = (name) => film.parts[step?.[name]];
  $("event").textContent = step ? wording(step) : "Run a sentence, then step with ← and →.";
  $("event").className = step?.kind === "fail" ? "bad" : "";
  $("written").textContent = part("written") ?? "";
  $("star").textContent = part("star") ?? "";
  $("buffer").replaceChildren(...(part("buffer") ?? []).map((item) => element("code", {}, item)));
  const registers = (part("registers") ?? []).map((one) => film.parts[one]);
  pairs($("registers"), registers, step?.kind === "set" && step.name);
  pairs($("hold"), part("hold") ?? [], step?.kind === "hold" && step.name);
  list();
  if (!step) return;
  const levels = part("levels");
  $("levels").textContent = (step.level >= levels.length ? "… › " : "") + levels.join(" › ");
  showState(step.state);
  drawStep(step, levels.at(-1) ?? step.state);
}

const wording = (step) => (step.kind === "fail" ? `${step.text}: backtracking` : step.text);

function pairs(target, items, changed) {
  target.replaceChildren(
    ...items.flatMap(([name, value]) => {
      const className = name === changed ? "changed" : "";
      return [element("dt", { className }, name), element("dd", { className }, value)];
    }),
  );
}

function list() {
  const first = Math.max(at - LISTED, 0);
  const items = steps.slice(first, at + LISTED).map((step, offset) => {
    const className = [step.kind, step.kept || $("only-kept").disabled ? "" : "undone"].join(" ");
    const item = element("li", { className, onclick: () => go(first + offset) }, step.text);
    item.style.paddingLeft = `${0.5 + 0.6 * Math.min(step.level, 12)}rem`;
    if (first + offset === at) item.ariaCurrent = "step";
    return item;
  });
  $("steps").replaceChildren(...items);
  $("steps").scrollTop = (items[at - first]?.offsetTop ?? 0) - $("steps").clientHeight / 2;
}

/** A state that the picture of its subnetwork leaves out gets a picture that starts with it. */
async function drawStep(step, entry) {
  wanted = step;
  for (const state of [entry, step.state]) {
    if (!diagrams.has(state)) diagrams.set(state, api("diagram", { state }));
    const { svg, ...error } = await diagrams.get(state).catch((failure) => failure);
    if (wanted !== step) return;
    if (!svg) {
      diagrams.delete(state);
      return ($("event").textContent = placed(error));
    }
    if (step.id && !svg.includes(`id="${step.id}"`)) continue;
    if (drawn !== state) picture.show(svg);
    drawn = state;
    break;
  }
  const here = step.id && `#${step.id}`;
  picture.mark("failed", step.kind === "fail" && here);
  picture.reveal([...picture.mark("here", here), ...picture.mark("taken", step.arc && `.${step.arc}`)]);
}

const moves = {
  first: () => go(0),
  back: () => go(at - 1),
  forward: () => go(at + 1),
  last: () => go(steps.length),
};
const KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last" };

for (const name in moves) $(name).addEventListener("click", moves[name]);
$("position").addEventListener("input", () => go($("position").valueAsNumber));
$("only-kept").addEventListener("change", () => select(steps[at]?.number ?? 0));
addEventListener("keydown", (event) => {
  const usesKeys = event.target.matches("input:not([type=checkbox]), textarea, select, [role=tab]");
  if ($("machine").hidden || usesKeys || event.altKey || !KEYS[event.key]) return;
  event.preventDefault();
  moves[KEYS[event.key]]();
});
