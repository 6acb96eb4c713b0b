// Hold-to-run. The server keeps asking whether the finger is still down, and stops the motion when no answer comes.
import { isLive, send } from "./link.js";
import { toast } from "./page.js";

/** @type {HTMLElement | undefined} */
let held;

/** @param {HTMLElement} button */
const usable = (button) => button.isConnected && button.dataset.why === undefined && isLive();

/** @param {Event} event */
function press(event) {
  const button = event.target instanceof Element && event.target.closest("[data-jog]");
  if (!(button instanceof HTMLElement) || held || !usable(button)) return;
  held = button;
  button.dataset.held = "";
  toast("", false);
  send({ press: { unit: button.dataset.unit ?? "", motion: button.dataset.jog ?? "" } });
}

export function letGo() {
  if (!held) return;
  delete held.dataset.held;
  held = undefined;
  send({ release: true });
}

/** @param {number} question */
export function answer(question) {
  if (held && usable(held)) send({ held: question });
  else letGo();
}

document.addEventListener("pointerdown", (event) => event.button === 0 && press(event));
document.addEventListener("keydown", (event) => event.key === " " && !event.repeat && press(event));
// A finger that slides off lets go too. A touch keeps its first target, so its place has to be looked up.
document.addEventListener("pointermove", (event) => held?.contains(document.elementFromPoint(event.clientX, event.clientY)) === false && letGo());
for (const name of ["pointerup", "pointercancel", "keyup", "visibilitychange"]) document.addEventListener(name, letGo);
for (const name of ["blur", "pagehide"]) addEventListener(name, letGo);
// A long touch would open a menu, which hides the lift.
document.addEventListener("contextmenu", (event) => held && event.preventDefault());
