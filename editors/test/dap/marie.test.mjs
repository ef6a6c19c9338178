import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../harness/common.mjs";
import { launch } from "../harness/dap.mjs";

test("a breakpoint shows the stack, the scopes and watches", async (t) => {
  const session = await launch(t, "double.mas", { breakpoints: ["Store Value"] });
  assert.equal(await session.stopped("breakpoint"), "Store Value");

  const [callee, caller] = await session.stack();
  assert.equal(callee.name, "Double");
  assert.equal(session.workspace.line("double.mas", caller.line), "JnS Double");
  assert.deepEqual((await session.scopes()).map(({ name }) => name), ["Registers", "Labels", "Memory"]);
  assert.match((await session.variables("Registers")).AC, /^-42 \(0xFFD6\)/);
  assert.match((await session.variables("Labels")).Value, /^-21 \(0xFFEB\)/);
  assert.match(await session.evaluate("AC - Value"), /^-21\b/);

  await session.send("continue");
  assert.equal(await session.finished(), "-42\n");
});

test("a breakpoint on a comment moves to the next instruction", async (t) => {
  const session = await launch(t, "double.mas", { breakpoints: ["The result is"] });
  assert.equal(session.workspace.line("double.mas", session.breakpoints[0].line), "Output");
  assert.equal(await session.stopped("breakpoint"), "Output");
});

test("a breakpoint stops only when its condition holds", async (t) => {
  const session = await launch(t, "forever.mas", { breakpoints: [{ at: "Jump Loop", condition: "AC == 3" }] });
  await session.stopped("breakpoint");
  assert.equal(session.output, "1\n2\n3\n");
});

test("steps go into, out of and over a subroutine", async (t) => {
  const session = await launch(t, "double.mas", { stopOnEntry: true });
  assert.equal(await session.stopped("entry"), "JnS Double");
  assert.equal(await session.step("stepIn"), "Clear");
  assert.equal(await session.step("stepOut"), "Load Value");

  await session.send("restart");
  assert.equal(await session.stopped("entry"), "JnS Double");
  assert.equal(await session.step("next"), "Load Value");
});

test("input comes from the launch, then from the console", async (t) => {
  const session = await launch(t, "sum.mas", { input: "30" });
  await session.type("12");
  assert.equal(await session.finished(), "42\n");
});

test("pause stops a program that prints without end", async (t) => {
  const session = await launch(t, "forever.mas");
  await eventually(() => assert.ok(session.output.startsWith("1\n2\n")));
  await session.send("pause");
  assert.match(await session.stopped("pause"), /Add One|Output|Jump Loop/);
});

test("noDebug ignores breakpoints", async (t) => {
  const session = await launch(t, "double.mas", { noDebug: true, breakpoints: ["Output"] });
  assert.equal(await session.finished(), "-42\n");
});

test("a fault stops on its line", async (t) => {
  const session = await launch(t, "fault.mas");
  assert.equal(await session.stopped("exception"), "Bad, HEX F000");
});

test("a program with an error does not launch", async (t) => {
  await assert.rejects(launch(t, "typo.mas"), /Cuont/);
});

test("the editor's settings rank below the file's comments", async (t) => {
  const settings = { marie: { io: "text" } };
  const plain = await launch(t, "indirect.mas", { settings });
  assert.equal(await plain.finished(), "A");

  const files = { "dec.mas": "/ lectern: io dec\n" + plain.workspace.read("indirect.mas") };
  const commented = await launch(t, "dec.mas", { settings, files });
  assert.equal(await commented.finished(), "65\n");
});
