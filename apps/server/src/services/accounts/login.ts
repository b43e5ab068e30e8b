import { msg } from "#messages";
import { z } from "zod";
import { isUniqueViolation } from "../../platform/database/failures.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { hashPassword, passwordSchema } from "../../platform/security/passwords.js";

const loginSchema = z.object({
  email: z
    .string("An email address is needed.")
    .trim()
    .toLowerCase()
    .max(254, "An email address can have at most 254 characters.")
    .regex(z.regexes.unicodeEmail, "This is not an email address."),
  password: passwordSchema,
});

/** Checks the email address and password in the argument `input`, and gives the account's columns. */
export async function loginOf(input: object): Promise<{ email: string; passwordHash: string }> {
  const { email, password } = parseInput(loginSchema, input, "input");
  return { email, passwordHash: await hashPassword(password) };
}

export function explainTakenEmail(error: unknown): never {
  if (!isUniqueViolation(error)) throw error;
  throw new ApiError("CONFLICT", msg("Someone already signs in with this email address."), "input.email");
}
