// Runs the tests of this folder in one process, so that they share a window. Each file also runs by itself.

import * as fs from "node:fs";

// It starts VS Code in a way of its own.
const apart = "start.test.mjs";

const files = fs.readdirSync(import.meta.dirname).filter((name) => name.endsWith(".test.mjs") && name !== apart);
const imports = files.map((name) => `import ${JSON.stringify(import.meta.resolve(`./${name}`))};`);

// One module imports them all, in order, before any test can start or the last one end.
await import(`data:text/javascript,${encodeURIComponent(imports.join("\n"))}`);
