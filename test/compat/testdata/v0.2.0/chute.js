// An empty chute feeder as a Sparkplug node, on a library that is not Takt's: node chute.js BROKER plain|guarded
// Its valve is on a device. A guarded node keeps the watchdog of docs/integrate/edge-contract.md. It prints each move of the valve.
import sparkplug from "sparkplug-client";

/** @typedef {import("sparkplug-payload/lib/sparkplugbpayload.js").UMetric} Metric */
/** @typedef {import("sparkplug-payload/lib/sparkplugbpayload.js").UPayload} Payload */

const [serverUrl = "", sort] = process.argv.slice(2);
const guarded = sort === "guarded";
const watchdogMS = 500;
const alias = { epoch: 1, counter: 2, arm: 3, armed: 4, queued: 5, closed: 6, open: 7, air: 8, estop: 9, release: 10 };
const client = sparkplug.newClient({ serverUrl, username: "", password: "", groupId: "works", edgeNode: "chute", clientId: "chute" });

let born = false;
let release = false;
let armed = false;
let last = { epoch: 0, counter: 0, at: 0 };
/** @type {boolean | undefined} The valve's value that waits for its stamp. */
let pending;

/** @type {(name: string, alias: number, value: boolean) => Metric} */
const flag = (name, alias, value) => ({ name, alias, type: "Boolean", value });
/** @type {(payload: Payload, alias: number) => Metric["value"] | undefined} */
const valueOf = (payload, alias) => payload.metrics?.find((m) => Number(m.alias) === alias)?.value;

/** @returns {Metric[]} */
const inputs = () => [
  flag("I1", alias.queued, false),
  flag("I2", alias.closed, !release),
  flag("I3", alias.open, release),
  { name: "I4", alias: alias.air, type: "Int16", value: 1 },
  { name: "I5", alias: alias.estop, type: "String", value: "true" },
  ...(guarded ? [flag("Takt/Armed", alias.armed, armed)] : []),
];

function birth() {
  /** @type {Metric[]} */
  const stamp = [
    { name: "Takt/Epoch", alias: alias.epoch, type: "UInt64", value: 0 },
    { name: "Takt/Counter", alias: alias.counter, type: "UInt64", value: 0 },
    flag("Takt/Arm", alias.arm, false),
  ];
  client.publishNodeBirth({ timestamp: Date.now(), metrics: [{ name: "Node Control/Rebirth", type: "Boolean", value: false }, ...inputs(), ...(guarded ? stamp : [])] });
  client.publishDeviceBirth("valves", { timestamp: Date.now(), metrics: [flag("Q1", alias.release, release)] }, {});
  born = true;
}

/** @param {boolean} on */
function drive(on) {
  if (on === release) return;
  release = on;
  console.log(`valve ${on}`);
  if (born) client.publishDeviceData("valves", { timestamp: Date.now(), metrics: [flag("Q1", alias.release, release)] }, {});
}

function watch() {
  if (performance.now() - last.at >= watchdogMS) armed = false;
  if (guarded && !armed) drive(false);
}

client.on("birth", birth);
client.on("close", () => (born = armed = false));
client.on("dcmd", (_, payload) => {
  const value = valueOf(payload, alias.release);
  if (typeof value !== "boolean") return;
  if (guarded) pending = value;
  else drive(value);
});
client.on("ncmd", (payload) => {
  if (payload.metrics?.some((m) => m.name === "Node Control/Rebirth" && m.value)) return birth();
  const [epoch, counter, value] = [Number(valueOf(payload, alias.epoch)), Number(valueOf(payload, alias.counter)), pending];
  pending = undefined;
  watch();
  if (value === undefined || !(epoch > last.epoch || (epoch === last.epoch && counter > last.counter))) return;
  last = { epoch, counter, at: performance.now() };
  armed ||= valueOf(payload, alias.arm) === true;
  if (armed) drive(value);
});

setInterval(watch, 10);
setInterval(() => born && client.publishNodeData({ timestamp: Date.now(), metrics: inputs() }), 50);
