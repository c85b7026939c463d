import { SUFFIX } from "../_other_names.ts";
import { compareStructs } from "./_structs.ts";

// Platen generates no code where there is a `document`. Unlike the tests' switch, this also works
// on the npm package.
Object.assign(globalThis, { document: {} });

await compareStructs(`${SUFFIX}, with no generated code`);
