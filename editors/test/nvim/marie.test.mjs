import assert from "node:assert/strict";
import { test } from "node:test";
import { startNvim } from "../harness/nvim.mjs";

test("a mistake is underlined until it is mended, with no save", async (t) => {
  const nvim = await startNvim(t, "typo.mas");
  await nvim.expectErrors(["Cuont"]);
  await nvim.command("%substitute/Cuont/Count/");
  await nvim.expectErrors([]);
});

test("hover explains an instruction and a label", async (t) => {
  const nvim = await startNvim(t, "double.mas");
  assert.match(await nvim.hover("Store"), /\bMBR\b/);
  assert.match(await nvim.hover("Load |Value"), /the number to double/);
});

test("definition goes to a label", async (t) => {
  const nvim = await startNvim(t, "double.mas");
  assert.equal(await nvim.definition("JnS |Double"), "Double, HEX 0");
});

test("gcc comments a line", async (t) => {
  const nvim = await startNvim(t, "double.mas");
  await nvim.moveTo("Halt");
  await nvim.command("normal gcc");
  assert.equal(await nvim.currentLine(), "/ Halt");
});

test("words are coloured by their place in the line", async (t) => {
  const files = { "a.mas": "/ lectern: io hex\nAdd, load Add/why\n Jump 0A\n Store Face\n HEX BEEF\n Loadx\n" };
  const nvim = await startNvim(t, "a.mas", { files });
  const groups = {
    "lectern:": "marieOptions",
    "Add,": "marieLabel",
    "load ": "marieInstruction",
    "load |Add": "marieName",
    why: "marieComment",
    "0A": "marieAddress",
    Face: "marieName",
    HEX: "marieDirective",
    BEEF: "marieNumber",
    Loadx: "",
  };
  for (const [text, group] of Object.entries(groups)) {
    assert.equal(await nvim.syntaxAt(text), group, text);
  }
});
