// An edge node that publishes what it is told on standard input, and says what it is asked.
const readline = require("node:readline");
const sparkplug = require("sparkplug-client");

/** @type {any} The tests use up sequence numbers, which the client's types keep private. */
const client = sparkplug.newClient({
  serverUrl: process.argv[2],
  username: "edge",
  password: "edge",
  groupId: "Plant1",
  edgeNode: "Line1",
  clientId: "edge",
  version: "spBv1.0",
});

client.on("birth", () => console.log("connected"));
client.on("error", () => {});
client.on("ncmd", (/** @type {{metrics: {name: string, value: unknown}[]}} */ payload) =>
  console.log(payload.metrics.map((metric) => `${metric.name}=${metric.value}`).join()),
);

readline
  .createInterface({ input: process.stdin })
  .on("close", () => process.exit())
  .on("line", (line) => {
    const [type, timestamp, metrics] = JSON.parse(line);
    const payload = { timestamp, metrics };
    if (type === "NBIRTH") client.publishNodeBirth(payload);
    if (type === "DBIRTH") client.publishDeviceBirth("R101", payload, { compress: true });
    if (type === "DDATA") client.publishDeviceData("R101", payload);
    if (type === "DDEATH") client.publishDeviceDeath("R101", payload);
    if (type === "SKIP") client.incrementSeqNum();
    // Once the broker has acknowledged this, it has the message before it too.
    client.client.publish("edge/sent", "", { qos: 1 }, () => console.log("sent"));
  });
