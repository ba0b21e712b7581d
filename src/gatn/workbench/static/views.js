// The two tabs.
import { $ } from "./common.js";

const VIEWS = ["dialogue", "machine"];

export function showView(name) {
  for (const view of VIEWS) {
    $(view).hidden = view !== name;
    $(`${view}-tab`).ariaSelected = view === name;
  }
}

VIEWS.forEach((view, number) => {
  $(`${view}-tab`).addEventListener("click", () => showView(view));
  $(`${view}-tab`).addEventListener("keydown", (event) => {
    if (!["ArrowLeft", "ArrowRight"].includes(event.key)) return;
    showView(VIEWS[1 - number]);
    $(`${VIEWS[1 - number]}-tab`).focus();
  });
});
