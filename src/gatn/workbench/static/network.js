// The drawn network. A node says itself when it is chosen.
import { $, api, button, element, latestOnly, placed } from "./common.js";
import { stepThrough } from "./machine.js";
import { Picture } from "./picture.js";

const picture = new Picture("network");
const drawn = latestOnly((around) => api("network", { around }));
const said = latestOnly((node) => api("generate", { node }));
const nodes = () => [...picture.box.querySelectorAll(".term")];
const selector = (names) => names.map((name) => `#${name}`).join(",");

export async function drawNetwork(around = "") {
  try {
    picture.show((await drawn(around)).svg);
  } catch (error) {
    return $("said").replaceChildren(element("span", { className: "bad" }, placed(error)));
  }
  for (const node of nodes()) {
    Object.assign(node, { role: "button", ariaLabel: node.id, tabIndex: -1 });
  }
  picture.reveal([...picture.box.querySelectorAll(".new")]);
}

export async function markProof(names) {
  if (names.length && !picture.box.querySelector(selector(names))) await drawNetwork(names.at(-1));
  picture.reveal(picture.mark("proof", selector(names.slice(0, 500))));
}

export async function sayNode(name) {
  if (!picture.box.querySelector(`#${name}`)) await drawNetwork(name);
  picture.reveal(picture.mark("chosen", `#${name}`));
  const text = await said(name).then(
    (result) => element("span", { className: "text" }, result.text),
    (error) => element("span", { className: "text hint" }, placed(error)),
  );
  $("said").replaceChildren(
    element("b", {}, name),
    text,
    button("Surroundings", () => surround(name)),
    button("Step through", () => stepThrough(name)),
  );
}

async function surround(name) {
  $("around").value = name;
  await drawNetwork(name);
  picture.reveal(picture.mark("chosen", /^[BMV]\d+$/i.test(name) && `#${name.toUpperCase()}`));
}

picture.box.addEventListener("click", (event) => {
  const node = event.target.closest(".term");
  if (node) sayNode(node.id);
});

// The picture is one stop for Tab. Within it, the arrow keys go from node to node.
picture.box.addEventListener("keydown", (event) => {
  const all = nodes();
  const at = all.indexOf(document.activeElement);
  const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (move) all.at((Math.max(at, move > 0 ? -1 : 0) + move) % all.length)?.focus();
  else if (at >= 0 && ["Enter", " "].includes(event.key)) sayNode(all[at].id);
  else return;
  event.preventDefault();
});

$("find").addEventListener("submit", (event) => {
  event.preventDefault();
  surround($("around").value.trim());
});
