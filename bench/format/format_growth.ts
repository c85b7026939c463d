import { compile, FormatError, formatTime, sprintf, vsprintf } from "@platen/kit/format";
import { range } from "@platen/kit/iter";
import { throws } from "node:assert";
import { type Job, job } from "../_growth.ts";

/** A near miss: `read` is given `unit` many times over, and then a specifier of no known type. */
function miss(size: number, unit: string, read: (format: string) => unknown): Job {
  return job(
    size,
    (size) => unit.repeat(size) + "%!",
    (format) => throws(() => read(format), FormatError),
  );
}

const formatEpoch = (pattern: string): string => formatTime(new Date(0), pattern);

export const JOBS: Record<string, Job> = {
  "sprintf, distinct formats": job(
    1e5,
    Number,
    (size) => range(0, size).forEach((n) => sprintf(`${n} %d`, n)),
  ),
  "sprintf, a miss after text": miss(2e5, "東%%", compile),
  "sprintf, a miss after flags": job(
    2e5,
    (size) => `%${"0#".repeat(size)}!`,
    (format) => throws(() => sprintf<string>(format), FormatError),
  ),
  "sprintf, a miss after many fields": miss(2e4, "%-8.3f ", compile),
  "sprintf, a wrong last argument": job(
    2e4,
    (size) => ({ format: "%3d".repeat(size + 1), args: [...Array(size).fill(1), "!"] }),
    ({ format, args }) => throws(() => vsprintf(format, args), TypeError),
  ),
  "formatTime, a miss after text": miss(2e5, "東😀%%", formatEpoch),
  "formatTime, a miss after many fields": miss(1e4, "%c %-d", formatEpoch),
};
