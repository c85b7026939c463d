// Line patterns beside the RegExps that a user would write, on lines like a web server's.

import { formatTime } from "@platen/kit/format";
import { none, some } from "@platen/kit/option";
import { linePattern } from "@platen/kit/parse";
import { utcParse } from "npm:d3-time-format@4.1.0";
import { accessLog } from "../_access_log.ts";
import { compare, pick, random, times, word } from "../_harness.ts";
import "../_used_process.ts";

const upTo = (limit: number): number => Math.floor(random() * limit);
const now = (pattern: string): string => formatTime(new Date(1.43e12 + upTo(1e9)), pattern);

/** Cut from one text, as a reader's lines are. */
function linesOf(make: () => string): string[] {
  return times(10_000, make).join("\n").split("\n");
}

const requests = accessLog().repeat(5).trimEnd().split("\n");
const messages = linesOf(() =>
  `${now("%b %e %T")} ${word()} ${word()}${pick([`[${upTo(1e5)}]`, ""])}: ${
    times(8, word).join(" ")
  }`
);

const ACCESS =
  /^(?<host>\S+) \S+ \S+ \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status>\d+) (?<bytes>\d+|-) /;
const COMMON =
  /^(?<host>\S+) \S+ \S+ \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status>\d+) (?<bytes>\d+|-)$/;
const TIMED =
  /^(?<host>\S+) \S+ \S+ \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status>\d+) (?<bytes>\d+|-) rt=/;
const NUMBERED =
  /^(?<host>\S+) \S+ \S+ \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status>\d+) (?<bytes>\d+|-) (?<ms>\d+) /;
