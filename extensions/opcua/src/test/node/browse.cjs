// @ts-check
// Browses a server with node-opcua, and prints a line for each node below Objects that is not OPC UA's own.
// Usage: node browse.cjs URL PKI-FOLDER

// As it loads, node-opcua looks up this machine's name. This keeps that from reaching a name server.
require("node:os").hostname = () => "localhost";

const { AttributeIds, NodeClass, OPCUAClient } = require("node-opcua-client");
const { OPCUACertificateManager } = require("node-opcua-certificate-manager");

/**
 * @param {import("node-opcua-client").ClientSession} session
 * @param {import("node-opcua-client").NodeIdLike} nodeId
 * @param {string} path
 */
async function walk(session, nodeId, path) {
  const found = await session.browse({
    nodeId,
    referenceTypeId: "HierarchicalReferences",
    includeSubtypes: true,
    resultMask: 63,
  });
  for (const child of (found.references ?? []).filter(
    (reference) => reference.nodeId.namespace > 0,
  )) {
    const here = `${path}/${child.browseName.name}`;
    const type = await session.read({
      nodeId: child.typeDefinition,
      attributeId: AttributeIds.BrowseName,
    });
    const data =
      child.nodeClass === NodeClass.Variable
        ? await session.read({ nodeId: child.nodeId, attributeId: AttributeIds.Value })
        : null;
    console.log(
      `${here} ${type.value.value.name}${data ? ` ${JSON.stringify(data.value.value)}` : ""}`,
    );
    await walk(session, child.nodeId, here);
  }
}

async function main() {
  const [url, rootFolder] = process.argv.slice(2);
  const client = OPCUAClient.create({
    applicationUri: "urn:localhost:browse",
    clientCertificateManager: new OPCUACertificateManager({ rootFolder }),
    connectionStrategy: { maxRetry: 0 },
  });
  await client.withSessionAsync(url, (session) => walk(session, "i=85", ""));
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
