import { checkType } from "../_internal/check.ts";
import { errorCode, type FileSystem, nodeTimers, utf8Encoder } from "../_internal/host.ts";
import { fileTypeBits } from "../_internal/old_deno.ts";
import { writeStandard } from "../_internal/standard_output.ts";
import { needFiles } from "./backend/_descriptor.ts";
import { reasonOf } from "./error.ts";

interface ProcessOutput {
  on(event: "error", listener: (error: unknown) => void): unknown;
  write(text: string, done: () => void): unknown;
  end(done: () => void): unknown;
}

interface ProgramHost {
  Deno?: { args: string[]; mainModule: string };
  process: Record<"stdout" | "stderr", ProcessOutput> & {
    argv: string[];
    execArgv: string[];
    versions: { bun?: string };
    exitCode: number | undefined;
    exit(): never;
  };
}

const host = globalThis as unknown as ProgramHost;

/** After a failure, pending work such as a write has this long before the process is ended. */
const GRACE_MS = 500;

/** The script's file name with no extension, and its arguments. */
function commandLine(): { name: string; args: string[] } {
  const { Deno, process } = host;
  const nameOf = (path: string): string => path.replace(/^.*[\\/]|\.[cm]?[jt]sx?$/g, "");
  if (Deno) return { name: nameOf(decodeURIComponent(Deno.mainModule)), args: [...Deno.args] };
  // Under `node --eval` there is no script, so the arguments start one place earlier.
  const isEval = process.execArgv.some((flag) => /^(?:-e|-p|-pe|--eval|--print)(?:=|$)/.test(flag));
  return { name: nameOf(process.argv[isEval ? 0 : 1]), args: process.argv.slice(isEval ? 1 : 2) };
}

/** Whether `error`, or the system's error behind a `StreamError`, is a write to a closed pipe. */
function isBrokenPipe(error: unknown): boolean {
  return [error, Object(error).cause].some((each) =>
    errorCode(each) === "EPIPE" || Object(each).name === "BrokenPipe"
  );
}

/**
 * A broken pipe may also be a socket or the input of a child, and that must not pass for success.
 * The error does not name its descriptor, and only a write shows whether a pipe still has a reader.
 */
function isOutputClosed(files: FileSystem): boolean {
  const type = fileTypeBits(files.fstatSync(1));
  if (type === 0o100000 || type === 0o020000) return false; // A file or a terminal.
  try {
    writeStandard(files, 1, Uint8Array.of(0x0a));
    return false;
  } catch (error) {
    return isBrokenPipe(error);
  }
}

/** What standard error gets for `error`. */
function describeFailure(name: string, error: unknown): string {
  const { suppressed, error: duringDisposal, stack } = Object(error);
  // `using` throws a SuppressedError if a block fails, and closing its resource then fails too.
  if (Object(error).name === "SuppressedError") {
    return describeFailure(name, suppressed) + describeFailure(name, duringDisposal);
  }
  const isBug = (error instanceof TypeError || error instanceof ReferenceError) &&
    errorCode(error) === undefined;
  return isBug ? `${stack}\n` : `${name}: ${reasonOf(error) || error}\n`;
}

function printFailure(files: FileSystem, name: string, error: unknown): void {
  host.process.exitCode = String(errorCode(error)).startsWith("ERR_PARSE_ARGS_") ? 2 : 1;
  try {
    writeStandard(files, 2, utf8Encoder().encode(describeFailure(name, error)));
  } catch {
    // Standard error is closed too. The exit code still tells of the failure.
  }
}

/** Ends the process even if a timer or a socket is still open, once its output has been written. */
function exitSoon(hasOutput: boolean): void {
  const { process } = host;
  // On Bun, only `end` waits for earlier writes. Elsewhere it may shut a socket that others share.
  const drain = (output: ProcessOutput, done: () => void): unknown =>
    process.versions.bun ? output.end(done) : output.write("", done);
  const drainErrors = (): unknown => drain(process.stderr, () => process.exit());
  // Before Deno 2.7, a stream whose pipe has broken never calls back again.
  const exit = (): unknown => hasOutput ? drain(process.stdout, drainErrors) : drainErrors();
  nodeTimers().setTimeout(exit, GRACE_MS).unref();
}

/**
 * Runs a command-line program: calls `main` with the program's arguments, and turns a failure into a
 * message and an exit code. It is for Deno, Node and Bun, and asks for no permissions.
 *
 * | If `main` fails with                              | Standard error    | Exit code |
 * | ------------------------------------------------- | ----------------- | --------- |
 * | a closed standard output, as under `head`         | nothing           | 0         |
 * | an error from `parseArgs` of `node:util`          | `script: message` | 2         |
 * | a `TypeError` or `ReferenceError` with no `code`  | the stack         | 1         |
 * | any other error                                   | `script: message` | 1         |
 *
 * After a failure the process ends, even if a timer or a socket is still open. Output that was
 * written before the failure is not lost.
 *
 * @example
 * ```ts
 * import { runMain } from "@platen/kit/streams";
 * import { assert } from "@std/assert";
 *
 * await runMain((args) => {
 *   assert(Array.isArray(args));
 * });
 * ```
 */
export async function runMain(main: (args: string[]) => unknown): Promise<void> {
  checkType("run the program", "main", main, "function");
  const files = needFiles("run the program");
  const { name, args } = commandLine();
  // `console.log` and `process.stdout.write` report a failure as an event, and not to their caller.
  host.process.stdout.on("error", (error) => {
    if (!isBrokenPipe(error)) printFailure(files, name, error);
    host.process.exit();
  });
  try {
    await main(args);
  } catch (error) {
    const hasOutput = !isBrokenPipe(error) || !isOutputClosed(files);
    if (hasOutput) printFailure(files, name, error);
    exitSoon(hasOutput);
  }
}
