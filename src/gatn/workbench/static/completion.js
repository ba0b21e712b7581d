// The words that can come next, under the sentence box.
import { $, api, element } from "./common.js";

const input = $("sentence");
const list = $("words");
let words = [];
let chosen = -1;
let offeredFor = null; // the text that `words` go with
let isAsking = false;

const typed = () => input.value.slice(0, input.selectionStart);

/** One request at a time, so that fast typing builds no queue. */
export async function suggest() {
  choose(-1);
  if (isAsking) return;
  isAsking = true;
  list.ariaBusy = true;
  do {
    const prefix = typed();
    ({ words } = await api("complete", { prefix }).catch(() => ({ words: [] })));
    offeredFor = prefix;
  } while (offeredFor !== typed());
  isAsking = false;
  list.ariaBusy = false;
  list.replaceChildren(...words.map(option));
  list.scrollTop = 0;
  input.ariaExpanded = words.length > 0;
}

function option(word, number) {
  const onmousedown = (event) => {
    event.preventDefault(); // the box keeps the focus
    take(word);
  };
  return element("li", { id: `word-${number}`, role: "option", onmousedown }, word);
}

function choose(number) {
  chosen = number;
  [...list.children].forEach((item, at) => (item.ariaSelected = at === number));
  input.setAttribute("aria-activedescendant", number < 0 ? "" : `word-${number}`);
  list.children[number]?.scrollIntoView({ block: "nearest" });
}

function take(word) {
  if (offeredFor !== typed()) return;
  const isMark = /^[.,?!;]$/.test(word);
  const start = typed().search(isMark ? /\s*[.,?!;]?$/ : /\S*$/);
  input.setRangeText(`${word} `, start, input.selectionStart, "end");
  input.focus();
  suggest();
}

input.addEventListener("input", suggest);
input.addEventListener("keydown", (event) => {
  if (!words.length || offeredFor !== typed() || event.isComposing || event.shiftKey) return;
  // Tab leaves the box as usual, unless a word is chosen or half typed.
  const isHalfTyped = /[\p{L}\p{N}]$/u.test(typed());
  if (event.key === "ArrowDown") choose((chosen + 1) % words.length);
  else if (event.key === "ArrowUp") choose(chosen > 0 ? chosen - 1 : words.length - 1);
  else if (event.key === "Escape") choose(-1);
  else if (event.key === "Enter" && chosen >= 0) take(words[chosen]);
  else if (event.key === "Tab" && (chosen >= 0 || isHalfTyped)) take(words[Math.max(chosen, 0)]);
  else return;
  event.preventDefault();
});
