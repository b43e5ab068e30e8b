import { InvalidArgumentError } from "commander";

export function wholeNumber(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most) {
      throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
    }
    return Number(text);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value) || value <= 0) throw new InvalidArgumentError("It must be a number above 0.");
  return value;
}

/** Collects repeated `--param name=value` options. */
export function namedNumber(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^(\w+)=(\S+)$/.exec(text) ?? [];
  if (!name || !Number.isFinite(Number(value))) {
    throw new InvalidArgumentError("It must be NAME=NUMBER, such as w=0.6.");
  }
  return { ...earlier, [name]: Number(value) };
}
