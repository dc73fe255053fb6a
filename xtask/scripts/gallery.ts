// Has the engine typeset the gallery and answer the opening example, so that the page can show
// both before the engine has loaded.

import { readFileSync, writeFileSync } from "node:fs";
import * as engine from "../../target/bound/engine.js";
import { examples } from "./examples.js";

engine.initSync({ module: readFileSync("dist/engine_bg.wasm") });

// The command line's tests fail on a bad example. Here it should not hold up the rest of the site.
const gallery = examples().flatMap(({ path, group, problem }) => {
  try {
    return [engine.example(group, problem)];
  } catch (error) {
    console.warn(`warning: ${path} is left out of the gallery: ${String(error)}`);
    return [];
  }
});
writeFileSync("dist/gallery.json", `[${gallery.join(",")}]`);

const opening = examples().find(({ group }) => group === "2-rippling");
if (opening) writeFileSync("dist/opening.json", engine.opening(opening.problem));
