// Runs in a browser: reads a fetch body, and posts back a table of it.

import { fixfmt, format, parse, streams } from "@platen/kit";

async function run() {
  const rows = [];
  const reader = new streams.StreamReader((await fetch("/rain.txt")).body);
  for await (const line of reader.lines()) {
    const [city, rain] = parse.scan(line, "%s %f").get();
    rows.push({ city, rain });
  }
  const logged = [];
  console.log = (_, line) => logged.push(line);
  format.printf("%d", rows.length);
  format.println(" rows");
  try {
    streams.openFile("rain.txt");
  } catch (error) {
    logged.push(error.code);
  }
  return [fixfmt.table(rows), ...logged].join("\n");
}

run().catch(String).then((body) => fetch("/result", { method: "POST", body }));
