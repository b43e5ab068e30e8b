import { msg } from "#messages";
import { SIGNED_IN, type Actor, type Role } from "../../domain/accounts.js";
import { ApiError } from "../../platform/errors.js";
import type { Context } from "../../services/context.js";

/**
 * The owner of a resource. A merchant or rider must be the one named, and null names nobody. Where the key is absent,
 * as on a zone, being in the zone is enough.
 */
export interface Owner {
  readonly zoneId: string;
  readonly merchantId?: string | null;
  readonly riderId?: string | null;
  readonly adminsOnly?: boolean;
}

/** Null means that the thing does not exist, which is for the resolver to report. */
export type Owners = Owner | readonly Owner[] | null;

export type OwnerOf<Source = never, Args = never> = ((
  source: Source,
  args: Args,
  context: Context,
) => Owners | Promise<Owners>) & {
  /** The path of the argument that it reads. */
  readonly argument?: string;
};

export interface Rule {
  /** Besides ADMIN, who passes every rule. */
  readonly roles: readonly Role[];
  readonly ownerOf?: OwnerOf;
  /** A refusal gives null in place of an error. */
  readonly quiet?: boolean;
}

/** Rules by type and field. "*" covers a type's other fields, except on Query, Mutation and Subscription. */
export type Rules = Readonly<Record<string, Readonly<Record<string, Rule>>>>;

export function allow<Source, Args>(roles: readonly Role[], ownerOf?: OwnerOf<Source, Args>): Rule {
  return { roles, ownerOf };
}

/** On a root field, the public. On a type, whoever was allowed the field that leads to it. */
export const anyone: Rule = allow([...SIGNED_IN, "ANONYMOUS"]);

/** For a type that is reached only through a field that has been checked. */
export const open = { "*": anyone };

/** For a nullable field that some of the type's readers may not see. */
export function orNull(rule: Rule): Rule {
  return { ...rule, quiet: true };
}

/** The owner is the object that has the field. */
export const itself: OwnerOf<Owner> = (source) => source;

/** The owner is what `load` finds for the id, or ids, in the argument at `path`, such as `input.merchantId`. */
export function argument(
  path: string,
  load: (context: Context, id: string) => Owner | null | Promise<Owner | null>,
): OwnerOf<unknown, unknown> {
  const ownerOf = async (_source: unknown, args: unknown, context: Context) => {
    const ids = path.split(".").reduce(valuesAt, [args]);
    const owners = await Promise.all(ids.map(async (id) => load(context, String(id))));
    return owners.filter((owner) => owner !== null);
  };
  return Object.assign(ownerOf, { argument: path });
}

function valuesAt(parents: unknown[], key: string): unknown[] {
  return parents.flatMap((parent) => (parent as Record<string, unknown>)[key] ?? []);
}

export function zoneArgument(path = "zoneId"): OwnerOf<unknown, unknown> {
  return argument(path, (_context, zoneId) => ({ zoneId }));
}

/** The access check that every rule uses. */
export function isAllowed(actor: Actor, roles: readonly Role[], owners: Owners = null): boolean {
  if (actor.role === "ADMIN") return true;
  if (!roles.includes(actor.role)) return false;
  return (
    owners === null || ("zoneId" in owners ? owns(actor, owners) : owners.every((one) => owns(actor, one)))
  );
}

function owns(actor: Actor, { zoneId, merchantId, riderId, adminsOnly }: Owner): boolean {
  return (
    !adminsOnly &&
    (actor.zoneIds === null || actor.zoneIds.includes(zoneId)) &&
    (actor.merchantId === null || merchantId === undefined || merchantId === actor.merchantId) &&
    (actor.riderId === null || riderId === undefined || riderId === actor.riderId)
  );
}

/** The same decision for a plain HTTP route. Throws if it goes against the actor. */
export function authorize(actor: Actor, roles: readonly Role[], owners: Owners = null): void {
  if (!isAllowed(actor, roles, owners)) throw accessError(actor);
}

/** The error's `path` and `field` say what was refused, so its message is one that a person can be shown. */
export function accessError(actor: Actor, field?: string): ApiError {
  return actor.role === "ANONYMOUS"
    ? new ApiError("UNAUTHENTICATED", msg("Sign in, or send a valid API key."))
    : new ApiError("FORBIDDEN", msg("Your access does not cover this."), field);
}
