// Follows the ledger and records topics from their start. It prints a JSON line for each batch of
// entries, version and finished document, and writes the documents to --out.
import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { decompress } from "fzstd";
import kafkajs from "kafkajs";
import lz4 from "lz4js";
import { Decoder } from "./decoder.js";

// Where the distribution archive has them, or else the source tree.
const shippedSchemas = ["../../schemas", "../../schemas-avro/src/main/resources/schemas"]
  .map((place) => fileURLToPath(new URL(place, import.meta.url)))
  .reduce((first, second) => (existsSync(first) ? first : second));

const { values: options } = parseArgs({
  options: {
    kafka: { type: "string", default: "127.0.0.1:9092" },
    "topic-prefix": { type: "string", default: "bpr" },
    "schema-registry": { type: "string" },
    schemas: { type: "string", default: shippedSchemas },
    out: { type: "string", default: "records" },
  },
});

// A new ledger has zstd, and one that release 0.1.0 made has lz4.
kafkajs.CompressionCodecs[kafkajs.CompressionTypes.ZSTD] = () => ({
  decompress: async (/** @type {Buffer} */ bytes) => Buffer.from(decompress(bytes)),
});
kafkajs.CompressionCodecs[kafkajs.CompressionTypes.LZ4] = () => ({
  decompress: async (/** @type {Buffer} */ bytes) => Buffer.from(lz4.decompress(bytes)),
});

/** @param {object} line */
function print(line) {
  console.log(JSON.stringify(line));
}

/** @param {any} message a LedgerMessage, of which exactly one field is set */
function onLedger({ entries, version }) {
  if (entries) {
    print({ record: entries.recordId, added: entries.added.length, removed: entries.removed.length });
  } else if (version) {
    const sealedAt = new Date(Number(version.sealedAt / 1_000_000n));
    print({ record: version.recordId, version: version.version, status: version.status, hash: version.hash, sealedAt });
  }
}

/** @param {any} message a RecordMessage: a version's notice, or a chunk of its document */
function onRecord({ recordId, version, chunk }) {
  if (!chunk) {
    return;
  }
  const file = join(options.out, `${encodeURIComponent(recordId)}.v${version}.xml`);
  (chunk.index === 0 ? writeFileSync : appendFileSync)(`${file}.part`, chunk.data);
  if (chunk.last) {
    renameSync(`${file}.part`, file);
    print({ record: recordId, version, file });
  }
}

mkdirSync(options.out, { recursive: true });
const decoder = new Decoder(options.schemas, options["schema-registry"]);
const ledger = `${options["topic-prefix"]}.ledger`;
const kafka = new kafkajs.Kafka({ brokers: options.kafka.split(","), logLevel: kafkajs.logLevel.ERROR });
// The topics are written in transactions: what is not committed may never have happened.
const consumer = kafka.consumer({ groupId: `example-${randomUUID()}`, readUncommitted: false, maxWaitTimeInMs: 200 });
await consumer.connect();
await consumer.subscribe({ topics: [ledger, `${options["topic-prefix"]}.records`], fromBeginning: true });
await consumer.run({
  autoCommit: false,
  eachMessage: async ({ topic, message }) => {
    const decoded = message.value && (await decoder.decode(message.value));
    if (decoded) {
      (topic === ledger ? onLedger : onRecord)(decoded);
    }
  },
});
