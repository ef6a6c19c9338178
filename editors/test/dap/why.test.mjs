import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "../harness/dap.mjs";

async function outputLines(t, count) {
  const files = { "count.exp1": `store n 0;\nagain: store n + n 1;\nprint n;\njumpf == n ${count} again;\nstop;\n` };
  const session = await launch(t, "count.exp1", { files, stopOnHalt: true });
  await session.next("stopped");
  const { body } = await session.client.customRequest("lectern/why", {});
  return body.output;
}

test("why lists the last thousand lines of the output, by their numbers", async (t) => {
  const lines = await outputLines(t, 1200);
  assert.equal(lines.length, 1000);
  assert.equal(lines[0].outputLine, 201);
  assert.match(lines[0].text, /\b201$/);
});

test("of an output whose start is forgotten, why lists only the last line", async (t) => {
  const lines = await outputLines(t, 400000);
  assert.deepEqual(lines.map(({ outputLine }) => outputLine), [0]);
  assert.match(lines[0].text, /\b400000$/);
});
