// Prints 50,000 rows with `printf`, or else with `console.log`.

import { printf } from "@platen/kit/format";
import process from "node:process";

const usesPrintf = process.argv[2] === "printf";
for (let i = 0; i < 50_000; i++) {
  if (usesPrintf) printf("%6d %10.2f\n", i, i / 7);
  else console.log(`${String(i).padStart(6)} ${(i / 7).toFixed(2).padStart(10)}`);
}
