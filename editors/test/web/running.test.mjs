import { test } from "node:test";
import { usePage } from "./harness.mjs";

const open = usePage();

test("the first screen runs at one press", async (t) => {
  const lectern = await open(t);
  await lectern.button("Run").click();
  await lectern.prints("42");
});
