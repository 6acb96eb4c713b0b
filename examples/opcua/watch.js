// Prints each variable of one unit, and then every change: node watch.js opc.tcp://HOST:PORT UNIT
import { AttributeIds, LocalizedText, makeBrowsePath, NodeClass, OPCUAClient, TimestampsToReturn } from "node-opcua-client";

const [url, unit] = process.argv.slice(2);
const client = OPCUAClient.create({ connectionStrategy: { maxDelay: 1000 } });
await client.connect(url);
const session = await client.createSession();
const packML = (await session.readNamespaceArray()).indexOf("http://opcfoundation.org/UA/PackML/");
const found = await session.translateBrowsePath(makeBrowsePath("ObjectsFolder", `/${packML}:PackMLObjects/1:${unit}`));
if (!found.targets?.length) {
  throw new Error(`there is no unit ${unit}`);
}
const subscription = await session.createSubscription2({ requestedPublishingInterval: 100, publishingEnabled: true });

/**
 * Subscribes to every variable under a node.
 * @param {import("node-opcua-client").NodeId} nodeId
 * @param {string[]} path
 */
async function watch(nodeId, path) {
  const children = await session.browse({ nodeId, referenceTypeId: "HierarchicalReferences", includeSubtypes: true, resultMask: 63 });
  for (const child of children.references ?? []) {
    const names = [...path, child.browseName.name ?? ""];
    if (child.nodeClass === NodeClass.Variable) {
      const wanted = { nodeId: child.nodeId, attributeId: AttributeIds.Value };
      const item = await subscription.monitor(wanted, { samplingInterval: 100, queueSize: 1 }, TimestampsToReturn.Both);
      item.on("changed", (read) => console.log(names.join("."), "=", read.statusCode.isGood() ? show(read.value.value) : read.statusCode.name));
    }
    await watch(child.nodeId, names);
  }
}

/** @param {unknown} value */
function show(value) {
  // The library gives a 64-bit integer as its two halves.
  if (Array.isArray(value)) {
    return String(value[0] * 2 ** 32 + value[1]);
  }
  return JSON.stringify(value instanceof LocalizedText ? value.text : value);
}

await watch(found.targets[0].targetId, []);
