// Stands in for `@std/testing/bdd` where JSR is out of reach.

export { describe, it } from "node:test";
