// Runs under a content security policy that forbids generated code, in a page and then in its worker.
// Each reports its totals, and the violations before and after an attempt of its own.

import { runHot } from "./hot.mjs";

async function report() {
  let violations = 0;
  addEventListener("securitypolicyviolation", () => violations++);
  const pause = () => new Promise((resolve) => setTimeout(resolve, 200));
  const totals = runHot();
  await pause();
  const byPlaten = violations;
  try {
    new Function("");
  } catch {
    await pause();
  }
  return `${totals}: ${byPlaten} of ${violations}`;
}

report().catch(String).then((own) => {
  if (typeof document === "undefined") return postMessage(own);
  new Worker("/page.js", { type: "module" }).onmessage = ({ data }) =>
    fetch("/result", { method: "POST", body: `${own}\n${data}` });
});