const ESCAPED =
  /^[^[]* \[(?<day>[^:]*):[^\]]*\] "(?<request>[^"\\]*(?:\\.[^"\\]*)*)" (?<status>\d+) (?<bytes>\d+|-)(?: |$)/;
const LOOSE = /^.*? \[(?<time>[^\]]+)\] "(?<request>[^"]*)" (?<status>\d+) (?<bytes>\d+|-) /;
const SUCCESS = /^.*? \[(?<time>[^\]]+)\] "GET (?<path>\S*) [^"]*" 200 (?<bytes>\d+) /;
const COMBINED =
  /^(?<host>\S+) \S+ (?<user>\S+) \[(?<day>[^:]+):[^\]]*\] "(?<request>[^"\\]*(?:\\.[^"\\]*)*)" (?<status>\d+) (?<bytes>\d+|-)(?: "(?<referrer>[^"\\]*(?:\\.[^"\\]*)*)" "(?<agent>[^"\\]*(?:\\.[^"\\]*)*)")?$/;
const SYSLOG =
  /^(?<time>\w{3} +\d+ [\d:]+) (?<host>\S+) (?<program>[^:[]+)(?:\[(?<pid>\d+)\])?: (?<message>.*)$/;

const orNone = (text?: string) => text === undefined || text === "-" ? none() : some(text);
const unescaped = (text?: string) => text?.includes("\\") ? text.replace(/\\(["\\])/g, "$1") : text;

/** Registers each job, with `suffix` after its name. */
export async function compareLinePatterns(suffix: string): Promise<void> {
  const loose = linePattern('{} [{time}] "{request}" {status:int} {bytes?:int} {}');
  await compare(`linePattern, the README's pattern${suffix}`, {
    platen: () => requests.map((line) => loose.match(line).get()),
    RegExp: () =>
      requests.map((line) => {
        const { time, request, status, bytes } = LOOSE.exec(line)!.groups!;
        return {
          time,
          request,
          status: Number(status),
          bytes: bytes === "-" ? none() : some(Number(bytes)),
        };
      }),
  });

  const readAccessTime = utcParse("%d/%b/%Y:%H:%M:%S %Z");
  const success = linePattern('{} [{time:%d/%b/%Y:%T %z}] "GET {path} {}" 200 {bytes:int} {}');
  await compare(`linePattern, a Date, and only status 200${suffix}`, {
    platen: () => requests.map((line) => success.match(line).toUndefined()),
    "RegExp and d3-time-format": () =>
      requests.map((line) => {
        const groups = SUCCESS.exec(line)?.groups;
        return groups &&
          { time: readAccessTime(groups.time), path: groups.path, bytes: Number(groups.bytes) };
      }),
  });

  const combined = linePattern(
    '{host:word} {:word} {user?:word} [{day:%d/%b/%Y}:{}] "{request}" {status:int} {bytes?:int}{? "{referrer?}" "{agent}"}',
    { escapedQuotes: true },
  );
  const readDay = utcParse("%d/%b/%Y");
  await compare(`linePattern, Apache with words and a day${suffix}`, {
    platen: () => requests.map((line) => combined.match(line).toUndefined()),
    "RegExp and d3-time-format": () =>
      requests.map((line) => {
        const groups = COMBINED.exec(line)?.groups;
        return groups && {
          host: groups.host,
          user: orNone(groups.user),
          day: readDay(groups.day),
          request: unescaped(groups.request),
          status: Number(groups.status),
          bytes: groups.bytes === "-" ? none() : some(Number(groups.bytes)),
          referrer: orNone(unescaped(groups.referrer)),
          agent: groups.agent === undefined ? none() : some(unescaped(groups.agent)),
        };
      }),
  });

  const access = linePattern('{host} {} {} [{time}] "{request}" {status:int} {bytes?:int} {}');
  await compare(`linePattern, 5 fields${suffix}`, {
    platen: () => requests.map((line) => access.match(line).get()),
    RegExp: () =>
      requests.map((line) => {
        const { host, time, request, status, bytes } = ACCESS.exec(line)!.groups!;
        return {
          host,
          time,
          request,
          status: Number(status),
          bytes: bytes === "-" ? none() : some(Number(bytes)),
        };
      }),
  });

  const dated = linePattern(
    '{host} {} {} [{time:%d/%b/%Y:%T %z}] "{request}" {status:int} {bytes?:int} {}',
  );
  await compare(`linePattern, 5 fields with a Date${suffix}`, {
    platen: () => requests.map((line) => dated.match(line).get()),
    "RegExp and d3-time-format": () =>
      requests.map((line) => {
        const { host, time, request, status, bytes } = ACCESS.exec(line)!.groups!;
        return {
          host,
          time: readAccessTime(time),
          request,
          status: Number(status),
          bytes: bytes === "-" ? none() : some(Number(bytes)),
        };
      }),
  });

  const escaped = linePattern('{} {} {} [{day}:{}] "{request}" {status:int} {bytes?:int}{? {}}', {
    escapedQuotes: true,
  });
  await compare(`linePattern, escapedQuotes and optional parts${suffix}`, {
    platen: () =>
      requests.map((line) => {
        const { day, request, status, bytes } = escaped.parse(line);
        return [day, request, status, bytes.getOr(0)];
      }),
    RegExp: () =>
      requests.map((line) => {
        const { day, request, status, bytes } = ESCAPED.exec(line)!.groups!;
        const text = request.includes("\\") ? request.replace(/\\(["\\])/g, "$1") : request;
        return [day, text, Number(status), Number(bytes) || 0];
      }),
  });

  const syslog = linePattern(
    "{time:%b %e %T} {host:word} {program:word}{?[{pid:int}]}: {message}",
    {
      year: 1900,
    },
  );
  const readSyslogTime = utcParse("%b %e %H:%M:%S");
  await compare(`linePattern, syslog${suffix}`, {
    platen: () =>
      messages.map((line) => {
        const { time, host, program, pid, message } = syslog.parse(line);
        return [time, host, program, pid.getOr(0), message];
      }),
    "RegExp and d3-time-format": () =>
      messages.map((line) => {
        const { time, host, program, pid, message } = SYSLOG.exec(line)!.groups!;
        return [readSyslogTime(time), host, program, Number(pid ?? 0), message];
      }),
  });

  const common = linePattern('{host} {} {} [{time}] "{request}" {status:int} {bytes?:int}');
  await compare(`linePattern, lines that go on past its end${suffix}`, {
    platen: () => requests.filter((line) => common.match(line).isNone()).length,
    RegExp: () => requests.filter((line) => COMMON.exec(line) === null).length,
  });
  const timed = linePattern('{host} {} {} [{time}] "{request}" {status:int} {bytes?:int} rt={}');
  await compare(`linePattern, lines that fail at a late literal${suffix}`, {
    platen: () => requests.filter((line) => timed.match(line).isNone()).length,
    RegExp: () => requests.filter((line) => TIMED.exec(line) === null).length,
  });
  const numbered = linePattern(
    '{host} {} {} [{time}] "{request}" {status:int} {bytes?:int} {ms:int} {}',
  );
  await compare(`linePattern, lines that fail at a late field${suffix}`, {
    platen: () => requests.filter((line) => numbered.match(line).isNone()).length,
    RegExp: () => requests.filter((line) => NUMBERED.exec(line) === null).length,
  });
  await compare(`linePattern, lines that fail at once${suffix}`, {
    platen: () => requests.filter((line) => syslog.match(line).isNone()).length,
    RegExp: () => requests.filter((line) => SYSLOG.exec(line) === null).length,
  });
}
