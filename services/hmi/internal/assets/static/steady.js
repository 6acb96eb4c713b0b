// A list never moves under a finger. It stands still around each tap, and what has just moved cannot be pressed.

const standMS = 700;
const settleMS = 400;
const pressable = ":is(table, .occurrence) :is(a, button)";

/** @type {Element | null} */
let touched = null;
let standing = 0;
/** @type {(() => void) | undefined} */
let putOff;

/** @param {Element} region */
function places(region) {
  const origin = region.getBoundingClientRect().top;
  // What a control does stands for it, since an update may give the same element another target.
  const target = (/** @type {Element} */ e) => e.getAttribute("href") ?? e.closest("form")?.id;
  return new Map([...region.querySelectorAll(pressable)].map((e) => [e, `${target(e)} ${Math.round(e.getBoundingClientRect().top - origin)}`]));
}

/**
 * Makes a change to a region, at once or when the finger has left it.
 * @param {Element} region
 * @param {() => void} change
 */
export function steadily(region, change) {
  if (region === touched) {
    putOff = () => steadily(region, change);
    return;
  }
  const before = new Set(places(region).values());
  change();
  for (const [control, place] of places(region)) {
    if (!before.has(place)) control.animate({ pointerEvents: ["none", "none"] }, settleMS);
  }
}

function letMove() {
  const due = putOff;
  touched = null;
  putOff = undefined;
  due?.();
}

document.addEventListener("pointerdown", (event) => {
  const region = event.target instanceof Element ? (event.target.closest(pressable)?.closest(".live") ?? null) : null;
  clearTimeout(standing);
  if (region !== touched) letMove();
  touched = region;
});

for (const name of ["pointerup", "pointercancel"]) {
  document.addEventListener(name, () => {
    clearTimeout(standing);
    standing = setTimeout(letMove, standMS);
  });
}
