import { once } from "node:events";
import { dirname, join } from "node:path";
import { spawnWithMemoryLimit, valhallaFolder } from "./install.js";

/** A failed check stands for this long, so a missing library can be installed with no restart. */
const RECHECK_MS = 30_000;
const TIMEOUT_MS = 30_000;
const STRAIGHT_LINES = "so travel is by straight lines";

/** Prints a failure's message alone, without Node's stack trace. */
const LOAD_MODULE = `try { require(process.argv[1]) } catch (error) { console.error(error.message); process.exit(1) }`;

export interface EngineFault {
  readonly isInstalled: boolean;
  readonly cause: string;
  readonly remedy: string;
}

/** Whether Valhalla's programs load on this machine. They need system libraries that npm does not install. */
export class EngineCheck {
  private answer?: Promise<EngineFault | null>;
  private expiresAtMs = Infinity;

  /** Why they do not. A success is remembered. */
  fault(): Promise<EngineFault | null> {
    return this.answer && performance.now() < this.expiresAtMs ? this.answer : this.checkNow();
  }

  checkNow(): Promise<EngineFault | null> {
    this.expiresAtMs = Infinity;
    return (this.answer = findFault().then((fault) => {
      if (fault) this.expiresAtMs = performance.now() + RECHECK_MS;
      return fault;
    }));
  }
}

async function findFault(): Promise<EngineFault | null> {
  const folder = valhallaFolder();
  if (!folder) {
    return {
      isInstalled: false,
      cause: `No routing engine is installed for ${process.platform} on ${process.arch}, ${STRAIGHT_LINES}.`,
      remedy:
        "On Linux, or macOS on arm64, install Tiffin with its optional packages. Elsewhere, use an OSRM server.",
    };
  }
  const failures = await Promise.all([
    failureOf(join(folder, "valhalla_build_tiles"), ["--version"]),
    failureOf(process.execPath, ["-e", LOAD_MODULE, join(dirname(dirname(folder)), "index.js")]),
  ]);
  const failure = failures.find(Boolean);
  if (!failure) return null;
  // Anyone who is signed in can read this, so it names files without their folders.
  const cause = `The routing engine does not load here, ${STRAIGHT_LINES} (${failure.replaceAll(/\/\S*\//g, "")}).`;
  return { isInstalled: true, cause, remedy: remedyFor(cause) };
}

async function failureOf(program: string, args: string[]): Promise<string | undefined> {
  const child = spawnWithMemoryLimit(program, args, {
    stdio: ["ignore", "ignore", "pipe"],
    timeout: TIMEOUT_MS,
  });
  let output = "";
  child.stderr?.on("data", (chunk: Buffer) => (output += chunk.toString()));
  try {
    const [code, signal] = (await once(child, "close")) as [number | null, string | null];
    if (code === 0) return undefined;
    return output.trim().split("\n")[0] || `it ended with ${code ?? signal}`;
  } catch (error) {
    return (error as Error).message;
  }
}

function remedyFor(cause: string): string {
  if (/lib(bsd|md)\.so/.test(cause)) return "Install libbsd. On Debian or Ubuntu: apt-get install libbsd0";
  if (/shared (librar|object)/.test(cause)) return "Install the system's package that has this library.";
  return "It needs Linux with glibc, which Alpine lacks, or macOS 15.";
}
