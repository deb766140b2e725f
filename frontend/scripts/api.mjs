// Writes src/api/schema.d.ts from the server's OpenAPI document.
import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";

const python = process.env.PYTHON ?? ["../.venv/bin/python"].find(existsSync) ?? "python";
const printed = spawnSync(python, ["-m", "menisco.openapi"], {
  maxBuffer: 1 << 26,
  stdio: ["ignore", "pipe", "inherit"],
});
if (printed.error) throw printed.error;
if (printed.status !== 0) process.exit(1);
const document = JSON.parse(printed.stdout, (key, value) => {
  // The literal tag of each member already tells a union apart.
  if (key === "discriminator") return undefined;
  // openapi-fetch types a tuple in an answer as a list, which then fits no schema.
  return value?.prefixItems ? { type: "array", items: { anyOf: value.prefixItems } } : value;
});
// A field with a default may be left out of a request.
const types = await openapiTS(document, { defaultNonNullable: false });
writeFileSync("src/api/schema.d.ts", astToString(types));
