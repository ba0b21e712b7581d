import { $, placed } from "./common.js";
import { startDialogue } from "./dialogue.js";
import { startMachine } from "./machine.js";

try {
  await startDialogue();
  await startMachine();
} catch (error) {
  Object.assign($("welcome"), { className: "bad", textContent: placed(error) });
}
