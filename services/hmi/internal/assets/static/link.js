// The socket. The page counts as live only while the server's beats arrive and vouch for it.

/** @typedef {import("./page.js").Update} Update */
/** @typedef {{press: {unit: string, motion: string}} | {held: number} | {release: true}} Gesture */

const silenceMS = 1250;
// A first beat waits for the page's own calls.
const firstBeatMS = 5000;
const retryMS = 500;

const page = document.body.dataset;
/** @type {WebSocket | undefined} */
let socket;

export const isLive = () => page.link === "live";

/** The server's time in the last beat, or else when it sent the page. */
export const lastBeat = () => page.beat ?? "";

/** @param {Gesture} gesture */
export function send(gesture) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(gesture));
}

/**
 * @param {(update: Update) => void} onUpdate
 * @param {() => void} onLoss
 */
export function connect(onUpdate, onLoss) {
  const path = encodeURIComponent(location.pathname + location.search);
  const own = new WebSocket(`${location.origin.replace(/^http/, "ws")}/live?page=${path}`);
  socket = own;
  const grey = setTimeout(() => (page.link = "lost"), silenceMS);
  let giveUp = setTimeout(lose, firstBeatMS);
  let heardAt = Date.now();
  // A tablet's timers stand still while it sleeps.
  const checkOnWaking = () => Date.now() - heardAt > silenceMS && isLive() && lose();
  document.addEventListener("visibilitychange", checkOnWaking);

  function lose() {
    clearTimeout(grey);
    clearTimeout(giveUp);
    document.removeEventListener("visibilitychange", checkOnWaking);
    own.onmessage = own.onclose = null;
    own.close();
    page.link = "lost";
    onLoss();
    setTimeout(() => connect(onUpdate, onLoss), retryMS);
  }

  own.onclose = lose;
  own.onmessage = (/** @type {MessageEvent<string>} */ event) => {
    /** @type {Update} */
    const update = JSON.parse(event.data);
    onUpdate(update);
    if (!update.beat) return;
    if (update.beat.edition !== page.edition) return location.reload();
    clearTimeout(grey);
    clearTimeout(giveUp);
    giveUp = setTimeout(lose, silenceMS);
    heardAt = Date.now();
    page.beat = String(update.beat.at);
    page.link = update.beat.live ? "live" : "no-line";
    if (!isLive()) onLoss();
  };
}

// Going back can bring a page out of the browser's memory as it was left.
addEventListener("pageshow", (event) => event.persisted && location.reload());
